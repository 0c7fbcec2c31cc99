'use dsp';

// Two of the package's filters, as a user would copy them.
import { clip, derived, f32, f64, filterMemory, PI, perBlock, ramped, signal, times, ugen, unit } from 'tssynth/ugen';

export const MyOnePole = ugen({
  inputs: { in: signal(), coef: 0.5 },
  first: 'advance',
  setup({ in: x, coef }) {
    const b1 = ramped(perBlock(() => f64(coef)));
    const y1 = filterMemory(f64(0));
    return () => {
      y1.value = (1 - Math.abs(b1)) * x + b1 * y1.value;
      return y1.value;
    };
  },
});

export const MyMoogFF = ugen({
  inputs: { in: signal(), freq: 100, gain: 2, reset: 0 },
  first: 'advance',
  setup({ in: x, freq, gain }) {
    const [b0, a1] = derived([freq], () => {
      const cutoff = Math.max(2 * Math.tan(unit.sampleDur * f32(PI) * freq), 0);
      return [cutoff / (cutoff + 2), (cutoff - 2) / (cutoff + 2)];
    });
    const k = clip(gain, 0, 4);
    const stages = times(4, () => filterMemory(f64(0)));
    return () => {
      const shares = [b0, b0 * b0, b0 * b0 * b0, b0 * b0 * b0 * b0];
      const stored = stages.map(({ value }, index) =>
        stages.slice(0, index).reduce((sum, earlier, at) => sum + shares[index - at - 1] * earlier.value, value),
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
