import * as checks from '../../../library/checks.ts';
import { logToConsole } from '../../../library/globals.ts';
import { type CommonRenderOptions, RENDER_RULES } from '../../../library/render/options.ts';
import { bytesOf, playLoops } from '../../../library/score.ts';
import { SOUND, type Sound } from '../../../library/sound.ts';
import { isUrl } from '../../../library/stage/sounds.ts';
import type { Url } from '../../../library/stage/types.ts';
import type { RenderOrder } from '../messages.ts';
import { paths, withoutQuery } from '../paths.ts';
import { rethrow } from './errors.ts';
import { baseUrl, blobOf, blobsOf, CONTENTS, type FileContents, fetchFile, hrefOf, isBytes } from './files.ts';
import { Score } from './score.ts';
import { userUGens } from './user-ugens.ts';
import { inTurn } from './workers.ts';

/** A name in `files` or else a URL; or the file itself. */
type Place = string | Url | Blob | Uint8Array | ArrayBuffer;

/** A score, or a file that `tssynth render` takes. The extension of its name tells its language. */
export type Source = Score | Place;

export interface RenderOptions extends CommonRenderOptions {
  /** Files by their paths, for the source and for all that it names. Any other path is a URL. */
  readonly files?: Readonly<Record<string, FileContents>>;
  /** Samples or a sound file for the input buses, which follow the outputs. It is not converted to another rate. */
  readonly input?: Sound | Place;
  /** A MIDI file to play, in a language that takes one. */
  readonly midi?: Place;
  /** Stops it. A render then rejects with the signal's reason. */
  readonly signal?: AbortSignal;
}

const PLACE = checks.rule(
  'a URL, a name in `files`, a File or bytes',
  (value) => isUrl(value) || CONTENTS.accepts(value),
);
const SOURCE = checks.rule(`a Score, ${PLACE.wanted}`, (value) => value instanceof Score || PLACE.accepts(value));

export const RULES: Record<keyof RenderOptions, checks.Rule> = {
  ...RENDER_RULES,
  files: checks.rule(
    'an object of texts, bytes or Blobs',
    (value) => checks.OBJECT.accepts(value) && Object.values(value as object).every(CONTENTS.accepts),
  ),
  input: checks.rule(`${PLACE.wanted}, or ${SOUND.wanted}`, (value) => PLACE.accepts(value) || SOUND.accepts(value)),
  midi: PLACE,
  signal: checks.rule('an AbortSignal', (value) => value instanceof AbortSignal),
};

/** The options have been checked. */
export async function orderOf(source: Source, options: RenderOptions): Promise<RenderOrder> {
  checks.check('the source', source, SOURCE);
  const { files: given = {}, input, midi, log, signal, ...plain } = options;
  const files = blobsOf(given);

  function pathOf(place: Place, unnamed: string): string {
    if (!isBytes(place) && !(place instanceof Blob)) return hrefOf(place);
    const path = paths.resolve(place instanceof File ? place.name : unnamed);
    files.set(path, blobOf(place));
    return path;
  }

  if (source instanceof Score) {
    playLoops(source, options.duration, log);
    const whole = { channels: options.channels ?? source.channels, duration: options.duration ?? source.duration };
    return orderOf(bytesOf(source, options.duration), { ...options, ...whole });
  }
  let path = pathOf(source, 'score');
  if (!files.has(paths.resolve(path))) {
    const file = await fetchFile(path, signal);
    path = withoutQuery(path);
    files.set(paths.resolve(path), file);
  }
  const named = {
    input: PLACE.accepts(input) ? pathOf(input as Place, 'input') : (input as Sound | undefined),
    midi: midi === undefined ? undefined : pathOf(midi, 'midi'),
  };
  return { path, files, base: baseUrl(), options: { ...plain, ...named }, ugens: userUGens() };
}

/** Renders a piece into memory, in a worker. Rejects with a SourceError for its text, or a RenderError if a command fails. */
export async function render(source: Source, options: RenderOptions = {}): Promise<Sound> {
  checks.checkOptions(options, RULES);
  const { log = logToConsole, signal } = options;
  const order = await orderOf(source, options);
  return inTurn((worker) => worker.call('render', order), { log }, signal).catch(rethrow);
}
