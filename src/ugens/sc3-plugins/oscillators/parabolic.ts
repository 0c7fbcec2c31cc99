'use dsp';

// Välimäki's "differentiated polynomial waves" (2005, 2010): the differences of a saw's integrals alias less than it does.
import { f32, type f64, isAudio, signal, ugen, unit } from '../../public.ts';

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
