'use dsp';

import {
  afterFirst,
  eachSample,
  f32,
  f64,
  i32,
  max,
  onBlock,
  server,
  signal,
  ugen,
  unit,
} from '../../../core/dsp/index.ts';
import { randomBipolar } from '../../parts/random.ts';
import { wrap } from '../../parts/ranges.ts';
import { withShortCut } from '../../parts/scans.ts';
import { risingEdge } from '../../parts/triggers.ts';
import { parabolas, phaseStep } from './low-frequency.ts';

/** Bends a frequency up and down, with a new rate and depths for each cycle. After `delay` it fades in over `onset`. */
export const Vibrato = ugen({
  inputs: {
    freq: signal(440),
    rate: 6,
    depth: 0.02,
    delay: 0,
    onset: 0,
    rateVariation: 0.04,
    depthVariation: 0.1,
    iphase: 0,
    trig: 0,
  },
  setup({ freq, rate, depth, delay, onset, rateVariation, depthVariation, iphase, trig }) {
    let phase: f64 = 0;
    let step: f64 = 0;
    let upDepth: f32 = 0;
    let downDepth: f32 = 0;
    let waiting: i32 = 0;
    let fading: i32 = 0;
    let fadeStep: f64 = 0;
    let fade: f64 = 0;

    const varied = (mean: f32, variation: f32): f32 => mean * (1 + variation * randomBipolar());
    const drawCycle = (): void => {
      step = varied(phaseStep(rate, 4), rateVariation);
      upDepth = varied(depth, depthVariation);
      downDepth = varied(depth, depthVariation);
    };
    const start = (): void => {
      phase = 4 * f64(wrap(iphase, 0, 1)) - 1;
      drawCycle();
      waiting = i32(delay * unit.sampleRate);
      fading = max(0, i32(onset * unit.sampleRate));
      fadeStep = 1 / (1 + fading);
      fade = fadeStep;
    };

    start();
    // Since 3.14 the first sample is taken back, but for its part in the delay and the fade.
    const rewinds = server.follows('3.14');
    if (rewinds) {
      const cycle = [phase, step, upDepth, downDepth];
      afterFirst(() => {
        [phase, step, upDepth, downDepth] = cycle;
      });
    }
    const rises = risingEdge();
    onBlock(() => {
      if (rewinds && unit.isStarting ? trig > 0 : rises(trig)) start();
    });
    const next = (): f32 => {
      if (waiting > 0) {
        waiting--;
        return freq;
      }
      const isLower = phase >= 1 && phase < 3;
      if (phase >= 3) {
        phase -= 4;
        drawCycle();
      }
      const bend = (fading > 0 ? f32(fade) : 1) * (isLower ? downDepth : upDepth) * parabolas(phase, isLower);
      phase += step;
      fade += fadeStep;
      fading = max(0, fading - 1);
      return freq * (1 + bend);
    };
    /** With a margin for the rounding of the steps. */
    const staysInArch = (): boolean =>
      waiting <= 0 && fading === 0 && step >= 0 && phase + step * unit.frames < (phase < 1 ? 0.999 : 2.999);
    return withShortCut(next, staysInArch, () => {
      const isLower = phase >= 1;
      eachSample(() => {
        const bend = (isLower ? downDepth : upDepth) * parabolas(phase, isLower);
        phase += step;
        return freq * (1 + bend);
      });
    });
  },
});
