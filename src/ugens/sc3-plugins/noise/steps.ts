'use dsp';

// The steps of random walks, from Xenakis's distributions. They round otherwise than Gendy1's.
import { clip, f32, f64, i32, kernel, libc, log, PI, pick, randomUnit, sin, sqrt, TWO_PI, tan } from '../../public.ts';
import { mirror } from '../parts/segments.ts';

const logit = (p: f32): f32 => libc.logf((1 - p) / p);
const bipolar = (x: f32): f32 => 2 * x - 1;

/** Each turns a uniform `u` into a step of about -1 to 1, and is cut off at `a`. In the order of their numbers. */
const DISTRIBUTIONS = Object.values<(u: f32, a: f32) => f32>({
  linear: (u) => bipolar(u),
  cauchy: (u, a) => (1 / a) * libc.tanf(libc.atanf(10 * a) * bipolar(u)) * f64(0.1),
  logistic: (u, a) => logit((f64(u) - 0.5) * 0.998 * a + 0.5) / logit(0.5 + f64(0.499) * a),
  hyperbolicCosine(u, a) {
    const reach = f64(1.5692255) * a;
    return bipolar(log(f64(f32(tan(reach * u) / f32(tan(reach)))) * 0.999 + 0.001) * -0.1447648);
  },
  arcsine: (u, a) => sin(PI * (f64(u) - 0.5) * a) / f32(sin(f64(1.5707963) * a)),
  exponential: (u, a) => bipolar(log(1 - f64(u) * 0.999 * a) / f32(log(1 - f64(0.999) * a))),
  external: (_u, a) => bipolar(a),
});

const walkStep = kernel((kind: i32, u: f32, a: f32): f32 => pick(DISTRIBUTIONS, kind, (step) => f32(step(u, a))));

/** An unknown distribution is the linear one. */
export function randomStep(distribution: f32, cutOff: f32 = 1): f32 {
  const kind = i32(distribution);
  return walkStep(kind < DISTRIBUTIONS.length ? kind : 0, randomUnit(), clip(cutOff, 0.0001, 1));
}

/** A step from `x`, which stays within ±1. */
export const wander = (x: f32, size: f32, distribution: f32): f32 => mirror(x + size * randomStep(distribution), -1, 1);

/** Box and Muller's normal distribution. */
export function randomNormal(): f64 {
  const radius = sqrt(-2 * libc.logf(randomUnit()));
  return radius * sin(randomUnit() * f64(TWO_PI));
}

/** The same about 0.5, within 0 and 1. */
export const randomBell = (): f32 => mirror((randomNormal() + 1) * 0.5, 0, 1);
