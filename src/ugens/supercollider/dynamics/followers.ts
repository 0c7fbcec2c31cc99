'use dsp';

// UGens that follow a signal's level.
import {
  abs,
  afterBlock,
  clearOutputs,
  eachSample,
  f32,
  firstSample,
  i32,
  isAudio,
  max,
  min,
  onBlock,
  perBlock,
  type Signal,
  samplesOf,
  server,
  signal,
  ugen,
  unit,
} from '../../../core/dsp/index.ts';
import { powf } from '../../../core/maths/floats.ts';
import { decayPerSample, flushDenormal } from '../../parts/decay.ts';
import { derived } from '../../parts/ramps.ts';
import { doneAction as finish } from '../../parts/services.ts';

/** A follower's times are those to come within 20 dB. */
const LOG_01 = Math.log(0.1);

interface Follower {
  /** Takes one sample, and gives the level. */
  next(x: f32): f32;
  /** Takes the start of an input's block, and gives the level after it. */
  over(input: Signal, frames: number): f32;
}

/** Makes a lag of |x|, with one time for rising and another for falling. */
function follower(start: f32, attack: Signal, release: Signal): Follower {
  const [up, down] = [attack, release].map((time) => derived([time], () => [f32(decayPerSample(time, LOG_01))])[0]);
  let level: f32 = start;
  afterBlock(() => {
    level = flushDenormal(level);
  });
  const next = (x: f32): f32 => {
    const goal = abs(x);
    level = goal + (level - goal) * (goal < level ? down : up);
    return level;
  };
  const over = (input: Signal, frames: number): f32 => {
    const samples = samplesOf(input);
    for (let index: i32 = 0; index < frames; index++) next(samples[index]);
    return level;
  };
  return { next, over };
}

/** At control rate it hears every sample of an audio-rate input, but keeps the coefficients of its own rate. */
export const Amplitude = ugen({
  inputs: { in: signal(), attackTime: 0.01, releaseTime: 0.01 },
  setup({ in: x, attackTime, releaseTime }) {
    const level = follower(abs(x), attackTime, releaseTime);
    firstSample(abs(x));
    return () => (isAudio(x) && !unit.isAudio ? level.over(x, server.blockSize) : level.next(x));
  },
});

/** Scales `in` by (level / thresh) ^ (slope - 1), for the level of `control` at the end of each block. */
export const Compander = ugen({
  rates: ['ar'],
  inputs: {
    in: signal(),
    control: signal(),
    thresh: 0.5,
    slopeBelow: 1,
    slopeAbove: 1,
    clampTime: 0.01,
    relaxTime: 0.1,
  },
  setup({ in: x, control, thresh, slopeBelow, slopeAbove, clampTime, relaxTime }) {
    const detector = follower(0, clampTime, relaxTime);
    let gain: f32 = 0;
    const step = perBlock(() => {
      const level = detector.over(control, unit.frames);
      const isBelow = level < thresh;
      const ratio = isBelow ? slopeBelow : slopeAbove;
      let goal: f32 = 1;
      if (ratio !== 1) goal = powf(level / thresh, ratio - 1);
      // Silence, raised to a power, must neither blow up nor leave denormals.
      if (isBelow) goal = abs(goal) < 1e-15 ? 0 : abs(goal) > 1e15 ? 1 : goal;
      return (goal - gain) * f32(unit.slopeFactor);
    });
    afterBlock(() => {
      gain = flushDenormal(gain);
    });
    return () => {
      const y = x * gain;
      gain += step;
      return y;
    };
  },
});

/** 1 once the input has been above `amp`, and has then stayed within it for `time`. */
export const DetectSilence = ugen({
  inputs: { in: signal(), amp: 0.0001, time: 0.1, doneAction: 0 },
  first: 'none',
  setup({ in: x, amp, time, doneAction }) {
    const needed = perBlock(() => max(1, i32(unit.sampleRate * time)));
    // The count of quiet samples, or -1 before the first sound.
    let quiet: i32 = -1;
    let longest: i32 = 0;
    afterBlock(() => {
      if (longest >= needed && i32(doneAction) !== 0) finish(i32(doneAction));
      longest = 0;
      quiet = min(quiet, 0x7fffffff - unit.blockSize);
    });
    const next = (): f32 => {
      quiet = abs(x) > amp ? 0 : quiet < 0 ? quiet : quiet + 1;
      longest = max(longest, quiet);
      return quiet >= needed ? f32(1) : 0;
    };
    if (unit.blockSize === 1) return next;

    // While the time cannot run out, only the last loud sample matters, and that is usually the last of all.
    onBlock(() => {
      const { blockSize } = unit;
      if (quiet >= needed - blockSize) {
        eachSample(next);
        return;
      }
      let trailing: i32 = 0;
      while (trailing < blockSize && !(abs(samplesOf(x)[blockSize - 1 - trailing]) > amp)) trailing++;
      quiet = trailing < blockSize ? trailing : quiet < 0 ? quiet : quiet + blockSize;
      clearOutputs();
    });
    return undefined;
  },
});
