'use dsp';

import { abs, f32, f64, i32, max, onBlock, sqrt, ugen } from '../../../core/dsp/index.ts';
import { PI, TWO_PI } from '../../parts/math.ts';
import { mod } from '../../parts/ranges.ts';
import {
  assign,
  DEGREES,
  extend,
  follow,
  iterate,
  onChange,
  orbitFrom,
  trailFrom,
  valuesOf,
  variables,
} from './orbit.ts';
import { chaosSine } from './sine.ts';

const rates = ['ar'] as const;
const FREQ = 22050;

export const [CuspN, CuspL] = DEGREES.map((degree) =>
  ugen({
    rates,
    inputs: { freq: FREQ, a: 1, b: 1.9, xi: 0 },
    setup: ({ freq, a, b, xi }) => iterate(degree, freq, [xi], (x) => [a - b * sqrt(abs(x))]),
  }),
);

export const [QuadN, QuadL, QuadC] = DEGREES.map((degree) =>
  ugen({
    rates,
    inputs: { freq: FREQ, a: 1, b: -1, c: -0.75, xi: 0 },
    setup: ({ freq, a, b, c, xi }) => iterate(degree, freq, [xi], (x) => [a * x * x + b * x + c]),
  }),
);

/** From Pickover's Chaos in Wonderland. */
export const [LatoocarfianN, LatoocarfianL, LatoocarfianC] = DEGREES.map((degree) =>
  ugen({
    rates,
    inputs: { freq: FREQ, a: 1, b: 3, c: 0.5, d: 0.5, xi: 0.5, yi: 0.5 },
    setup: ({ freq, a, b, c, d, xi, yi }) =>
      iterate(degree, freq, [xi, yi], (x, y) => [
        chaosSine(y * b) + c * chaosSine(x * b),
        chaosSine(x * a) + d * chaosSine(y * a),
      ]),
  }),
);

/** The gingerbread man. */
export const [GbmanN, GbmanL] = DEGREES.map((degree) =>
  ugen({
    rates,
    inputs: { freq: FREQ, xi: 1.2, yi: 2.1 },
    setup({ freq, xi, yi }) {
      const trail = trailFrom(yi);
      const [x, y] = trail;
      x.value = xi;
      return follow(degree, freq, trail, () => extend(trail, 1 - y.value + abs(x.value)));
    },
  }),
);

/** A linear congruential generator, x = (a x + c) mod m, scaled to [-1, 1). */
export const [LinCongN, LinCongL, LinCongC] = DEGREES.map((degree) =>
  ugen({
    rates,
    inputs: { freq: FREQ, a: 1.1, c: 0.13, m: 1, xi: 0 },
    setup({ freq, a, c, m, xi }) {
      const trail = trailFrom(xi);
      let x: f64 = xi;
      const modulus = (): f64 => max(m, 0.001);
      const scaled = (): f64 => x * (2 / modulus()) - 1;
      onBlock(() => assign(trail, [scaled()]));
      const step = (): void => {
        x = mod(x * a + c, modulus());
        extend(trail, scaled());
      };
      return follow(degree, freq, trail, step, xi);
    },
  }),
);

/** Into [0, 2π), except that an angle below -2π stays negative, as in scsynth. */
function wrapAngle(angle: f64): f64 {
  if (angle >= 0 && angle < TWO_PI) return angle;
  const shifted = angle < 0 ? angle + TWO_PI : angle - TWO_PI;
  return (angle < 0 ? shifted >= 0 : shifted < TWO_PI)
    ? shifted
    : shifted - f64(i32(shifted * 0.1591549430918953)) * TWO_PI;
}

/** A sine whose phase is a linear congruential generator plus its own output. */
export const [FBSineN, FBSineL, FBSineC] = DEGREES.map((degree) =>
  ugen({
    rates,
    inputs: { freq: FREQ, im: 1, fb: 0.1, a: 1.1, c: 0.5, xi: 0.1, yi: 0.1 },
    setup({ freq, im, fb, a, c, xi, yi }) {
      const { trail, position, moveTo } = orbitFrom([xi, yi]);
      onChange([xi, yi], () => {
        // The cubic form forgets its latest x, and keeps its y.
        if (degree === 3) trail[0].value = xi;
        moveTo(degree === 3 ? [xi] : [xi, yi]);
      });
      return follow(degree, freq, trail, () => {
        const [x, y] = position();
        moveTo([chaosSine(im * y + fb * x), wrapAngle(a * y + c)]);
      });
    },
  }),
);

/** Chirikov's standard map: the angle of a rotor that is kicked with the strength `k`. */
export const [StandardN, StandardL] = DEGREES.map((degree) =>
  ugen({
    rates,
    inputs: { freq: FREQ, k: 1, xi: 0.5, yi: 0 },
    setup({ freq, k, xi, yi }) {
      const { trail, position, moveTo } = orbitFrom([xi, yi]);
      // Without interpolation, a restart is not heard until the next step or block.
      const held = variables([xi]);
      onBlock(() => assign(held, [trail[0].value]));
      onChange([xi, yi], () => moveTo([xi, yi]));
      const angle = follow(degree, freq, degree === 0 ? held : trail, () => {
        const [x, y] = position();
        const momentum = wrapAngle(y + k * chaosSine(x));
        moveTo([wrapAngle(x + momentum), momentum]);
        assign(held, [trail[0].value]);
      });
      return () => (angle() - PI) * (1 / PI);
    },
  }),
);

/** x = 1 - a x1² + b x2. Once it escapes it stops, until an input changes. */
export const [HenonN, HenonL, HenonC] = DEGREES.map((degree) =>
  ugen({
    rates,
    inputs: { freq: FREQ, a: 1.4, b: 0.3, x0: 0, x1: 0 },
    setup({ freq, a, b, x0, x1 }) {
      const trail = variables(degree === 3 ? [x1, x0, x1, x1] : [x0, x1, 0, 0]);
      let hasEscaped: boolean = false;
      onChange([a, b, x0, x1], () => {
        if (hasEscaped) assign(trail, degree === 3 ? [x1, x0, x0, trail[2].value] : [x0, x0]);
        hasEscaped = false;
      });
      return follow(degree, freq, degree === 0 ? trail.slice(1) : trail, () => {
        if (hasEscaped) return;
        const [last, beforeLast] = valuesOf(trail);
        const x = 1 - a * last * last + b * beforeLast;
        extend(trail, x);
        hasEscaped = abs(x) > 1.5;
        if (hasEscaped) assign(trail, degree === 0 ? [x1, x0] : [degree === 3 ? 1 : 0, 0, 0, 0]);
      });
    },
  }),
);

/** Lorenz's equations, in fourth-order Runge-Kutta steps of `h`. */
export const LorenzL = ugen({
  rates,
  inputs: { freq: FREQ, s: 10, r: 28, b: 2.667, h: 0.05, xi: 0.1, yi: 0, zi: 0 },
  setup({ freq, s, r, b, h, xi, yi, zi }) {
    const next = iterate(1, freq, [xi, yi, zi], (x, y, z) => {
      const changeAt = ([dx, dy, dz]: readonly f64[]): f64[] => [
        f64(h) * s * (y + dy - x - dx),
        h * ((x + dx) * (r - z - dz) - (y + dy)),
        h * ((x + dx) * (y + dy) - b * (z + dz)),
      ];
      const half = (change: readonly f64[]): f64[] => change.map((part) => part * 0.5);
      const k1 = changeAt([0, 0, 0]);
      const k2 = changeAt(half(k1));
      const k3 = changeAt(half(k2));
      const k4 = changeAt(k3);
      // scsynth's sixth is a little too large.
      return [x, y, z].map((from, i) => from + (k1[i] + 2 * (k2[i] + k3[i]) + k4[i]) * 0.1666666666666667);
    });
    return () => next() * f32(0.04);
  },
});
