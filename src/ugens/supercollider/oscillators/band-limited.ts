'use dsp';

// Sums of harmonics up to the Nyquist frequency, from the closed form
// 1 + 2 (cos 2x + cos 4x + ... + cos 2Nx) = sin((2N + 1) x) / sin x.
import {
  abs,
  type Flag,
  f32,
  f64,
  firstSample,
  i32,
  isFixed,
  max,
  min,
  onBlock,
  perBlock,
  type Signal,
  ugen,
  unit,
} from '../../../core/dsp/index.ts';
import { lerp } from '../../parts/math.ts';
import { neighbours, PHASE_UNIT, phaseFraction } from '../../parts/phase.ts';
import { hasChanged } from '../../parts/ramps.ts';
import { SINE_SIZE, sineTable } from '../../parts/sine-tables.ts';

const sineAt = (phase: i32): f32 => lerp(...neighbours(sineTable, phase), phaseFraction(phase));

/** Within so many entries of the table from a zero of sin x, 1 / sin x is too steep to interpolate. */
const POLE_WIDTH = 9;

const isNearPole = (phase: i32): boolean =>
  ((phase + POLE_WIDTH * PHASE_UNIT) & ((SINE_SIZE / 2) * PHASE_UNIT - 1)) < 2 * POLE_WIDTH * PHASE_UNIT;

/** What `mix` makes of such sums, one for each N in `counts`. At x = 0 the result is `peak`. */
function harmonics(phase: i32, counts: readonly i32[], peak: f32, mix: (sums: f32[]) => f32): f32 {
  const numerators = counts.map((count) => sineAt(phase * (2 * count + 1)));
  const [a, b] = neighbours(sineTable, phase);
  if (isNearPole(phase)) {
    const sine = lerp(a, b, phaseFraction(phase));
    return abs(sine) < 0.0005 ? peak : mix(numerators.map((numerator) => numerator / sine));
  }
  return mix(numerators.map((numerator) => numerator * lerp(1 / a, 1 / b, phaseFraction(phase))));
}

const gainFor = (count: i32): f32 => f64(0.5) / count;
const countBelowNyquist = (freq: f32): i32 => i32((unit.sampleRate * 0.5) / freq);

/** x goes through half a cycle for each impulse. */
const stepFor = (freq: f32): i32 => i32(SINE_SIZE * unit.sampleDur * PHASE_UNIT * 0.5 * freq);

/** The harmonics of a block. When their number changes, it fades from the old sum to the new. */
interface Spectrum {
  readonly before: i32;
  readonly count: i32;
  readonly step: i32;
  readonly isFading: Flag;
}

/** Every harmonic below the Nyquist frequency. */
function fullSpectrum(freq: Signal): Spectrum {
  if (isFixed(freq)) {
    const count = countBelowNyquist(freq);
    return { before: count, count, step: stepFor(freq), isFading: false };
  }
  let lastFreq: f32 = freq;
  let lastCount: i32 = countBelowNyquist(freq);
  return perBlock(() => {
    const [before, count] = [lastCount, countBelowNyquist(freq)];
    const step = count === before ? stepFor(freq) : stepFor(max(lastFreq, freq));
    [lastFreq, lastCount] = [freq, count];
    return { before, count, step, isFading: count !== before };
  });
}

/** A train of impulses of height 1, with no offset. */
function impulses(phase: i32, { before, count, isFading }: Spectrum): f32 {
  const scaled = (sum: f32, n: i32): f32 => (sum - 1) * gainFor(n);
  const faded = ([old, sum]: f32[]): f32 =>
    lerp(scaled(old, before), scaled(sum, count), f32(unit.sampleIndex) * f32(unit.slopeFactor));
  return isFading
    ? harmonics(phase, [before, count], 1, faded)
    : harmonics(phase, [count], 1, ([sum]) => scaled(sum, count));
}

const LEAK = 0.999;

/** Impulses made of `numharm` harmonics of equal strength. */
export const Blip = ugen({
  inputs: { freq: 440, numharm: 200 },
  first: 'peek',
  setup({ freq, numharm }) {
    let phase: i32 = 0;
    let lastFreq: f32 = freq;
    let count: i32 = max(1, min(i32(numharm), countBelowNyquist(freq)));
    const isSteady = isFixed(freq) && isFixed(numharm);
    const isStale = hasChanged(freq, isFixed(numharm) ? 0 : perBlock(() => i32(numharm)));
    const spectrum = perBlock((): Spectrum => {
      const before = count;
      const most = countBelowNyquist(freq);
      const isLimited = i32(numharm) > most;
      if (isStale) count = isLimited ? most : max(1, i32(numharm));
      const step = stepFor(isLimited ? max(lastFreq, freq) : freq);
      lastFreq = freq;
      return { before, count, step, isFading: !isSteady && count !== before };
    });
    return () => {
      const now = phase;
      phase += spectrum.step;
      return impulses(now, spectrum);
    };
  },
});

/** A train of impulses through a leaky integrator. */
export const Saw = ugen({
  inputs: { freq: 440 },
  first: 'peek',
  setup({ freq }) {
    const spectrum = fullSpectrum(freq);
    let phase: i32 = 0;
    let y: f32 = -0.46;
    return () => {
      y = impulses(phase, spectrum) + LEAK * y;
      phase += spectrum.step;
      return y;
    };
  },
});

/** The difference of two trains of impulses, `width` of a cycle apart, through a leaky integrator. */
export const Pulse = ugen({
  inputs: { freq: 440, width: 0.5 },
  setup({ freq, width }) {
    const spectrum = fullSpectrum(freq);
    let phase: i32 = 0;
    let y: f32 = 0;
    let lead: i32 = 0;
    let leadStep: i32 = 0;
    let lastLead: i32 = 0;
    onBlock(() => {
      lead = lastLead;
      lastLead = i32(width * (0.5 * SINE_SIZE * PHASE_UNIT));
      leadStep = i32((lastLead - lead) * unit.slopeFactor);
    });
    firstSample(0);
    return () => {
      const { count, step, isFading } = spectrum;
      const gain = gainFor(count);
      const sumAt = (at: i32): f32 => harmonics(at, [count], 1 / gain + 1, ([sum]) => sum);
      const edges = isFading
        ? impulses(phase, spectrum) - impulses(phase + lead, spectrum)
        : (sumAt(phase) - sumAt(phase + lead)) * gain;
      phase += step;
      lead += leadStep;
      y = edges + LEAK * y;
      return y;
    };
  },
});
