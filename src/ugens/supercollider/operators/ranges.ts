'use dsp';

// Keeping a signal in a range, testing it against one, and mapping it to another.
import {
  abs,
  type f32,
  type f64,
  isAudio,
  isFixed,
  max,
  min,
  signal,
  trunc,
  type UGen,
  ugen,
  unit,
} from '../../../core/dsp/index.ts';
import { powf } from '../../../core/maths/floats.ts';
import { clip } from '../../parts/math.ts';
import { fold, wrap } from '../../parts/ranges.ts';
import * as simd from './approximations.ts';
import { gliding, isVectorised } from './operands.ts';

/** The SIMD form turns NaN into the upper limit. */
export function clipSample(x: f32, low: f32, high: f32): f32 {
  return isVectorised() ? max(min(x, high), low) : clip(x, low, high);
}

/** C's fmod: what is left of `x`, with its sign. */
export const remainder = (x: f64, divisor: f64): f64 => (abs(x) < abs(divisor) ? x : x - divisor * trunc(x / divisor));

function limiter(limit: (x: f32, low: f32, high: f32) => f32, hasSimdForm: boolean): UGen {
  return ugen({
    rates: ['ar', 'kr', 'ir'],
    inputs: { in: signal(), lo: signal(0), hi: signal(1) },
    setup({ in: x, lo, hi }) {
      const [low, high] = [lo, hi].map((input) => gliding(input, hasSimdForm));
      return () => limit(x, low, high);
    },
  });
}

export const Clip = limiter(clipSample, true);
export const Wrap = limiter(wrap, false);
export const Fold = limiter(fold, false);

/** The distance between two points on a circle whose circumference is `mod`. */
export const ModDif = ugen({
  rates: ['ar', 'kr', 'ir'],
  inputs: { x: signal(), y: signal(), mod: signal(1) },
  setup(inputs) {
    const [y, circle] = [inputs.y, inputs.mod].map((input) => gliding(input, false));
    return () => {
      const ahead: f32 = remainder(abs(inputs.x - y), circle);
      return circle * 0.5 - abs(ahead - circle * 0.5);
    };
  },
});

const isBetween = (x: f32, low: f32, high: f32): boolean => x >= low && x <= high;

export const InRange = ugen({
  rates: ['ar', 'kr', 'ir'],
  inputs: { in: signal(), lo: 0, hi: 1 },
  setup:
    ({ in: x, lo, hi }) =>
    () =>
      isBetween(x, lo, hi) ? 1 : 0,
});

export const InRect = ugen({
  inputs: { x: signal(), y: signal(), left: 0, top: 0, right: 1, bottom: 1 },
  setup:
    ({ x, y, left, top, right, bottom }) =>
    () =>
      isBetween(x, left, right) && isBetween(y, top, bottom) ? 1 : 0,
});

/** Maps a linear range to an exponential one. */
export const LinExp = ugen({
  rates: ['ar', 'kr', 'ir'],
  inputs: { in: signal(), srclo: signal(0), srchi: signal(1), dstlo: signal(1), dsthi: signal(2) },
  setup({ in: x, srclo, srchi, dstlo, dsthi }) {
    const limits = [srclo, srchi, dstlo, dsthi];
    const areHeld = !limits.some(isAudio);
    return () => {
      const isSimd = areHeld && unit.blockSize % 8 === 0 && !unit.isStarting;
      const estimates = !unit.isStarting && !limits.every(isFixed);
      const scale = estimates ? simd.reciprocal(srchi - srclo) : 1 / (srchi - srclo);
      const ratio = estimates && areHeld && !isSimd ? dsthi * simd.reciprocal(dstlo) : dsthi / dstlo;
      return dstlo * (isSimd ? simd.pow : powf)(ratio, x * scale + scale * -srclo);
    };
  },
});
