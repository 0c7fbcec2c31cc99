'use dsp';

// Xenakis's dynamic stochastic synthesis: a cycle is a polygon whose corners take random walks in height and in time.
import {
  abs,
  constantOf,
  type Floats,
  f32,
  type f64,
  firstSample,
  floats,
  i32,
  isBelow,
  isFixed,
  kernel,
  pick,
  type Signal,
  trunc,
  ugen,
  unit,
} from '../../../core/dsp/index.ts';
import { atanf, logf, sinf, tanf } from '../../../core/maths/floats.ts';
import { clip, either, PI } from '../../parts/math.ts';
import { derived } from '../../parts/ramps.ts';
import { randomUnit } from '../../parts/random.ts';
import { warn } from '../../parts/services.ts';

interface Distribution {
  /** The costly part that depends only on `a`, which says where the distribution is cut off. */
  scale?(a: f32): f32;
  /** Turns a uniform `u` in [0, 1) into a step of about -1 to 1. */
  step(u: f32, a: f32, scale: f32): f32;
}

const logit = (p: f32): f32 => logf((1 - p) / p);
const bipolar = (x: f32): f32 => 2 * x - 1;

/** In the order of their numbers. */
const DISTRIBUTIONS = Object.values<Distribution>({
  linear: { step: bipolar },
  cauchy: { scale: (a) => atanf(10 * a), step: (u, a, scale) => (1 / a) * tanf(scale * bipolar(u)) * 0.1 },
  logistic: { scale: (a) => logit(0.5 + 0.499 * a), step: (u, a, scale) => logit((u - 0.5) * 0.998 * a + 0.5) / scale },
  hyperbolicCosine: {
    scale: (a) => tanf(1.5692255 * a),
    step: (u, a, scale) => bipolar(logf((tanf(1.5692255 * a * u) / scale) * 0.999 + 0.001) * -0.1447648),
  },
  arcsine: { scale: (a) => sinf(1.5707963 * a), step: (u, a, scale) => sinf(PI * (u - 0.5) * a) / scale },
  exponential: { scale: (a) => logf(1 - 0.999 * a), step: (u, a, scale) => bipolar(logf(1 - u * 0.999 * a) / scale) },
  external: { step: (_u, a) => bipolar(a) },
});

const gendyScale = kernel((kind: i32, a: f32): f32 => pick(DISTRIBUTIONS, kind, ({ scale }) => (scale ? scale(a) : 1)));
const gendyStep = kernel(
  (kind: i32, u: f32, a: f32, scale: f32): f32 => pick(DISTRIBUTIONS, kind, ({ step }) => step(u, a, scale)),
);

/** Makes what turns a uniform number into a step. */
function stepper(distribution: Signal, parameter: Signal): (u: f32) => f32 {
  const kindOf = (): i32 => (isBelow(i32(distribution), DISTRIBUTIONS.length) ? i32(distribution) : 0);
  const [kind, a, scale] = derived([distribution, parameter], () => {
    const cutOff = clip(parameter, 0.0001, 1);
    return [kindOf(), cutOff, gendyScale(kindOf(), cutOff)];
  });
  const known = isFixed(distribution) ? constantOf(kindOf()) : undefined;
  return (u: f32) => (known === undefined ? gendyStep(kind, u, a, scale) : DISTRIBUTIONS[known].step(u, a, scale));
}

/** C's fmod. A random walk would keep taking the wrong branch, so this and the reflections have none. */
const remainder = (x: f64, divisor: f64): f32 => x - divisor * trunc(x / divisor);

/** The same, where `x` is seldom a whole divisor from zero. */
const nearRemainder = (x: f32, divisor: f32): f32 => (abs(x) < divisor ? x : remainder(x, divisor));

/** Reflects what is above `high`. What is below `low` is first turned into a value above, as in scsynth. */
function mirror(x: f32, low: f32, high: f32): f32 {
  const range = high - low;
  const past = nearRemainder(either(x < low, 2 * high - low - x, x) - high, 2 * range);
  return either(x > high || x < low, either(past < range, high - past, past - range), x);
}

/** Gendy1's reflection of a height at -1 and 1. */
function mirrorHeight(x: f32): f32 {
  const phase = nearRemainder(either(x < 0, x + 4, x), 4);
  return either(abs(x) > 1, either(phase > 1, either(phase < 3, 2 - phase, phase - 4), phase), x);
}

/** Gendy1's reflection of a duration at 0 and 1. */
const mirrorDuration = (x: f32): f32 => either(x > 1 || x < 0, 2 - nearRemainder(either(x < 0, x + 2, x), 2), x);

const randomHeight = (): f32 => 2 * randomUnit() - 1;

/** More corners than this would hold up the sound, and could not be heard as a cycle. */
const MAX_CORNERS = 16384;

/** An array for each property of the corners, filled by its draw. Also gives the number of corners in use. */
function corners(initCPs: Signal, knum: Signal, draws: readonly (() => f32)[]): [Floats[], () => i32] {
  if (i32(initCPs) > MAX_CORNERS) warn(`Gendy: initCPs is limited to ${MAX_CORNERS}`);
  const size = clip(i32(initCPs), 1, MAX_CORNERS);
  const arrays = draws.map(() => floats(size));
  for (let corner: i32 = 0; corner < size; corner++) {
    draws.forEach((draw, property) => {
      arrays[property][corner] = draw();
    });
  }
  return [arrays, (): i32 => (i32(knum) < 1 || i32(knum) > size ? size : i32(knum))];
}

/** Draws lines from corner to corner. `move` moves a corner, and gives its height and its place between the frequencies. */
function polygon(
  { minfreq, maxfreq }: { readonly minfreq: Signal; readonly maxfreq: Signal },
  inUse: () => i32,
  move: (corner: i32, lastStart: f32) => [f32, f32],
): () => f32 {
  let phase: f64 = 1;
  let corner: i32 = 0;
  let from: f64 = 0;
  let to: f64 = 0;
  let speed: f64 = 0;
  firstSample(0);
  return () => {
    if (phase >= 1) {
      phase -= 1;
      corner = corner + 1 < inUse() ? corner + 1 : (corner + 1) % inUse();
      const [height, pace] = move(corner, f32(from));
      [from, to] = [to, height];
      speed = (minfreq + (maxfreq - minfreq) * pace) * f32(unit.sampleDur) * inUse();
    }
    const now = phase;
    phase += speed;
    return (1 - now) * from + now * to;
  };
}

const distributions = { ampdist: 1, durdist: 1, adparam: 1, ddparam: 1 };
const walk = { ampscale: 0.5, durscale: 0.5, initCPs: 12, knum: 12 };
const inputs = { ...distributions, minfreq: 440, maxfreq: 660, ...walk };

export const Gendy1 = ugen({
  inputs,
  setup({ ampdist, durdist, adparam, ddparam, ampscale, durscale, initCPs, knum, ...freqs }) {
    const [heightStep, durationStep] = [stepper(ampdist, adparam), stepper(durdist, ddparam)];
    const [[heights, durations], inUse] = corners(initCPs, knum, [randomHeight, randomUnit]);
    return polygon(freqs, inUse, (at) => {
      heights[at] = mirrorHeight(heights[at] + ampscale * heightStep(randomUnit()));
      durations[at] = mirrorDuration(durations[at] + durscale * durationStep(randomUnit()));
      return [heights[at], durations[at]];
    });
  },
});

/** The steps take random walks themselves. Those of the heights are driven by the wave, through a Lehmer generator. */
export const Gendy2 = ugen({
  inputs: { ...inputs, a: 1.17, c: 0.31 },
  setup({ ampdist, durdist, adparam, ddparam, ampscale, durscale, initCPs, knum, a, c, ...freqs }) {
    const [heightStep, durationStep] = [stepper(ampdist, adparam), stepper(durdist, ddparam)];
    const draws = [randomHeight, randomUnit, randomHeight, randomHeight];
    const [[heights, durations, heightSteps, durationSteps], inUse] = corners(initCPs, knum, draws);
    return polygon(freqs, inUse, (at, lastStart) => {
      const lehmer = abs(remainder(lastStart * a + c, 1));
      heightSteps[at] = mirror(heightSteps[at] + heightStep(lehmer), -1, 1);
      heights[at] = mirror(heights[at] + ampscale * heightSteps[at], -1, 1);
      durationSteps[at] = mirror(durationSteps[at] + durationStep(randomUnit()), -1, 1);
      durations[at] = mirror(durations[at] + durscale * durationSteps[at], 0, 1);
      return [heights[at], durations[at]];
    });
  },
});

/** All corners move once a cycle, and their durations are scaled so that the cycle has the frequency `freq`. */
export const Gendy3 = ugen({
  inputs: { ...distributions, freq: 440, ...walk },
  setup({ ampdist, durdist, adparam, ddparam, freq, ampscale, durscale, initCPs, knum }) {
    const [heightStep, durationStep] = [stepper(ampdist, adparam), stepper(durdist, ddparam)];
    const draws = [randomHeight, randomUnit, randomHeight];
    // `shape` and `shares` hold the corners that are long enough to be played, and then one that closes the cycle.
    const [[heights, durations, shape], inUse] = corners(initCPs, knum, draws);
    const shares = floats(heights.length + 1);
    heights[0] = 0;
    let phase: f64 = 1;
    let speed: f64 = 0;
    let next: i32 = 0;
    let from: f32 = 0;
    let to: f32 = 0;
    let start: f64 = 0;
    let end: f64 = 0;
    let steepness: f64 = 0;

    const planCycle = (): void => {
      const count = inUse();
      let total: f32 = 0;
      for (let at: i32 = 0; at < count; at++) {
        if (at > 0) heights[at] = mirror(heights[at] + ampscale * heightStep(randomUnit()), -1, 1);
        durations[at] = mirror(durations[at] + durscale * durationStep(randomUnit()), 0.01, 1);
        total += durations[at];
      }
      let kept: i32 = 0;
      for (let at: i32 = 0; at < count; at++) {
        shape[kept] = heights[at];
        shares[kept] = durations[at] * (1 / total);
        if (shares[kept] >= f32(unit.sampleDur)) kept++;
      }
      shape[kept] = 0;
      shares[kept] = 2;
      [speed, next, to, end] = [freq * f32(unit.sampleDur), 0, shape[0], 0];
    };

    firstSample(0);
    return () => {
      if (phase >= 1) {
        phase -= 1;
        planCycle();
      }
      if (phase >= end) {
        [start, end] = [end, end + shares[next]];
        next++;
        [from, to] = [to, shape[next]];
        // scsynth truncates this, so that a line falls short of its corner.
        steepness = i32(1 / (end - start));
      }
      const along: f32 = (phase - start) * steepness;
      phase += speed;
      return (1 - along) * from + along * to;
    };
  },
});
