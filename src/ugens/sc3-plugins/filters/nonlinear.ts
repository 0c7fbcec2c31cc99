'use dsp';

import {
  abs,
  copysign,
  f32,
  f64,
  i32,
  interpolate,
  isFixed,
  perBlock,
  signal,
  slope,
  trunc,
  ugen,
  variableLike,
} from '../../public.ts';
import { shortLine } from '../parts/short-line.ts';

/** What is outside ±1 comes back from that limit by its fraction. */
function reflect(x: f32): f32 {
  return abs(x) > 1 ? copysign(f32(1), x) * (1 - abs(x - trunc(x))) : x;
}

/**
 * Dobson and ffitch's filter (1996): y = x + a y[-1] + b y[-2] + d y[-l]² - c, softly clipped. It is silent until y[-l]
 * exists. That is read from so many `points`.
 */
const nonlinearFilter = (points: number) =>
  ugen({
    inputs: { input: signal(), a: 0, b: 0, d: 0, c: 0, l: 0 },
    first: 'none',
    setup({ input, ...settings }) {
      const targets = [settings.a, settings.b, settings.d, settings.c, settings.l];
      const current = targets.map((target) => variableLike(target));
      const isMoving = perBlock(() =>
        current.reduce((any: boolean, { value }, at) => any || value !== targets[at], false),
      );
      const slopes = perBlock(() => current.map(({ value }, at) => slope(value, targets[at])));
      const line = shortLine();
      // The original's linear form only interpolates at first, and while a setting moves.
      const isWhole = perBlock(() => points === 2 && !isMoving && line.isFull());
      let y1: f32 = 0;
      let y2: f32 = 0;
      return () => {
        for (const [at, setting] of current.entries()) setting.value += slopes[at];
        const [a, b, d, c, l] = current.map(({ value }, at) => (isFixed(targets[at]) ? targets[at] : value));
        const late = interpolate(points, isWhole ? 0 : l - trunc(l), (offset) => line.at(i32(l) + offset));
        const sum = input + a * y1 + b * y2 + d * late * late - c;
        const y = reflect(sum - sum * sum * sum * f64(0.166666667));
        const isReady = line.reaches(i32(l) + (points >> 1));
        [y1, y2] = [isReady ? y : input, y1];
        line.write(y1);
        return isReady ? y : 0;
      };
    },
  });

export const NLFiltN = nonlinearFilter(1);
export const NLFiltL = nonlinearFilter(2);
export const NLFiltC = nonlinearFilter(4);

const GRAVITY = 9.81;

/** A mass on a spring, which lies on a belt that the input moves. It sticks until the force overcomes the friction. */
export const Friction = ugen({
  inputs: { in: signal(), friction: 0.5, spring: 0.414, damp: 0.313, mass: 0.1, beltmass: 1 },
  setup({ in: belt, friction, spring, damp, mass, beltmass }) {
    let lastBelt: f32 = 0;
    let lastBeltSpeed: f32 = 0;
    let x: f32 = 0;
    let speed: f32 = 0;
    return () => {
      const [grip, beltSpeed] = [friction * (mass * GRAVITY), belt - lastBelt];
      const force = (beltSpeed - lastBeltSpeed) * beltmass - damp * beltSpeed - spring * x;
      const drag = speed === beltSpeed ? 0 : speed > beltSpeed ? grip : -grip;
      speed = abs(force) < grip ? beltSpeed : speed + (force - drag) / mass;
      [x, lastBelt, lastBeltSpeed] = [x + speed, belt, beltSpeed];
      return x;
    };
  },
});
