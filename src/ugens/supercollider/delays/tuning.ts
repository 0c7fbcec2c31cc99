'use dsp';

// The length of a delay line, and how its delay and feedback follow their inputs.
import {
  abs,
  ceil,
  copysign,
  exp,
  f32,
  f64,
  i32,
  isFixed,
  isSignal,
  onBlock,
  type Signal,
  unit,
} from '../../../core/dsp/index.ts';
import { clip, LOG_001, nextPowerOfTwo } from '../../parts/math.ts';
import { slope } from '../../parts/ramps.ts';
import { hasScans, peakOf, troughOf } from '../../parts/scans.ts';

/** More than any memory holds, and few enough that the next power of two is an i32. */
const TOO_MANY_SAMPLES = 2 ** 29;

/** A power of two with room for `samples` and a block. */
export function lineLength(samples: f64): i32 {
  return nextPowerOfTwo(i32(samples > 1 ? clip(ceil(samples), 1, TOO_MANY_SAMPLES) : 1) + unit.blockSize);
}

/** A time in samples, within what a line can do. NaN gives the shortest. */
export function delayInSamples(seconds: f32, shortest: f32, longest: f32): f32 {
  const samples = clip(seconds * f32(unit.sampleRate), shortest, longest);
  return samples >= shortest ? samples : shortest;
}

/** The gain for each echo that makes them fall by 60 dB in `decay` seconds. It has the sign of `decay`. */
function feedbackFor(delay: f32, decay: f32): f32 {
  return delay === 0 || decay === 0 ? 0 : copysign(f32(exp((f64(LOG_001) * delay) / abs(decay))), decay);
}

export interface Tuning {
  /** In samples. */
  readonly delay: f32;
  readonly feedback: f32;
}

export interface Tuner {
  /** Whether it never changes. */
  readonly isFixed: boolean;
  /** Whether the tuning stays as it is in this block. */
  isSteady(): boolean;
  now(): Tuning;
  /** Two delays between which the whole parts of this block's lie, if that can be told. */
  bounds?(): [least: i32, most: i32];
  /** The tuning of the next sample. */
  next(): Tuning;
}

export interface TunerOptions {
  inSamples(seconds: f32): f32;
  /** When scsynth's feedback takes each step of its ramp: before the sample, after it, or before it if the delay moves. */
  readonly feedbackSteps: 'before' | 'after' | 'with the delay';
  /** The inputs are ignored in a block in which this is false. */
  isRunning?(): boolean;
}

/** Make it in `setup`. A delay time that is a signal is followed; other changes are ramped over a block. */
export function tuner(delayTime: Signal, decayTime: Signal, options: TunerOptions): Tuner {
  const { inSamples, feedbackSteps, isRunning = (): boolean => true } = options;
  const wanted = (): Tuning => ({ delay: inSamples(delayTime), feedback: feedbackFor(delayTime, decayTime) });
  if (isSignal(delayTime)) {
    const bounds = (): [i32, i32] => [i32(inSamples(troughOf(delayTime))), i32(inSamples(peakOf(delayTime, 0)))];
    return { isFixed: false, isSteady: () => false, now: wanted, next: wanted, ...(hasScans() && { bounds }) };
  }
  const first = wanted();
  if (isFixed(delayTime) && isFixed(decayTime))
    return { isFixed: true, isSteady: () => true, now: () => first, next: () => first };

  let delay: f32 = first.delay;
  let feedback: f32 = first.feedback;
  let lastDelayTime: f32 = delayTime;
  let lastDecayTime: f32 = decayTime;
  let delayStep: f32 = 0;
  let feedbackStep: f32 = 0;
  let delayMoves = false;
  let moves = false;
  onBlock(() => {
    delayMoves = delayTime !== lastDelayTime;
    moves = (delayMoves || decayTime !== lastDecayTime) && isRunning();
    [delayStep, feedbackStep] = [0, 0];
    if (!moves) return;
    const target = wanted();
    if (delayMoves || feedbackSteps !== 'with the delay') delayStep = slope(delay, target.delay);
    feedbackStep = slope(feedback, target.feedback);
    [lastDelayTime, lastDecayTime] = [delayTime, decayTime];
  });
  return {
    isFixed: false,
    isSteady: () => !moves,
    bounds() {
      // Each step of a ramp can be rounded by half a unit in the last place.
      const reach = abs(delayStep * unit.blockSize) + delay * unit.blockSize * 2 ** -23 + 1;
      return [i32(delay - reach), i32(delay + reach)];
    },
    now: () => ({ delay, feedback }),
    next(): Tuning {
      const before = feedback;
      delay += delayStep;
      feedback += feedbackStep;
      const hasStepped = feedbackSteps === 'with the delay' ? delayMoves : feedbackSteps === 'before';
      return { delay, feedback: hasStepped ? feedback : before };
    },
  };
}
