// The report that `inspect` prints, and `--json` prints as it is.
import { Readable } from 'node:stream';
import { buffer } from 'node:stream/consumers';
import { extensionOf } from '../../../../core/catalogue.ts';
import { messageOf } from '../../../../core/engine/errors.ts';
import { DEFAULT_OPTIONS } from '../../../../core/engine/host.ts';
import { loadDefDirectory, loadDefFiles } from '../../../../core/jobs/defs.ts';
import type { Piece, PieceRequest } from '../../../../core/pieces/piece.ts';
import { readSynthDefs } from '../../../../core/synthdef/read.ts';
import { type BinaryFile, isSynthDefFile } from '../../../../library/render/score-bytes.ts';
import type { SoundReader } from '../../../../soundfile/index.ts';
import { jobContext } from '../../job-platform.ts';
import { openBinaryFile } from '../../render/binary-file.ts';
import { openScore } from '../../render/open.ts';
import { catalogueWith } from '../../user-ugens/catalogue.ts';
import { rateOf, requestOf } from '../piece.ts';
import type { PieceFlags } from '../subcommand-flags.ts';
import { type DefReport, reportDef } from './defs.ts';
import { EventInspector, type EventReport, type Surroundings } from './events.ts';

export interface ScoreReport {
  /** Infinity if it has no end. */
  readonly seconds: number;
  readonly channels: number;
  readonly sampleRate: number;
  readonly details: NonNullable<Piece['details']>;
  readonly events: readonly EventReport[];
}

export interface Report {
  readonly file: string;
  /** All that keeps it from playing as it should. */
  readonly problems: readonly string[];
  readonly warnings: readonly string[];
  readonly defs: readonly DefReport[];
  /** Undefined for a synthdef file. */
  readonly score: ScoreReport | undefined;
}

function problemsOf(defs: readonly DefReport[], events: readonly EventReport[]): string[] {
  // One missing def would otherwise be listed for each of its notes.
  const kinds = new Map<string, { time: number; count: number }>();
  for (const { time, address, problem } of events) {
    if (problem === undefined) continue;
    const text = `${address || 'a packet'}: ${problem}`;
    kinds.set(text, { time: kinds.get(text)?.time ?? time, count: (kinds.get(text)?.count ?? 0) + 1 });
  }
  return [
    ...defs.flatMap(({ name, problems }) => problems.map((problem) => `def ${name}: ${problem}`)),
    ...[...kinds].map(([text, { time, count }]) => `${text} (${count > 1 ? `${count} times, from` : 'at'} ${time} s)`),
  ];
}

async function surroundingsOf(flags: PieceFlags, request: PieceRequest): Promise<Surroundings> {
  const config = { ...DEFAULT_OPTIONS, sampleRate: request.sampleRate, blockSize: request.blockSize };
  const context = jobContext(config, false, { restrictedPath: flags.P });
  return {
    installedDefs: (await request.installedDefs?.()) ?? [],
    loadDefs: async (command, path) =>
      command === '/d_load' ? loadDefFiles({ pattern: path }, context) : loadDefDirectory({ path }, context),
    checkSound: async (path) => (await context.platform.storage.openSound(path)).close(),
  };
}

async function reportDefFile(file: string, binary: BinaryFile): Promise<Report> {
  try {
    const defs = readSynthDefs(await buffer(Readable.from(binary.read()))).map(reportDef);
    return { file, problems: problemsOf(defs, []), warnings: [], defs, score: undefined };
  } catch (error) {
    throw new Error(`${file}: ${messageOf(error)}`);
  }
}

export async function reportFile(file: string, flags: PieceFlags, input: SoundReader | undefined): Promise<Report> {
  await catalogueWith().ugens.all();
  const binary = catalogueWith().frontEnds.names.includes(extensionOf(file)) ? undefined : await openBinaryFile(file);
  if (binary && isSynthDefFile(binary)) return reportDefFile(file, binary);

  const request = requestOf(flags, input);
  const score = await openScore(file, request, binary);
  const inspector = new EventInspector(await surroundingsOf(flags, request));
  await inspector.read(score.read());
  // A front end's own defs come first, and have annotations that the score has no place for.
  const ownDefs = score.piece?.defs ?? [];
  const defs = [...ownDefs, ...inspector.defs.slice(ownDefs.length)].map(reportDef);
  // A piece's defs are listed as defs, and not again as the commands that we made to load them.
  const events = inspector.events.slice(score.piece ? 1 + ownDefs.length : 0);
  const sampleRate = rateOf(flags, input, score);
  const [seconds, details] = [score.framesAt(sampleRate) / sampleRate, score.piece?.details ?? {}];
  return {
    file,
    problems: problemsOf(defs, inspector.events),
    warnings: score.warnings,
    defs,
    score: { seconds, channels: score.channels, sampleRate, details, events },
  };
}
