// Opens any file that can be played: a binary score, or what a front end makes of a text.
import { type Catalogue, extensionOf } from '../../core/catalogue.ts';
import { isBundle, TICKS_PER_SECOND } from '../../core/osc/packet.ts';
import { scoreFrames } from '../../core/osc/score-time.ts';
import type { Piece, PieceRequest } from '../../core/pieces/piece.ts';
import type { SoundShape } from '../../soundfile/types.ts';
import { type BinaryFile, inParts, isSynthDefFile, scoreOf } from './score-bytes.ts';
import { ScoreReader, type ScoreSource } from './score-reader.ts';
import { type Survey, surveyScore } from './survey.ts';

/** A binary score does not say how many it has. */
const DEFAULT_CHANNELS = 2;

export interface OpenScore extends Survey {
  /** Undefined for a binary score. */
  readonly piece: Piece | undefined;
  readonly channels: number;
  readonly warnings: readonly string[];
  /** Whether it may play defs that it does not bring: the bundled ones, or the user's. */
  readonly needsInstalledDefs: boolean;
  /** Infinity if it has no end. */
  framesAt(sampleRate: number): number;
  /** A live engine only performs the last bundle if it plays that bundle's block. */
  liveFramesAt(sampleRate: number): number;
  /** Starts from the top each time. */
  read(): ScoreReader;
}

/** A score that a piece in code has written. */
interface Written {
  readonly bytes: Uint8Array;
  readonly seconds: number;
  readonly channels: number;
}

/** How a host opens what no front end takes. */
export interface Opener {
  readonly catalogue: Catalogue;
  openBinary(path: string): BinaryFile | Promise<BinaryFile>;
  /** For pieces in code. `write` gives nothing for any other file, and adds those that it reads to `paths`. */
  readonly modules?: {
    readonly extensions: readonly string[];
    write(path: string, paths: Set<string>): Promise<Written | undefined>;
  };
}

export function warningsOf(score: OpenScore, input: SoundShape | undefined, sampleRate: number): string[] {
  if (!input || input.sampleRate === sampleRate) return [...score.warnings];
  return [...score.warnings, `the input's sample rate is ${input.sampleRate}, not ${sampleRate}; it is not converted`];
}

function checkBinaryScore(
  path: string,
  file: BinaryFile,
  { midiPath, controls = {} }: PieceRequest,
  { catalogue, modules }: Opener,
): void {
  if (file.head.length === 0) throw new Error(`'${path}' is empty`);
  if (isSynthDefFile(file)) throw new Error(`'${path}' is a synthdef; to hear it, name it in a JSON score`);
  if (!isBundle(file.head, 4, file.head.length)) {
    const others = [...catalogue.frontEnds.names, ...(modules?.extensions ?? [])].join(', ');
    throw new Error(`'${path}' is not a binary OSC score, and its name ends in none of ${others}`);
  }
  if (midiPath !== undefined) throw new Error('a binary score takes no MIDI file (--midi)');
  if (Object.keys(controls).length > 0) throw new Error('a binary score has no controls to set (--set)');
}

/** Reads the whole score once, so that all that is wrong with its form is known before it plays. */
export async function openScoreWith(opener: Opener, path: string, request: PieceRequest): Promise<OpenScore> {
  const { catalogue } = opener;
  const frontEnd = await catalogue.frontEnds.find(extensionOf(path));
  const paths = new Set([path]);
  let piece: Piece | undefined;
  const written = frontEnd ? undefined : await opener.modules?.write(path, paths);
  let source: () => ScoreSource;
  if (frontEnd) {
    const read = (file: string): Uint8Array => {
      paths.add(file);
      return request.files.read(file);
    };
    piece = await frontEnd(path, {
      ...request,
      pluginCommands: catalogue.commands.names,
      files: { ...request.files, read },
    });
    const bytes = scoreOf(piece);
    source = () => inParts(bytes);
  } else if (written) {
    source = () => inParts(written.bytes);
  } else {
    const file = await opener.openBinary(path);
    checkBinaryScore(path, file, request, opener);
    source = file.read;
  }
  const warnings = [...(piece?.warnings ?? [])];
  const warn = (line: string): void => void warnings.push(line.replace(/^WARNING: /, ''));
  const survey = await surveyScore(new ScoreReader(source(), warn, path));
  const ownDefs = new Set(piece?.defs.map(({ name }) => name));
  const seconds = request.seconds ?? (piece ?? written)?.seconds;
  const framesAt = (sampleRate: number): number =>
    Math.max(0, Math.round((seconds ?? survey.lastTime / TICKS_PER_SECOND) * sampleRate));
  return {
    ...survey,
    paths: new Set([...paths, ...survey.paths]),
    piece,
    channels: request.channels ?? (piece ?? written)?.channels ?? DEFAULT_CHANNELS,
    warnings,
    needsInstalledDefs: !piece || [...survey.playedDefs].some((name) => !ownDefs.has(name)),
    framesAt,
    liveFramesAt: (sampleRate: number): number =>
      seconds === undefined
        ? scoreFrames(survey.lastTime, { sampleRate, blockSize: request.blockSize })
        : framesAt(sampleRate),
    read: (): ScoreReader => new ScoreReader(source(), () => {}, path),
  };
}
