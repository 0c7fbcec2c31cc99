'use dsp';

// Placing a signal between two channels, and fading between two signals. A position runs from -1 to 1.
import { type f32, i32, isSignal, type Signal, signal, type UGen, ugen, unit } from '../../../core/dsp/index.ts';
import { clip, lerp } from '../../parts/math.ts';
import { derived, ramped } from '../../parts/ramps.ts';
import { SINE_SIZE, sineTable } from '../../parts/sine-tables.ts';

const QUARTER = SINE_SIZE / 4;

type PanLaw = (position: f32, level: f32) => [f32, f32];

/** Equal-power gains: a quarter cycle of cosine and sine. */
export function equalPower(position: f32, level: f32): [f32, f32] {
  const index = clip(i32((QUARTER / 2) * position + QUARTER / 2 + 0.5), 0, QUARTER);
  return [level * sineTable[QUARTER - index], level * sineTable[index]];
}

function equalSum(position: f32, level: f32): [f32, f32] {
  const right = level * (position * 0.5 + 0.5);
  return [level - right, right];
}

/** Gives the two gains for a sample. Make it in `setup`. */
function gainsBy(law: PanLaw, position: Signal, level: Signal): () => readonly Signal[] {
  if (isSignal(position)) {
    const loudness = ramped(level, { drifts: true });
    return () => law(position, loudness);
  }
  const gains = derived([position, level], () => law(position, level)).map((gain) => ramped(gain, { simd: true }));
  return () => gains;
}

function panner(law: PanLaw): UGen {
  return ugen({
    inputs: { in: signal(), pos: signal(), level: 1 },
    outputs: 2,
    setup({ in: x, pos, level }) {
      const gains = gainsBy(law, pos, level);
      return () => gains().map((gain) => x * gain);
    },
  });
}

export const Pan2 = panner(equalPower);
export const LinPan2 = panner(equalSum);

export const Balance2 = ugen({
  inputs: { left: signal(), right: signal(), pos: signal(), level: 1 },
  outputs: 2,
  setup({ left, right, pos, level }) {
    const gains = gainsBy(equalPower, pos, level);
    return () => gains().map((gain, side) => [left, right][side] * gain);
  },
});

export const XFade2 = ugen({
  inputs: { inA: signal(), inB: signal(), pan: signal(), level: 1 },
  setup({ inA, inB, pan, level }) {
    const gains = gainsBy(equalPower, pan, level);
    return () => {
      const [a, b] = gains();
      return inA * a + inB * b;
    };
  },
});

export const LinXFade2 = ugen({
  inputs: { inA: signal(), inB: signal(), pan: signal() },
  setup({ inA, inB, pan }) {
    const shares = (): [f32, f32] => equalSum(clip(pan, -1, 1), 1);
    if (isSignal(pan)) return () => lerp(inA, inB, shares()[1]);
    const [a, b] = derived([pan], shares).map((share) => ramped(share, { simd: true, drifts: true }));
    return () => (unit.isSimd && !unit.isStarting ? inA * a + inB * b : lerp(inA, inB, b));
  },
});
