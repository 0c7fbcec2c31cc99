'use dsp';

// Oscillators that take one step through a differential equation in each sample. Which terms are in double precision
// decides where a chaotic one goes.
import {
  abs,
  f32,
  f64,
  fold,
  i32,
  libc,
  onBlock,
  type Sample,
  type Signal,
  signal,
  TWO_PI,
  tanh,
  ugen,
  unit,
  variableLike,
} from '../../public.ts';
import { assign, bounceOutside, valuesOf } from './parts.ts';

/** Makes a point that starts at `start`, and at `from` in each block in which `isReset` holds. Each call moves it. */
function point(
  start: readonly number[],
  isReset: () => boolean,
  from: readonly Signal[],
): (next: (coordinates: f32[]) => number[]) => f32[] {
  const coordinates = start.map((value) => variableLike(f32(value)));
  onBlock(() => {
    if (isReset()) assign(coordinates, from);
  });
  return (next) => {
    assign(coordinates, next(valuesOf(coordinates)));
    return valuesOf(coordinates);
  };
}

/** The same from the origin, with a reset that counts from ±1 on. */
const fromOrigin = (reset: Signal, from: readonly Signal[]): ReturnType<typeof point> =>
  point(
    from.map(() => 0),
    () => i32(reset) !== 0,
    from,
  );

const foldOutside = (x: f32, limit: f32): f32 => (abs(x) > limit ? fold(x, -limit, limit) : x);

const audio = { rates: ['ar'], first: 'none' } as const;

/** A neuron: u' = u - u³ / 3 - w, w' = b0 + b1 u - w */
export const FitzHughNagumo = ugen({
  ...audio,
  inputs: { reset: 0, rateu: 0.01, ratew: 0.01, b0: 1, b1: 1, initu: 0, initw: 0 },
  setup({ reset, rateu, ratew, b0, b1, initu, initw }) {
    const move = fromOrigin(reset, [initu, initw]);
    return () =>
      move(([u, w]) => [
        bounceOutside(u + f32(rateu * (u - f64(0.33333) * u * u * u - w))),
        w + ratew * (b0 + b1 * u - w),
      ])[0];
  },
});

/** A neuron: x' = 3x + x³ - y + input, y' = eta (alpha (1 + tanh(beta x)) - y) */
export const TermanWang = ugen({
  ...audio,
  inputs: { input: signal(), reset: 0, ratex: 0.01, ratey: 0.01, alpha: 1, beta: 1, eta: 1, initx: 0, inity: 0 },
  setup({ input, reset, ratex, ratey, alpha, beta, eta, initx, inity }) {
    const move = fromOrigin(reset, [initx, inity]);
    return () =>
      move(([x, y]) => [
        foldOutside(x + f32(ratex * (f64(3) * x + x * x * x - y + input)), 1),
        y + f32(ratey * (eta * (alpha * (f64(1) + tanh(x * beta)) - y))),
      ])[0];
  },
});

/** x'' = input - ω² x + alpha (x ^ xexponent + beta) x' ^ yexponent */
const weaklyNonlinear = (confine: (x: f32) => f32) =>
  ugen({
    ...audio,
    inputs: {
      input: signal(),
      reset: 0,
      ratex: 1,
      ratey: 1,
      freq: 440,
      initx: 0,
      inity: 0,
      alpha: 0,
      xexponent: 0,
      beta: 0,
      yexponent: 0,
    },
    setup({ input, reset, ratex, ratey, freq, initx, inity, alpha, xexponent, beta, yexponent }) {
      const move = fromOrigin(reset, [initx, inity]);
      return () =>
        move(([x, y]) => {
          const omega: f32 = (freq * f64(TWO_PI)) / unit.sampleRate;
          const push = f64(abs(alpha)) > 1e-6 ? alpha * (libc.powf(x, xexponent) + beta) * libc.powf(y, yexponent) : 0;
          return [confine(x + ratex * y), y + ratey * (input - omega * omega * x + push)];
        })[0];
    },
  });

export const WeaklyNonlinear = weaklyNonlinear((x: f32): f32 => bounceOutside(x));
export const WeaklyNonlinear2 = weaklyNonlinear((x: f32): f32 => foldOutside(x, 1));

/** One Runge-Kutta step of y' = force - damping y. */
function damped(y: f32, force: f32, damping: f32, rate: f32): f32 {
  const change = (at: f32): f32 => rate * (force - damping * at);
  const k1 = change(y);
  const k2 = change(y + 0.5 * k1);
  const k3 = change(y + 0.5 * k2);
  return y + f32(f64(0.166667) * (k1 + 2 * k2 + 2 * k3 + change(y + k3)));
}

const drivenWell = { reset: 0, ratex: 0.01, ratey: 0.01, f: 1, w: 0.001, delta: 1, initx: 0, inity: 0 };
/** The wider wells reach to ±3. */
const wellLevel = ([x]: f32[]): f32 => f64(0.33) * x;

/** Duffing's oscillator: x'' = x - x³ - delta x' + f cos(w t) */
export const DoubleWell = ugen({
  ...audio,
  inputs: drivenWell,
  setup({ reset, ratex, ratey, f, w, delta, initx, inity }) {
    const move = fromOrigin(reset, [initx, inity, 0]);
    return () =>
      move(([x, y, t]) => [
        bounceOutside(x + ratex * y),
        damped(y, x - x * x * x + f * libc.cosf(w * t), delta, ratey),
        t + 1,
      ])[0];
  },
});

/** The same by Heun's method. */
export const DoubleWell2 = ugen({
  ...audio,
  inputs: drivenWell,
  setup({ reset, ratex, ratey, f, w, delta, initx, inity }) {
    const move = fromOrigin(reset, [initx, inity, 0]);
    return () =>
      wellLevel(
        move(([x, y, t]) => {
          const drive = f * libc.cosf(w * (t * ratey));
          const force = (at: f32): f32 => drive + at - at * at * at - delta * y;
          const speed = y + (force(x) + force(x + y * ratex)) * 0.5 * ratey;
          return [foldOutside(x + (speed + y) * 0.5 * ratex, 3), speed, t + 1];
        }),
      );
  },
});

/** The same, driven by a signal. */
export const DoubleWell3 = ugen({
  ...audio,
  inputs: { reset: 0, rate: 0.01, f: signal(), delta: 0.25, initx: 0, inity: 0 },
  setup({ reset, rate, f, delta, initx, inity }) {
    const move = fromOrigin(reset, [initx, inity]);
    return () => wellLevel(move(([x, y]) => [foldOutside(x + rate * y, 3), damped(y, x - x * x * x + f, delta, rate)]));
  },
});

/** Euler's method for a reaction or a population, with an output for each coordinate. */
function reaction(
  { reset, rate }: { readonly reset: Signal; readonly rate: Signal },
  start: readonly number[],
  from: readonly Signal[],
  slopes: (coordinates: f32[]) => number[],
): Sample {
  const move = point(start, () => reset > 0, from);
  return () => move((now) => slopes(now).map((change, index) => now[index] + rate * f32(change)));
}

export const Brusselator = ugen({
  ...audio,
  inputs: { reset: 0, rate: 0.01, mu: 1, gamma: 1, initx: 0.5, inity: 0.5 },
  outputs: 2,
  setup: ({ mu, gamma, initx, inity, ...clock }) =>
    reaction(clock, [0.5, 0.5], [initx, inity], ([x, y]) => [x * x * y - (1 + mu) * x + gamma, mu * x - x * x * y]),
});

export const Oregonator = ugen({
  ...audio,
  inputs: { reset: 0, rate: 0.01, epsilon: 1, mu: 1, q: 1, initx: 0.5, inity: 0.5, initz: 0.5 },
  outputs: 3,
  setup: ({ epsilon, mu, q, initx, inity, initz, ...clock }) =>
    reaction(clock, [0.5, 0.5, 0.5], [initx, inity, initz], ([x, y, z]) => [
      epsilon * (q * y - x * y + x * (1 - x)),
      mu * (-(q * y) - x * y + z),
      x - y,
    ]),
});

/** x is the foliage, and y the budworms that eat it. */
export const SpruceBudworm = ugen({
  ...audio,
  inputs: {
    reset: 0,
    rate: 0.1,
    k1: 27.9,
    k2: 1.5,
    alpha: 0.1,
    beta: 10.1,
    mu: 0.3,
    rho: 10.1,
    initx: 0.9,
    inity: 0.1,
  },
  outputs: 2,
  setup: ({ k1, k2, alpha, beta, mu, rho, initx, inity, ...clock }) =>
    reaction(clock, [0.9, 0.1], [initx, inity], ([x, y]) => [
      k1 * x * (f64(1) - x) - mu * y,
      k2 * y * (f64(1) - y / (alpha * x)) - rho * ((y * y) / (beta * x * (beta * x) + y * y)),
    ]),
});
