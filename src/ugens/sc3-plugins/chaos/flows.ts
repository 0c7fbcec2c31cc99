'use dsp';

// Differential equations that take `freq` Runge-Kutta steps a second, joined by lines.
import {
  derived,
  f32,
  f64,
  hasChanged,
  lerp,
  max,
  onBlock,
  type Sample,
  type Signal,
  times,
  ugen,
  unit,
  variableLike,
} from '../../public.ts';
import { assign, valuesOf } from './parts.ts';

/** The slopes at a trial point, which is `lead` ahead of `start`. */
type Slopes = (point: f64[], start: f64[], lead: f64[]) => f64[];

/** One bit above 1 / 6, as in the originals. */
const SIXTH = 0.1666666666666667;

function rungeKutta(point: f64[], h: f64, slopes: Slopes): f64[] {
  const change = (by: f64[], share: number): f64[] => {
    const lead = by.map((step) => step * share);
    return slopes(
      point.map((x, axis) => x + lead[axis]),
      point,
      lead,
    ).map((rate) => h * rate);
  };
  const k1 = change(
    point.map(() => 0),
    0,
  );
  const k2 = change(k1, 0.5);
  const k3 = change(k2, 0.5);
  const k4 = change(k3, 1);
  return point.map((x, axis) => x + (k1[axis] + 2 * (k2[axis] + k3[axis]) + k4[axis]) * SIXTH);
}

const LEVELS = [0.5, 0.5, 1];

/** It goes back to `start` when that changes. */
function flow(
  { freq, h }: { readonly freq: Signal; readonly h: Signal },
  start: readonly Signal[],
  slopes: Slopes,
): Sample {
  const [from, to] = times(2, () => start.map((x) => variableLike(f64(x))));
  const moveTo = (next: readonly number[]): void => {
    assign(from, valuesOf(to));
    assign(to, next);
  };
  const isRestarted = hasChanged(...start);
  onBlock(() => {
    if (isRestarted) moveTo(start);
  });
  const [period] = derived([freq], () => [freq < unit.sampleRate ? f32(unit.sampleRate / max(freq, 0.001)) : 1]);
  let age: f32 = 0;
  let along: f64 = 0;
  return () => {
    if (age >= period) {
      [age, along] = [age - period, 0];
      moveTo(rungeKutta(valuesOf(to), h, slopes));
    }
    const now = along;
    [age, along] = [age + 1, along + f32(1) / period];
    return from.map(({ value }, axis) => lerp(value, to[axis].value, now) * LEVELS[axis]);
  };
}

export const RosslerL = ugen({
  rates: ['ar'],
  inputs: { freq: 22050, a: 0.2, b: 0.2, c: 5.7, h: 0.05, xi: 0.1, yi: 0, zi: 0 },
  outputs: 3,
  setup: ({ a, b, c, xi, yi, zi, ...clock }) =>
    // x' = -(y + z), summed in the original's order, since chaos enlarges the last bit.
    flow(clock, [xi, yi, zi], ([x, y, z], start, lead) => [-(y + start[2] + lead[2]), x + a * y, b + z * (x - c)]),
});

/** Prey and predator. */
export const LotkaVolterra = ugen({
  rates: ['ar'],
  inputs: { freq: 22050, a: 1.5, b: 1.5, c: 0.5, d: 1.5, h: 0.05, xi: 1, yi: 0.2 },
  outputs: 2,
  setup: ({ a, b, c, d, xi, yi, ...clock }) => flow(clock, [xi, yi], ([x, y]) => [x * (a - b * y), y * (c * x - d)]),
});

/** Three species. */
export const ArneodoCoulletTresser = ugen({
  rates: ['ar'],
  inputs: { freq: 22050, alpha: 1.5, h: 0.05, xi: 0.5, yi: 0.5, zi: 0.5 },
  outputs: 3,
  setup: ({ alpha, xi, yi, zi, ...clock }) =>
    flow(clock, [xi, yi, zi], ([x, y, z]) => [
      x * (1.1 - x / 2 - y / 2 - z / 10),
      y * (-0.5 + x / 2 + y / 10 - z / 10),
      z * (f64(alpha) + 0.2 - alpha * x - y / 10 - z / 10),
    ]),
});
