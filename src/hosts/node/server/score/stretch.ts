// What the two threads share when the server plays a score.
import type { EngineOptions } from '../../../../core/engine/host.ts';

export interface ScoreSetup {
  /** How far the engine renders ahead of the device. A load in the score that takes less than this is not heard. */
  readonly leadSeconds: number;
  /** Without it, the random generators start differently each time. */
  readonly seed: number | undefined;
  /** Shared. Its one cell counts the frames that have gone to the device. */
  readonly position: Float64Array;
}

/** The next part of a score. The engine renders nothing that it has not been given, so no bundle is ever late. */
export interface Stretch {
  /** Whole blocks, except in the last stretch. */
  readonly frames: number;
  readonly isLast: boolean;
  /** The bundles that fall in those blocks, as a binary score holds them. */
  readonly bundles: Uint8Array;
  /** Interleaved, for all of the engine's inputs and whole blocks. */
  readonly input: Float32Array;
  /** The defs to have ready before the first sound. */
  readonly playedDefs: readonly string[];
}

export function createScoreSetup(leadSeconds: number, seed: number | undefined): ScoreSetup {
  return { leadSeconds, seed, position: new Float64Array(new SharedArrayBuffer(8)) };
}

/** The engine's settings that playing a score overrides. */
export function scoreOptions(score: ScoreSetup | undefined): Partial<EngineOptions> {
  if (!score) return {};
  return { scored: true, epoch: 0, ...(score.seed !== undefined && { seed: score.seed }) };
}
