'use dsp';

// Random values at a given frequency, held or interpolated.
import {
  chunks,
  eachChunk,
  eachSample,
  f32,
  floor,
  i32,
  isAudio,
  max,
  min,
  onBlock,
  output,
  type Sample,
  type Signal,
  signal,
  type UGen,
  ugen,
  unit,
} from '../../../core/dsp/index.ts';
import { cubic, lerp } from '../../parts/math.ts';
import { randomBipolar } from '../../parts/random.ts';
import { randomSign } from './broadband.ts';

const lengthAt = (freq: f32, shortest: number): i32 => max(shortest, i32(unit.sampleRate / max(freq, 0.001)));

/** Makes a clock that is called for each sample. It reads `freq` as each segment of whole samples begins. */
export function segments(freq: Signal, shortest: number, begin: (length: i32) => void): () => void {
  let remaining: i32 = 0;
  return () => {
    if (remaining <= 0) {
      remaining = lengthAt(freq, shortest);
      begin(remaining);
    }
    remaining--;
  };
}

/** What `setup` returns for a unit on that clock. It plays a segment at a time, with no test for each sample. */
function inSegments(freq: Signal, shortest: number, begin: (length: i32) => void, next: () => f32): Sample | undefined {
  if (unit.blockSize === 1) {
    const tick = segments(freq, shortest, begin);
    return () => {
      tick();
      return next();
    };
  }
  let remaining: i32 = 0;
  onBlock(() => {
    for (let frame: i32 = 0; frame < unit.frames; ) {
      if (remaining <= 0) {
        remaining = lengthAt(freq, shortest);
        begin(remaining);
      }
      const count = min(remaining, unit.frames - frame);
      if (unit.frames === 1 || count === unit.frames) eachSample(next);
      else {
        eachChunk([chunks(output().part(frame, count), 1)], ([sample]) => {
          sample[0] = next();
        });
      }
      frame += count;
      remaining -= count;
    }
  });
  return undefined;
}

/**
 * Makes a clock that follows `freq` at once. It gives the share of the cycle that is left. With `hasPreciseStep`, a
 * frequency that holds for the block is scaled in double precision.
 */
function cycles(freq: Signal, begin: () => void, hasPreciseStep: boolean = false): () => f32 {
  let left: f32 = 0;
  return () => {
    const isPrecise = hasPreciseStep && !isAudio(freq) && !unit.isStarting;
    left -= f32(freq * (isPrecise ? unit.sampleDur : f32(unit.sampleDur)));
    if (left < 0) {
      left += 1;
      if (left < 0) left -= floor(left);
      begin();
    }
    return left;
  };
}

function steps(draw: () => f32, isDynamic: boolean): UGen {
  return ugen({
    inputs: { freq: isDynamic ? signal(500) : 500 },
    setup({ freq }) {
      let level: f32 = 0;
      const renew = (): void => {
        level = draw();
      };
      if (!isDynamic) return inSegments(freq, 1, renew, () => level);
      const tick = cycles(freq, renew);
      return () => {
        tick();
        return level;
      };
    },
  });
}

export const LFNoise0 = steps(randomBipolar, false);
export const LFClipNoise = steps(randomSign, false);
export const LFDNoise0 = steps(randomBipolar, true);
export const LFDClipNoise = steps(randomSign, true);

/** Lines between random values. */
export const LFNoise1 = ugen({
  inputs: { freq: 500 },
  setup({ freq }) {
    let level: f32 = randomBipolar();
    let slope: f32 = 0;
    const aim = (length: i32): void => {
      slope = (randomBipolar() - level) / length;
    };
    return inSegments(freq, 1, aim, () => {
      const now = level;
      level += slope;
      return now;
    });
  },
});

/** Parabolas through the midpoints of random values, each starting with the slope that the last one ended on. */
export const LFNoise2 = ugen({
  inputs: { freq: 500 },
  setup({ freq }) {
    let value: f32 = randomBipolar();
    let midpoint: f32 = value * 0.5;
    let level: f32 = 0;
    let slope: f32 = 0;
    let curve: f32 = 0;
    const aim = (length: i32): void => {
      const [next, n] = [randomBipolar(), f32(length)];
      [level, midpoint, value] = [midpoint, (next + value) * 0.5, next];
      curve = (2 * (midpoint - level - n * slope)) / (n * n + n);
    };
    return inSegments(freq, 2, aim, () => {
      const now = level;
      slope += curve;
      level += slope;
      return now;
    });
  },
});

export const LFDNoise1 = ugen({
  inputs: { freq: signal(500) },
  setup({ freq }) {
    let from: f32 = 0;
    let to: f32 = randomBipolar();
    const tick = cycles(freq, () => {
      [from, to] = [to, randomBipolar()];
    });
    return () => {
      const left = tick();
      return lerp(to, from, left);
    };
  },
});

export const LFDNoise3 = ugen({
  inputs: { freq: signal(500) },
  setup({ freq }) {
    // Scaled down to leave room for the cubic's overshoot.
    const draw = (): f32 => randomBipolar() * 0.8;
    let a: f32 = draw();
    let b: f32 = draw();
    let c: f32 = draw();
    let d: f32 = draw();
    const shift = (): void => {
      [a, b, c, d] = [b, c, d, draw()];
    };
    const tick = cycles(freq, shift, true);
    return () => {
      const left = tick();
      return cubic(1 - left, a, b, c, d);
    };
  },
});
