// Plays a source through an engine of its own. It is loaded at the first render.

import { availableParallelism } from 'node:os';
import { isFailure } from '../../../../core/engine/log.ts';
import * as checks from '../../../../library/checks.ts';
import { RenderError } from '../../../../library/render/errors.ts';
import { RENDER_RULES } from '../../../../library/render/options.ts';
import { binaryFileOf } from '../../../../library/render/score-bytes.ts';
import { readerOf, type SoundInput } from '../../../../library/render/sound-input.ts';
import type { Plan, Target } from '../../../../library/render/target.ts';
import { requestOf, shapeOf } from '../../../../library/render/wishes.ts';
import { bytesOf, playLoops } from '../../../../library/score.ts';
import { SOUND } from '../../../../library/sound.ts';
import { openSoundFile } from '../../files/sound-files.ts';
import { filesWithin } from '../../files/text-files.ts';
import { installedDefs } from '../../installed-defs.ts';
import { type OpenScore, openScore } from '../../render/open.ts';
import { Performance } from '../../render/performance.ts';
import { helperStarter, helpersEnded } from '../../threads/helpers.ts';
import { engineWith } from '../engine.ts';
import { Score } from '../score.ts';
import { borrowMemory, returnMemory } from './memories.ts';
import type { RenderOptions, Source } from './types.ts';

const SOURCE = checks.rule(
  "a Score, a binary score's bytes or a path",
  (value) => value instanceof Score || value instanceof Uint8Array || typeof value === 'string',
);

const RULES: Record<keyof RenderOptions, checks.Rule> = {
  ...RENDER_RULES,
  input: checks.rule(`a path, or ${SOUND.wanted}`, (value) => typeof value === 'string' || SOUND.accepts(value)),
  midi: checks.TEXT,
  threads: checks.THREADS,
  signal: checks.rule('an AbortSignal', (value) => value instanceof AbortSignal),
};

function open(source: Source, options: RenderOptions, input: SoundInput | undefined): Promise<OpenScore> {
  const own = source instanceof Score ? source : undefined;
  if (own) playLoops(own, options.duration, options.log);
  const wishes = {
    ...options,
    channels: options.channels ?? own?.channels,
    duration: options.duration ?? own?.duration,
  };
  const request = requestOf(wishes, input, filesWithin({ restrictedPath: undefined }), installedDefs);
  if (typeof source === 'string') return openScore(source, { ...request, log: options.log });
  return openScore(
    'score',
    request,
    binaryFileOf(source instanceof Score ? bytesOf(source, options.duration) : source),
  );
}

async function performWith<Result>(
  source: Source,
  options: RenderOptions,
  input: SoundInput | undefined,
  openTarget: (plan: Plan) => Target<Result> | Promise<Target<Result>>,
): Promise<Result> {
  const { blockSize, seed, threads = availableParallelism(), loadDefs = true, signal, log = console.error } = options;
  const score = await open(source, options, input);
  const { sampleRate, channels, frames } = shapeOf(score, options, input, log);
  if (!Number.isFinite(frames)) throw new Error(`'${source}' has no end of its own; give it a duration`);

  const failures: string[] = [];
  const ended = new AbortController();
  const engine = engineWith({
    outputs: channels,
    inputs: input?.channels ?? 0,
    blockSize,
    threads,
    compat: options.compat,
  });
  const performance = new Performance(
    {
      engine: { ...engine, sampleRate, seed },
      loadDefs: loadDefs && score.needsInstalledDefs,
      restrictedPath: undefined,
      frames,
      log: (line) => (isFailure(line) ? failures.push(line) : log(line)),
      startHelper: helperStarter(log, ended.signal),
      createMemory: borrowMemory,
      signal,
    },
    input,
  );
  const paths = [...score.paths, options.input].filter((path) => typeof path === 'string');
  const reader = score.read();
  let result: Result;
  try {
    await reader.read();
    // All that can be refused has been, so a slip does not destroy an earlier render.
    signal?.throwIfAborted();
    const target = await openTarget({ sampleRate, channels, frames, paths });
    try {
      await performance.play(reader, target);
    } finally {
      result = target.close();
    }
  } finally {
    ended.abort();
    void helpersEnded(ended.signal).then(() => returnMemory(performance.memory));
    await reader.close();
  }
  if (failures.length > 0) throw new RenderError(failures);
  return result;
}

/** `moreRules` are for the options that only the target takes. */
export async function perform<Result>(
  source: Source,
  options: RenderOptions,
  moreRules: Record<string, checks.Rule>,
  openTarget: (plan: Plan) => Target<Result> | Promise<Target<Result>>,
): Promise<Result> {
  checks.check('the source', source, SOURCE);
  checks.checkOptions(options, { ...RULES, ...moreRules });
  const given = options.input;
  const input = typeof given === 'string' ? await openSoundFile(given) : given && readerOf(given);
  try {
    return await performWith(source, options, input, openTarget);
  } finally {
    input?.close();
  }
}
