'use dsp';

// Band-limited impulse trains whose impulses are cubic B-splines, and their leaky integrals. After Nam, Välimäki, Abel and
// Smith, "Efficient Antialiasing Oscillator Algorithms Using Low-Order Fractional Delay Filters" (2010).
import { abs, afterBlock, type f32, max, onBlock, type Signal, trunc, ugen, unit } from '../../public.ts';

/** The spline at a distance in samples from its centre. */
function spline(distance: f32): f32 {
  const [x, rest] = [abs(distance), max(2 - abs(distance), 0)];
  return x < 1 ? 2 / 3 - x * x + 0.5 * (x * x) * x : (1 / 6) * rest * rest * rest;
}

const periodOf = (freq: f32): f32 => unit.sampleRate / max(freq, 1e-6);

export const BlitB3 = ugen({
  rates: ['ar'],
  inputs: { freq: 440 },
  first: 'peek',
  setup({ freq }) {
    let phase: f32 = 0;
    let age: f32 = 0;
    onBlock(() => {
      age = (phase - trunc(phase)) * periodOf(freq);
    });
    afterBlock(() => {
      phase = age * max(freq, 1e-6) * unit.sampleDur;
    });
    return () => {
      const y = spline(age - 2);
      age += 1;
      age -= age >= periodOf(freq) ? periodOf(freq) : 0;
      return y;
    };
  },
});

/** Makes a train. As each impulse ends, `nextInterval` gives the samples from it to the next. */
function impulses(nextInterval: () => f32): () => f32 {
  let ahead: f32 = 3;
  return (): f32 => {
    ahead -= 1;
    const y = spline(ahead);
    if (ahead < -2) ahead += nextInterval();
    return y;
  };
}

/** Makes y = x + leak y1. */
function integrator(start: f32, leak: Signal): (x: f32) => f32 {
  let y: f32 = start;
  return (x: f32): f32 => {
    y = x + y * leak;
    return y;
  };
}

/** The integral of the impulses, less their mean. */
export const BlitB3Saw = ugen({
  rates: ['ar'],
  inputs: { freq: 440, leak: 0.99 },
  first: 'none',
  setup({ freq, leak }) {
    let mean: f32 = 0.2;
    const train = impulses((): f32 => {
      const period = max(periodOf(freq), 4);
      mean = 1 / period;
      return period;
    });
    const integrate = integrator(0.1, leak);
    return () => {
      const offset = mean;
      return integrate(train() - offset);
    };
  },
});

/** Makes the integral of impulses with alternating signs. `onTurn` runs after each. */
function square(freq: Signal, leak: Signal, onTurn?: () => void): () => f32 {
  let sign: f32 = 1;
  const train = impulses((): f32 => {
    sign = -sign;
    if (onTurn !== undefined) onTurn();
    return max(periodOf(freq) * 0.5, 1);
  });
  const integrate = integrator(-0.5, leak);
  return (): f32 => integrate(train() * sign);
}

export const BlitB3Square = ugen({
  rates: ['ar'],
  inputs: { freq: 440, leak: 0.99 },
  first: 'none',
  setup: ({ freq, leak }) => square(freq, leak),
});

export const BlitB3Tri = ugen({
  rates: ['ar'],
  inputs: { freq: 440, leak: 0.99, leak2: 0.99 },
  first: 'none',
  setup({ freq, leak, leak2 }) {
    let level: f32 = 0.2;
    const wave = square(freq, leak, () => {
      level = 0.25;
    });
    const integrate = integrator(0, leak2);
    return () => integrate(wave()) * level;
  },
});
