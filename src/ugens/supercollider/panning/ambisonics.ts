'use dsp';

// First-order ambisonics in B-format: the pressure W, and X, Y and Z towards the front, the left and the top.
import { cos, f32, i32, type Signal, signal, sin, times, ugen, unit } from '../../../core/dsp/index.ts';
import { TWO_PI } from '../../parts/math.ts';
import { derived, type RampStyle, ramped } from '../../parts/ramps.ts';
import { SINE_SIZE, sineTable } from '../../parts/sine-tables.ts';

/** The cosine and sine of an angle in half turns, from the table. */
function direction(halfTurns: f32): [f32, f32] {
  const index = i32(halfTurns * (SINE_SIZE / 2));
  return [sineTable[(index + SINE_SIZE / 4) & (SINE_SIZE - 1)], sineTable[index & (SINE_SIZE - 1)]];
}

const turned = (x: f32, y: f32, cosine: f32, sine: f32): [f32, f32] => [cosine * x + sine * y, cosine * y - sine * x];

/** The gains of W, X, Y and Z. The azimuth is in half turns clockwise, and the elevation in quarter turns. */
function encoding(azimuth: f32, elevation: f32, gain: f32): f32[] {
  const [front, right] = direction(azimuth);
  const [level, up] = direction(elevation * 0.5);
  return [Math.SQRT1_2 * gain, front * level * gain, -right * level * gain, up * gain];
}

function flatGains(azimuth: Signal, gain: Signal, style: RampStyle): Signal[] {
  return derived([azimuth, gain], () => encoding(azimuth, 0, gain).slice(0, 3)).map((value) => ramped(value, style));
}

export const PanB = ugen({
  inputs: { in: signal(), azimuth: 0, elevation: 0, gain: 1 },
  outputs: 4,
  setup({ in: x, azimuth, elevation, gain }) {
    const targets = derived([azimuth, elevation, gain], () => encoding(azimuth, elevation, gain));
    const gains = targets.map((target) => ramped(target, { drifts: true }));
    return () => gains.map((value) => x * value);
  },
});

export const PanB2 = ugen({
  inputs: { in: signal(), azimuth: 0, gain: 1 },
  outputs: 3,
  setup({ in: x, azimuth, gain }) {
    const gains = flatGains(azimuth, gain, { simd: true, drifts: true });
    return () => gains.map((value) => x * value);
  },
});

/** Two signals from opposite directions. */
export const BiPanB2 = ugen({
  inputs: { inA: signal(), inB: signal(), azimuth: 0, gain: 1 },
  outputs: 3,
  setup({ inA, inB, azimuth, gain }) {
    const [w, x, y] = flatGains(azimuth, gain, { drifts: true });
    return () => [(inA + inB) * w, (inA - inB) * x, (inA - inB) * y];
  },
});

/** Turns a sound field by `pos` half turns. */
export const Rotate2 = ugen({
  inputs: { x: signal(), y: signal(), pos: 0 },
  outputs: 2,
  setup({ x, y, pos }) {
    const [cosine, sine] = derived([pos], () => direction(pos)).map((value) => ramped(value));
    return () => turned(x, y, cosine, sine);
  },
});

/** Feeds a ring of speakers, clockwise. The first is `orientation` speakers to the left of the front. */
export const DecodeB2 = ugen({
  inputs: { w: signal(), x: signal(), y: signal(), orientation: 0.5 },
  outputs: 'any',
  setup({ w, x, y, orientation }) {
    const spacing = f32(TWO_PI) / unit.outputs;
    let towardsX: f32 = 0.5 * cos(orientation * spacing);
    let towardsY: f32 = 0.5 * sin(orientation * spacing);
    const speakers = times(unit.outputs, () => {
      const gains = [f32(towardsX), f32(towardsY)];
      [towardsX, towardsY] = turned(towardsX, towardsY, cos(spacing), sin(spacing));
      return gains;
    });
    return () => speakers.map(([xGain, yGain]) => w * Math.SQRT1_2 + x * xGain + y * yGain);
  },
});
