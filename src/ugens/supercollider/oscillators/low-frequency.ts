'use dsp';

// Plain geometric waves, which alias. Like scsynth's, all but LFSaw run away when the frequency is negative.
import {
  f32,
  f64,
  firstSample,
  isAudio,
  isFixed,
  type Signal,
  server,
  signal,
  ugen,
  unit,
} from '../../../core/dsp/index.ts';
import { clip } from '../../parts/math.ts';
import { wrap } from '../../parts/ranges.ts';

/** What one sample adds to a phase whose cycle has the given length. */
export const phaseStep = (freq: Signal, cycle: number): f32 => freq * f32(cycle * unit.sampleDur);

/** An arch from 0 up to 1 and back for a phase in [-1, 1), or the lower arch for one in [1, 3). */
export function parabolas(phase: f64, isLower: boolean): f32 {
  const z: f32 = isLower ? phase - 2 : phase;
  return isLower ? z * z - 1 : 1 - z * z;
}

/** Since 3.14, the first phase is brought into the cycle. */
const startingPhase = (iphase: f64, cycle: number): f64 =>
  server.follows('3.14') ? wrap(f64(iphase), 0, cycle) : iphase;

const inputs = { freq: signal(440), iphase: 0 };

export const LFSaw = ugen({
  inputs,
  first: 'peek since 3.14',
  setup({ freq, iphase }) {
    let phase: f64 = iphase;
    return () => {
      const now = phase;
      const step = phaseStep(freq, 2);
      phase += step;
      if (isAudio(freq) && !unit.isStarting) {
        if (phase >= 1) phase -= 2;
        else if (phase <= -1) phase += 2;
      } else {
        // Only the end that it is heading for wraps.
        const direction: f64 = step >= 0 ? 1 : -1;
        if (phase * direction >= 1) phase -= 2 * direction;
      }
      return now;
    };
  },
});

export const LFTri = ugen({
  inputs,
  first: 'peek since 3.14',
  setup({ freq, iphase }) {
    let phase: f64 = startingPhase(iphase, 4);
    return () => {
      const now = phase;
      phase += phaseStep(freq, 4);
      if (phase >= 3) phase -= 4;
      return now > 1 ? 2 - now : now;
    };
  },
});

/** Nearly a cosine. */
export const LFPar = ugen({
  inputs,
  first: 'peek since 3.14',
  setup({ freq, iphase }) {
    let phase: f64 = iphase;
    return () => {
      let y: f32 = 0;
      if (phase < 1) y = parabolas(phase, false);
      else if (phase < 3) y = parabolas(phase, true);
      else {
        phase -= 4;
        y = parabolas(phase, false);
      }
      phase += phaseStep(freq, 4);
      return y;
    };
  },
});

/** Nearly a sine: a triangle through the smoothstep curve. */
export const LFCub = ugen({
  inputs,
  first: 'peek since 3.14',
  setup({ freq, iphase }) {
    let phase: f64 = f64(iphase) + 0.5;
    return () => {
      const isFalling = phase >= 1 && phase < 2;
      if (phase >= 2) phase -= 2;
      const z: f32 = isFalling ? 2 - phase : phase;
      phase += phaseStep(freq, 2);
      return z * z * (6 - 4 * z) - 1;
    };
  },
});

/** One for `width` of each cycle, then zero. A new width takes effect with the next cycle. */
export const LFPulse = ugen({
  inputs: { ...inputs, width: 0.5 },
  first: 'peek since 3.14',
  setup({ freq, iphase, width }) {
    let phase: f64 = iphase;
    let duty: f64 = width;
    return () => {
      let isHigh: boolean = phase < duty;
      if (phase >= 1) {
        phase -= 1;
        duty = width;
        // However narrow the shorter part is, it gets this sample.
        isHigh = duty <= 0.5;
      }
      phase += phaseStep(freq, 1);
      return isHigh ? f32(1) : 0;
    };
  },
});

/** Rises for `width` of each cycle and falls for the rest. A new width takes effect with the next cycle. */
export const VarSaw = ugen({
  inputs: { ...inputs, width: 0.5 },
  first: 'peek since 3.14',
  setup({ freq, iphase, width }) {
    let phase: f64 = startingPhase(iphase, 1);
    let duty: f32 = 0;
    let rise: f32 = 0;
    let fall: f32 = 0;
    const takeWidth = (): void => {
      duty = clip(width, 0.001, 0.999);
      rise = 2 / duty;
      fall = 2 / (1 - duty);
    };
    takeWidth();
    if (!server.follows('3.14')) firstSample(0);
    return () => {
      if (phase >= 1) {
        phase -= 1;
        if (!isFixed(width)) takeWidth();
      }
      const height: f32 = phase < duty ? phase * rise : (1 - phase) * fall;
      phase += phaseStep(freq, 1);
      return height - 1;
    };
  },
});

/** A sawtooth that starts again, between samples, with each cycle of `syncFreq`. */
export const SyncSaw = ugen({
  inputs: { syncFreq: signal(440), sawFreq: signal(440) },
  setup({ syncFreq, sawFreq }) {
    let sync: f64 = 0;
    let saw: f64 = 0;
    return () => {
      const now = saw;
      const [syncStep, sawStep] = [phaseStep(syncFreq, 2), phaseStep(sawFreq, 2)];
      saw += sawStep;
      if (saw >= 1) saw -= 2;
      sync += syncStep;
      if (sync >= 1) {
        sync -= 2;
        saw = ((sync + 1) * sawStep) / syncStep - 1;
      }
      return now;
    };
  },
});
