'use dsp';

import {
  abs,
  type f32,
  f64,
  i32,
  isFixed,
  isSignal,
  onBlock,
  perBlock,
  signal,
  ugen,
  unit,
} from '../../../core/dsp/index.ts';
import { flushDenormal } from '../../parts/decay.ts';
import { flush } from '../../parts/math.ts';
import { ramped } from '../../parts/ramps.ts';
import { risingEdge } from '../../parts/triggers.ts';
import { circulate, ownRing } from './rings.ts';
import { delayInSamples, lineLength, tuner } from './tuning.ts';

/** Karplus-Strong: a comb with a one-pole filter in its loop. A trigger lets in one delay time of the input. */
export const Pluck = ugen({
  rates: ['ar'],
  inputs: { in: signal(), trig: signal(1), maxdelaytime: 0.2, delaytime: 0.2, decaytime: 1, coef: signal(0.5) },
  first: 'none',
  setup({ in: x, trig, maxdelaytime, delaytime, decaytime, coef }) {
    const size = lineLength(maxdelaytime * unit.sampleRate + 1);
    const inSamples = (seconds: f32): f32 => delayInSamples(seconds, 2, size);
    const ring = ownRing(size, isFixed(delaytime) ? i32(inSamples(delaytime)) : size, true);
    const tuning = tuner(delaytime, decaytime, { inSamples, feedbackSteps: 'after' });
    const rises = risingEdge();
    const glidingPole = ramped(coef);
    let burst: i32 = 0;
    let y: f32 = 0;
    // In scsynth this one mix of rates lets the coefficient jump.
    const poleJumps = perBlock(() => isSignal(trig) && ring.filling.isFull() && tuning.isSteady());
    onBlock(() => {
      circulate(ring, tuning, (line, { delay, feedback }) => {
        if (rises(trig)) burst = i32(delaytime * unit.sampleRate + 0.5);
        const excitation = burst !== 0 ? x : 0;
        burst = burst > 0 ? burst - 1 : burst;
        const pole = poleJumps ? coef : glidingPole;
        const filtered: f32 = (1 - f64(abs(pole))) * line.read(delay, 4) + pole * y;
        // A delay that grows quickly can reach back to before the start. The filter rests there.
        const isHeard = ring.filling.covers(i32(delay) - 1);
        y = isHeard ? filtered : y;
        const out = isHeard ? y : 0;
        line.write(flushDenormal(excitation + feedback * out));
        return out;
      });
      y = flush(y);
    });
  },
});
