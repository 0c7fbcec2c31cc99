'use dsp';

// SuperCollider's two-pole filters as they once were: in single precision, with coefficients that start from zero.
import {
  afterSample,
  derived,
  f32,
  f64,
  filterMemory,
  hasChanged,
  type i32,
  libc,
  max,
  perBlock,
  type Sample,
  type Signal,
  signal,
  times,
  ugen,
  unit,
  variableLike,
} from '../../public.ts';

/** Coefficients that move to new values through a block, in steps of three samples. */
function stepping(inputs: readonly Signal[], compute: () => f32[]): () => f32[] {
  const targets = derived(inputs, compute);
  if (unit.blockSize === 1) return () => targets.map((target) => f32(target));
  const steps = Math.floor(unit.blockSize / 3);
  const current = targets.map(() => variableLike(f32(0)));
  const isNew = hasChanged(...inputs);
  let isFirst = true;
  let untilStep: i32 = 0;
  const slopes = perBlock(() => {
    const share = (isNew || isFirst) && steps > 0 ? f64(1 / steps) : 0;
    [isFirst, untilStep] = [false, 3];
    return current.map(({ value }, index) => f32((targets[index] - value) * share));
  });
  afterSample(() => {
    if (--untilStep > 0) return;
    untilStep = 3;
    for (const [index, coefficient] of current.entries()) coefficient.value += slopes[index];
  });
  return () => current.map(({ value }) => value);
}

/** w = x + b1 w1 + b2 w2, and `mix` of those three. `design` gives a gain, b1 and b2. */
function twoPole(
  x: Signal,
  settings: readonly Signal[],
  design: () => f32[],
  mix: (w: f32[], coefficients: f32[]) => f32,
  isScaledFirst: boolean = false,
): Sample {
  const coefficients = stepping(settings, design);
  const [w1, w2] = times(2, () => filterMemory(f32(0)));
  return () => {
    const [gain, b1, b2] = coefficients();
    const latest = [(isScaledFirst ? gain * x : x) + b1 * w1.value + b2 * w2.value, w1.value, w2.value];
    [w1.value, w2.value] = [latest[0], latest[1]];
    return mix(latest, [gain, b1, b2]);
  };
}

const angleOf = (freq: f32): f32 => freq * unit.radiansPerSample;
const resonant = { in: signal(), freq: 440, rq: 1 };

export const GlitchHPF = ugen({
  inputs: { in: signal(), freq: 440 },
  first: 'none',
  setup({ in: x, freq }) {
    const design = (): f32[] => {
      const c = libc.tanf(angleOf(freq) * 0.5);
      const gain = 1 / (1 + c * Math.SQRT2 + c * c);
      return [gain, 2 * (1 - c * c) * gain, -(1 - c * Math.SQRT2 + c * c) * gain];
    };
    return twoPole(x, [freq], design, ([w0, w1, w2], [gain]) => gain * (w0 - 2 * w1 + w2));
  },
});

export const GlitchRHPF = ugen({
  inputs: resonant,
  first: 'none',
  setup({ in: x, freq, rq }) {
    const design = (): f32[] => {
      const d = libc.tanf(angleOf(freq) * max(0.001, rq) * 0.5);
      const c = (1 - d) / (1 + d);
      const b1 = (1 + c) * libc.cosf(angleOf(freq));
      return [(1 + c + b1) * 0.25, b1, -c];
    };
    return twoPole(x, [freq, rq], design, ([w0, w1, w2]) => w0 - 2 * w1 + w2, true);
  },
});

export const GlitchBPF = ugen({
  inputs: resonant,
  first: 'none',
  setup({ in: x, freq, rq }) {
    const design = (): f32[] => {
      const c = 1 / libc.tanf(rq * angleOf(freq) * 0.5);
      const gain = 1 / (1 + c);
      return [gain, c * (2 * libc.cosf(angleOf(freq))) * gain, (1 - c) * gain];
    };
    return twoPole(x, [freq, rq], design, ([w0, , w2], [gain]) => gain * (w0 - w2));
  },
});

export const GlitchBRF = ugen({
  inputs: resonant,
  first: 'none',
  setup({ in: x, freq, rq }) {
    const design = (): f32[] => {
      const c = libc.tanf(rq * angleOf(freq) * 0.5);
      const gain = 1 / (1 + c);
      return [gain, 2 * libc.cosf(angleOf(freq)) * gain, (c - 1) * gain];
    };
    return twoPole(x, [freq, rq], design, ([w0, w1, w2], [gain, b1]) => gain * (w0 + w2) - b1 * w1);
  },
});
