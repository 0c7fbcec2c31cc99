'use dsp';

// What the chaotic generators share: a map is iterated at a frequency, and its values are held or interpolated.
import {
  type Field,
  f32,
  f64,
  max,
  onBlock,
  perBlock,
  type Signal,
  times,
  unit,
  variableLike,
} from '../../../core/dsp/index.ts';
import { polynomial } from '../../../core/maths/floats.ts';
import { lerp } from '../../parts/math.ts';
import { hasChanged } from '../../parts/ramps.ts';

/** Of the interpolation in a generator's N, L and C forms: none, linear and cubic. */
export const DEGREES = [0, 1, 3] as const;
type Degree = (typeof DEGREES)[number];

/** Variables in double precision. */
export const variables = (values: readonly number[]): Field[] => values.map((value) => variableLike(f64(value)));

export function assign(fields: readonly Field[], values: readonly number[]): void {
  values.forEach((value, index) => {
    fields[index].value = value;
  });
}

export const valuesOf = (fields: readonly Field[]): f64[] => fields.map(({ value }) => value);

/** A trail is a generator's last four values, the newest first. */
export const trailFrom = (start: f64): Field[] => variables(times(4, () => start));

export function extend(trail: readonly Field[], value: f64): void {
  assign(trail, [value, ...valuesOf(trail.slice(0, 3))]);
}

/** The coefficients of the Catmull-Rom cubic between a trail's middle values. */
function cubicThrough([a, b, c, d]: readonly f64[]): f64[] {
  return [c, 0.5 * (b - d), d - 2.5 * c + b + b - 0.5 * a, 0.5 * (a - d) + 1.5 * (c - b)];
}

/**
 * Calls `step`, which extends the trail, `freq` times a second and at most once a sample. Gives the sample. Until the
 * first step, each coefficient of a cubic is `firstCoefficient`.
 */
export function follow(
  degree: Degree,
  freq: Signal,
  trail: readonly Field[],
  step: () => void,
  firstCoefficient: number = 0,
): () => f64 {
  const period = perBlock((): f32 => (freq < unit.sampleRate ? unit.sampleRate / max(freq, 0.001) : 1));
  const curve = variables(times(4, () => firstCoefficient));
  let age: f32 = 0;
  let fraction: f64 = 0;
  return () => {
    if (age >= period) {
      age -= period;
      fraction = 0;
      step();
      if (degree === 3) assign(curve, cubicThrough(valuesOf(trail)));
    }
    const now = fraction;
    age += 1;
    fraction += 1 / period;
    if (degree === 0) return trail[0].value;
    return degree === 1 ? lerp(trail[1].value, trail[0].value, now) : polynomial(f64(f32(now)), valuesOf(curve));
  };
}

/** A point whose first coordinate is heard. */
export interface Orbit {
  readonly trail: readonly Field[];
  position(): f64[];
  moveTo(position: readonly number[]): void;
}

export function orbitFrom([x, ...others]: readonly Signal[]): Orbit {
  const [trail, hidden] = [trailFrom(x), variables(others)];
  return {
    trail,
    position: () => valuesOf([trail[0], ...hidden]),
    moveTo([first, ...rest]: readonly number[]): void {
      extend(trail, first);
      assign(hidden, rest);
    },
  };
}

/** Runs `react` at the start of each block in which one of the inputs has changed. */
export function onChange(inputs: readonly Signal[], react: () => void): void {
  const isChanged = hasChanged(...inputs);
  onBlock(() => {
    if (isChanged) react();
  });
}

/** Iterates `map` from `start`, and goes back there whenever that changes. */
export function iterate(
  degree: Degree,
  freq: Signal,
  start: readonly Signal[],
  map: (...position: f64[]) => f64[],
): () => f64 {
  const { trail, position, moveTo } = orbitFrom(start);
  onChange(start, () => moveTo(start));
  return follow(degree, freq, trail, () => moveTo(map(...position())), start[0]);
}
