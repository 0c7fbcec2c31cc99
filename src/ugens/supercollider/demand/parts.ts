'use dsp';

// What streams have in common. Make these in `setup`.
import { serverBlockCount } from '../../../core/dsp/buses.ts';
import {
  type f32,
  type f64,
  floor,
  type i32,
  ints,
  pull,
  type Signal,
  type Stream,
  server,
  sharedInDef,
  stepsOf,
  variableLike,
} from '../../../core/dsp/index.ts';
import { isNotANumber } from '../../parts/math.ts';
import { warn } from '../../parts/services.ts';

export const END = Number.NaN;
export const hasEnded = isNotANumber;

export const rounded = (x: f32): f32 => floor(x + 0.5);

/** Counts a stream's values against a length, which is pulled once, when the stream starts. */
export interface Length {
  /** Pulls the length if the stream has just started, and then runs `onStart`. */
  begin(onStart?: () => void): void;
  isReached(): boolean;
  count(): void;
  reset(): void;
}

export function lengthOf(input: Signal): Length {
  let length: f64 = -1;
  let count: i32 = 0;
  return {
    begin(onStart): void {
      if (length >= 0) return;
      const wanted = pull(input);
      length = hasEnded(wanted) ? 0 : rounded(wanted);
      if (onStart !== undefined) onStart();
    },
    isReached: () => count >= length,
    count(): void {
      count++;
    },
    reset(): void {
      [length, count] = [-1, 0];
    },
  };
}

/** A parameter that is pulled with each value, and keeps its last value when its own stream ends. */
export function parameter(input: Signal): () => f32 {
  const kept = variableLike(0);
  return () => {
    const value = pull(input);
    if (!hasEnded(value)) kept.value = value;
    return kept.value;
  };
}

/** A stream whose constructor resets it, which may draw random numbers and reset its inputs. */
export function started(stream: Stream): Stream {
  stream.reset();
  return stream;
}

const STEPS_PER_RETRY = 32;

/**
 * Makes the check that a stream needs before it tries its next item because the last had ended. A synth's streams share
 * an allowance for each block, so that empty ones cannot stall the server, however they are nested. Costly
 * items use it up sooner.
 */
export function retries(items: readonly Signal[]): () => boolean {
  const [BLOCK, USED, HAS_WARNED] = [0, 1, 2];
  const tally = sharedInDef(retries, () => ints(3));
  return (): boolean => {
    const cost = Math.ceil(items.reduce((most, item) => Math.max(most, stepsOf(item)), 1) / STEPS_PER_RETRY);
    tally[USED] = cost + (tally[BLOCK] === serverBlockCount() ? tally[USED] : 0);
    tally[BLOCK] = serverBlockCount();
    if (tally[USED] <= 2000 + 50 * server.blockSize * server.ticks) return true;
    if (tally[HAS_WARNED] === 0) warn('a demand-rate list was cut short, because its items give no values');
    tally[HAS_WARNED] = 1;
    return false;
  };
}
