'use dsp';

import { f32, f64, libc, PI, risingEdge, signal, ugen, unit } from '../../public.ts';

/** Kaegi and Tempelaars's voice (1978): each trigger starts a burst of sin² pulses, each `decay` times the last. */
export const VOSIM = ugen({
  rates: ['ar'],
  inputs: { trig: signal(0.1), freq: signal(400), nCycles: signal(1), decay: signal(0.9) },
  first: 'none',
  setup({ trig, freq, nCycles, decay }) {
    const rises = risingEdge();
    let phase: f32 = 0;
    let sine: f32 = 0;
    let level: f32 = 1;
    let ratio: f32 = decay;
    let pulsesLeft: f32 = nCycles;
    let y: f32 = 0;
    return () => {
      const [late, isTriggered, isSounding] = [y, rises(trig), phase > 0 && pulsesLeft >= 0];
      if (isTriggered && !isSounding) [level, ratio, pulsesLeft] = [1, decay, nCycles];
      if (isTriggered || isSounding) {
        const before = sine;
        sine = libc.sinf(phase);
        y = sine * sine * level;
        // Leaving zero counts as the end of a pulse too.
        if (isSounding && before * sine <= 0) [level, pulsesLeft] = [level * ratio, pulsesLeft - 1];
        phase += f32((freq * 2 * f64(PI)) / unit.sampleRate);
      } else if (pulsesLeft <= 0) phase = 0;
      return late;
    };
  },
});
