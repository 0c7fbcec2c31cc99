'use dsp';

// Placing a signal among more than two speakers.
import {
  abs,
  f32,
  firstSample,
  floor,
  i32,
  isSignal,
  max,
  server,
  signal,
  times,
  ugen,
  unit,
} from '../../../core/dsp/index.ts';
import { derived, ramped } from '../../parts/ramps.ts';
import { SINE_SIZE, sineTable } from '../../parts/sine-tables.ts';
import { equalPower } from './stereo.ts';

/** A point outside the square moves towards the centre, on to its edge. */
function intoSquare(x: f32, y: f32): [f32, f32] {
  const reach = max(abs(x), abs(y));
  return reach > 1 ? [(x + reach) / reach - 1, (y + reach) / reach - 1] : [x, y];
}

/** Left front, right front, left back, right back. */
export const Pan4 = ugen({
  inputs: { in: signal(), xpos: 0, ypos: 0, level: 1 },
  outputs: 4,
  setup({ in: input, xpos, ypos, level }) {
    const corners = (): f32[] => {
      const [x, y] = intoSquare(xpos, ypos);
      const [back, front] = equalPower(y, level);
      return [...equalPower(x, front), ...equalPower(x, back)];
    };
    const gains = derived([xpos, ypos, level], corners).map((gain) => ramped(gain, { drifts: true }));
    return () => gains.map((gain) => input * gain);
  },
});

/** A ring of speakers, which `pos` goes round from 0 to 2. Their gains follow half a sine, `width` speakers wide. */
export const PanAz = ugen({
  inputs: { in: signal(), pos: signal(), level: 1, width: 2, orientation: 0.5 },
  outputs: 'any',
  setup({ in: x, pos, level, width, orientation }) {
    const count = unit.outputs;
    const span = (): f32 => (server.follows('3.14') ? abs(width) : width);
    const gainsAt = (leadingEdge: f32): f32[] => {
      const circle: f32 = count * (1 / span());
      return times(count, (speaker) => {
        const distance = (leadingEdge - speaker) * (1 / span());
        const phase = distance - circle * floor((1 / circle) * distance);
        return phase >= 1 ? f32(0) : level * sineTable[i32((SINE_SIZE / 2) * phase)];
      });
    };
    if (isSignal(pos)) return () => gainsAt(pos * (0.5 * count) + (span() * 0.5 + orientation)).map((gain) => x * gain);
    const targets = derived([pos, level, width, orientation], () =>
      gainsAt(pos * 0.5 * count + span() * 0.5 + orientation),
    );
    const gains = targets.map((gain) => ramped(gain, { simd: true }));
    firstSample(0);
    return () => gains.map((gain) => x * gain);
  },
});
