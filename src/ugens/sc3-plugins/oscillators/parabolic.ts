'use dsp';

// Välimäki's "differentiated polynomial waves" (2005, 2010): the differences of a saw's integrals alias less than it does.
import { abs, clip, f32, f64, isAudio, max, signal, times, ugen, unit, variableLike } from '../../public.ts';

/** The difference of a squared saw. */
export const SawDPW = ugen({
  inputs: { freq: signal(440), iphase: 0 },
  setup({ freq, iphase }) {
    const rate = unit.sampleRate;
    let phase: f64 = iphase;
    let parabola: f32 = 0;
    let hasMoved = false;
    return () => {
      const step = freq * f32(2 * unit.sampleDur);
      phase += step;
      phase -= phase >= 1 ? 2 : 0;
      phase += phase < -1 ? 2 : 0;
      const before = parabola;
      parabola = phase * phase;
      // The original corrects the level for high notes only when it follows a signal.
      const gain: f32 =
        isAudio(freq) || unit.isStarting ? rate / (8 * freq * (1 - freq / rate)) : 1 / (4 * step * (1 - step / rate));
      hasMoved ||= freq !== 0;
      return (parabola - before) * (hasMoved ? gain : 0);
    };
  },
});

/** Makes the `order`th difference of a sequence. */
function differences(order: number): (x: f64) => f64 {
  const last = times(order, () => variableLike(f64(0)));
  return (x: f64): f64 =>
    last.reduce((value: f64, before) => {
      const change = value - before.value;
      before.value = value;
      return change;
    }, x);
}

const stepOf = (freq: f64): f64 => max(freq, 1e-6) / unit.sampleRate;

/** The second difference of a cubic. */
export const DPW3Tri = ugen({
  rates: ['ar'],
  inputs: { freq: 440 },
  first: 'none',
  setup({ freq }) {
    const second = differences(2);
    let phase: f64 = 0.75;
    return () => {
      phase += stepOf(freq);
      phase -= phase >= 1 ? 1 : 0;
      const [triangle, period] = [0.5 - abs(2 * phase - 1), 1 / stepOf(freq)];
      return ((period * period) / 12) * second((triangle * triangle - 0.75) * triangle);
    };
  },
});

/** The third difference of a quartic. Below 600 Hz it fades into the first of a parabola, which has a softer start. */
export const DPW4Saw = ugen({
  rates: ['ar'],
  inputs: { freq: 440 },
  first: 'none',
  setup({ freq }) {
    const [first, third] = [differences(1), differences(3)];
    let phase: f64 = 0.5;
    let low: f64 = 0;
    return () => {
      phase += stepOf(freq);
      phase -= phase > 1 ? 1 : 0;
      const [square, period] = [(2 * phase - 1) * (2 * phase - 1), 1 / stepOf(freq)];
      const high = ((period * period * period) / 192) * third(square * square - 2 * square);
      const fade = clip((f64(freq) - 400) / 200, 0, 1);
      const y = fade * fade * high + (1 - fade * fade) * low;
      // A sample late, as the third difference is.
      low = (period / 4) * first(square);
      return y;
    };
  },
});
