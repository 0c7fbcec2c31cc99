'use dsp';

import { f32, f64, isFixed, onBlock, perBlock, signal, tan, times, ugen, unit } from '../../../core/dsp/index.ts';
import { clip, PI } from '../../parts/math.ts';
import { derived, ramped } from '../../parts/ramps.ts';
import { feedback } from './parts.ts';

/**
 * Four bilinear low-passes in a loop with no delay in it, after Fontana, "Preserving the Digital Structure of the Moog
 * VCF" (2007).
 */
export const MoogFF = ugen({
  inputs: { in: signal(), freq: 100, gain: 2, reset: 0 },
  setup({ in: x, freq, gain, reset }) {
    const [b0, a1] = derived([freq], () => {
      const warped = 2 * tan(unit.sampleDur * f32(PI) * freq);
      const cutoff = warped < 0 ? 0 : warped;
      return [cutoff / (cutoff + 2), (cutoff - 2) / (cutoff + 2)];
    });
    const limited = isFixed(gain) ? clip(gain, 0, 4) : ramped(perBlock(() => clip(gain, 0, 4)));
    const stages = times(4, () => feedback(f64(0)));
    onBlock(() => {
      for (const stage of stages) stage.value = reset > 0 ? 0 : stage.value;
    });
    return () => {
      const k = unit.isStarting ? gain : limited;
      // Each stage gives a share of the ladder's input, plus what it and those before it have stored.
      const shares = [b0, b0 * b0, b0 * b0 * b0, b0 * b0 * b0 * b0];
      const stored = stages.map(({ value }, index) =>
        stages.slice(0, index).reduce((sum: f64, earlier, at) => sum + shares[index - at - 1] * earlier.value, value),
      );
      const y = (shares[3] * x + stored[3]) * (1 / (1 + shares[3] * k));
      const input = x - k * y;
      const levels = [input, ...times(3, (index) => shares[index] * input + stored[index]), y];
      stages.forEach((stage, index) => {
        stage.value = b0 * levels[index] - a1 * levels[index + 1];
      });
      return y;
    };
  },
});
