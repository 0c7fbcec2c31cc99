'use dsp';

// Chaotic maps that time themselves: one coordinate is the height of a point, and another picks its frequency.
import {
  abs,
  f32,
  f64,
  hasChanged,
  type Inputs,
  i32,
  libc,
  max,
  onBlock,
  perBlock,
  type Sample,
  type Signal,
  TWO_PI,
  type UGen,
  ugen,
  unit,
  variableLike,
} from '../../public.ts';
import { cycles, mirror, parabolas } from '../parts/segments.ts';
import { assign, bounceOutside, valuesOf } from './parts.ts';

interface Orbit {
  /** The inputs that give the starting point. A coordinate jumps there when its input changes. */
  readonly from: readonly Signal[];
  /** A coordinate keeps jumping there, in each block, once its input differs from the first. */
  readonly staysAway?: boolean;
  /** Where the parabolas start. */
  readonly level: f64;
  next(point: f64[]): f64[];
  /** A point's height, from -1 to 1. */
  height(point: f64[]): f64;
  /** Its frequency. */
  freq(point: f64[]): f64;
}

/** Makes what takes a step, and gives the new point's height and frequency. */
function stepper({ from, staysAway, next, height, freq }: Orbit): () => number[] {
  const point = from.map((start) => {
    const coordinate = variableLike(f64(start));
    const first = start;
    const isNew = staysAway ? perBlock(() => start !== first) : hasChanged(start);
    onBlock(() => {
      if (isNew) coordinate.value = start;
    });
    return coordinate;
  });
  return () => {
    const moved = next(valuesOf(point));
    assign(point, moved);
    return [height(moved), freq(moved)];
  };
}

/** Makes the phase between two points, and gives their heights with it. */
function inTime(orbit: Orbit): () => { phase: f64; from: f64; to: f64; isNew: boolean } {
  const step = stepper(orbit);
  let from: f64 = 0;
  let to: f64 = 0;
  let isNew = false;
  const phase = cycles((): f64 => {
    const [height, freq] = step();
    [from, to, isNew] = [to, height, true];
    return freq * f32(unit.sampleDur);
  });
  return () => {
    isNew = false;
    return { phase: phase(), from, to, isNew };
  };
}

/** The points as steps, lines, parabolas and triggers. */
const SHAPES: readonly ((orbit: Orbit) => Sample)[] = [
  (orbit) => {
    const next = inTime(orbit);
    return () => next().to;
  },
  (orbit) => {
    const next = inTime(orbit);
    return () => {
      const { phase, from, to } = next();
      return (1 - phase) * from + phase * to;
    };
  },
  (orbit) => parabolas(f64(orbit.level), 0, stepper(orbit)),
  (orbit) => {
    const next = inTime(orbit);
    return () => {
      const { to, isNew } = next();
      return isNew ? (to + 1) * 0.5 : 0;
    };
  },
];

const AUDIBLE = { minfreq: 11025, maxfreq: 22050 };
const RHYTHMIC = { minfreq: 5, maxfreq: 10 };
type Freqs = typeof AUDIBLE;

function inEachShape<const Own extends Record<string, number>>(
  own: Own,
  triggerFreqs: Freqs,
  orbitOf: (inputs: Inputs<Freqs> & Inputs<Own>) => Orbit,
): UGen<Freqs & Own>[] {
  return SHAPES.map((shape, index) =>
    ugen({
      inputs: { ...(index === SHAPES.length - 1 ? triggerFreqs : AUDIBLE), ...own },
      first: 'none',
      setup: (inputs) => shape(orbitOf(inputs as never)),
    }),
  );
}

const bounded = (height: f64): f64 => mirror(height, -1, 1);
const unipolar = (x: f64): f64 => (x + 1) * 0.5;
const between = ({ minfreq, maxfreq }: Freqs, share: f64): f64 =>
  minfreq + (maxfreq - minfreq) * f64(mirror(share, 0, 1));

/** The gingerbread man: x' = 1 - y + |x|, y' = x */
export const [Gbman2DN, Gbman2DL, Gbman2DC, GbmanTrig] = inEachShape(
  { x0: 1.2, y0: 2.1 },
  RHYTHMIC,
  ({ x0, y0, ...freqs }) => ({
    from: [x0, y0],
    level: y0 / 8,
    next: ([x, y]) => [1 - y + abs(f32(x)), f64(f32(x))],
    height: ([, y]) => bounded(y / 8),
    freq: ([x]) => between(freqs, unipolar(x / 8)),
  }),
);

export const [Henon2DN, Henon2DL, Henon2DC, HenonTrig] = inEachShape(
  { a: 1.4, b: 0.3, x0: 0.30501993062401, y0: 0.20938865431933 },
  RHYTHMIC,
  ({ a, b, x0, y0, ...freqs }) => ({
    from: [x0, y0],
    level: f64(y0) * 2.594,
    next: ([x, y]) => [y + 1 - a * x * x, b * x],
    height: ([, y]) => bounded(y * 2.594),
    freq: ([x]) => between(freqs, unipolar(x * 0.77850360953955)),
  }),
);

/** Pickover's map. */
export const [Latoocarfian2DN, Latoocarfian2DL, Latoocarfian2DC, LatoocarfianTrig] = inEachShape(
  { a: 1, b: 3, c: 0.5, d: 0.5, x0: 0.34082301375036, y0: -0.38270086971332 },
  RHYTHMIC,
  ({ a, b, c, d, x0, y0, ...freqs }) => ({
    from: [x0, y0],
    level: f64(y0),
    next: ([x, y]) => [f64(f32(libc.sin(b * y) + c * libc.sin(b * x))), libc.sin(a * x) + d * libc.sin(a * y)],
    height: ([, y]) => bounded(y * 0.72074001609432),
    freq: ([x]) => between(freqs, unipolar(x * 0.70390617562334)),
  }),
);

/** Euler steps of `h` through Lorenz's equations. */
export const [Lorenz2DN, Lorenz2DL, Lorenz2DC, LorenzTrig] = inEachShape(
  { s: 10, r: 28, b: 2.6666667, h: 0.02, x0: 0.090879182417163, y0: 2.97077458055, z0: 24.282041054363 },
  AUDIBLE,
  ({ s, r, b, h, x0, y0, z0, ...freqs }) => ({
    from: [x0, y0, z0],
    level: f64(y0) * 0.035757929840258,
    next: ([x, y, z]) => [
      f64(f32(x + f64(h) * s * (y - x))),
      f64(f32(y + h * (r * x - x * z - y))),
      z + h * (x * y - b * z),
    ],
    height: ([, y]) => bounded(y * 0.035757929840258),
    freq: ([x]) => between(freqs, unipolar(x * 0.048269545768799)),
  }),
);

const TURNS_PER_RADIAN = 0.1591549430919;

/** Into the first turn. As in the original, an angle below -2π stays below zero. */
function withinTurn(angle: f64): f64 {
  const near = angle >= TWO_PI ? angle - TWO_PI : angle < 0 ? angle + TWO_PI : angle;
  return near >= 0 && near < TWO_PI ? near : near - TWO_PI * i32(near * 0.1591549430918953);
}

/** Chirikov's kicked rotor: y' = y + k sin x, x' = x + y' */
export const [Standard2DN, Standard2DL, Standard2DC, StandardTrig] = inEachShape(
  { k: 1.4, x0: 4.9789799812499, y0: 5.7473416156381 },
  RHYTHMIC,
  ({ k, x0, y0, ...freqs }) => ({
    from: [x0, y0],
    level: f64(y0) * TURNS_PER_RADIAN,
    next([x, y]) {
      const kicked = withinTurn(y + k * libc.sin(x));
      return [withinTurn(x + kicked), kicked];
    },
    height: ([, y]) => bounded(y * TURNS_PER_RADIAN * 2 - 1),
    freq: ([x]) => between(freqs, x * TURNS_PER_RADIAN),
  }),
);

/** FitzHugh and Nagumo's neuron: u' = u - u³ / 3 - w + i, w' = b0 + b1 u - w */
export const [Fhn2DN, Fhn2DL, Fhn2DC, FhnTrig] = inEachShape(
  { urate: 0.1, wrate: 0.1, b0: 0.6, b1: 0.8, i: 0, u0: 0, w0: 0 },
  { minfreq: 4, maxfreq: 10 },
  ({ minfreq, maxfreq, urate, wrate, b0, b1, i, u0, w0 }) => ({
    from: [u0, w0],
    staysAway: true,
    level: f64(w0),
    next: ([u, w]) => [bounceOutside(u + urate * (u - 0.33333 * u * u * u - w + i)), w + wrate * (b0 + b1 * u - w)],
    height: ([u]) => u * 0.3,
    freq: ([, w]) => minfreq + (f64(maxfreq) - minfreq) * max(unipolar(w * 0.5), 0),
  }),
);
