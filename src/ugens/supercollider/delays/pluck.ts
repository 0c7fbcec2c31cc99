'use dsp';

import {
  abs,
  afterBlock,
  type f32,
  f64,
  i32,
  isSignal,
  perBlock,
  ring,
  signal,
  ugen,
  unit,
} from '../../../core/dsp/index.ts';
import { flushDenormal } from '../../parts/decay.ts';
import { interpolate } from '../../parts/frames.ts';
import { flush } from '../../parts/math.ts';
import { ramped } from '../../parts/ramps.ts';
import { risingEdge } from '../../parts/triggers.ts';
import { delayInSamples, lineLength, tuner } from './tuning.ts';

/** Karplus-Strong: a comb with a one-pole filter in its loop. A trigger lets in one delay time of the input. */
export const Pluck = ugen({
  rates: ['ar'],
  inputs: { in: signal(), trig: signal(1), maxdelaytime: 0.2, delaytime: 0.2, decaytime: 1, coef: signal(0.5) },
  first: 'none',
  setup({ in: x, trig, maxdelaytime, delaytime, decaytime, coef }) {
    const line = ring(lineLength(maxdelaytime * unit.sampleRate + 1));
    const tuning = tuner(delaytime, decaytime, {
      inSamples: (seconds) => delayInSamples(seconds, 2, line.length),
      feedbackSteps: 'after',
    });
    const rises = risingEdge();
    const glidingPole = ramped(coef);
    let position: i32 = 0;
    let isFilled = false;
    let burst: i32 = 0;
    let y: f32 = 0;
    // In scsynth this one mix of rates lets the coefficient jump.
    const poleJumps = perBlock(() => isSignal(trig) && isFilled && tuning.isSteady());
    afterBlock(() => {
      y = flush(y);
      isFilled = isFilled || position >= line.length;
    });
    return () => {
      if (rises(trig)) burst = i32(delaytime * unit.sampleRate + 0.5);
      const excitation = burst !== 0 ? x : 0;
      burst = burst > 0 ? burst - 1 : burst;
      const { delay, feedback } = tuning.next();
      const whole = i32(delay);
      const delayed = interpolate(4, delay - whole, (offset) => line[position - whole - offset]);
      const pole = poleJumps ? coef : glidingPole;
      // A delay that grows quickly can reach back to before the start. The filter rests there.
      const isBeforeStart = !isFilled && position + 1 < whole;
      const out: f32 = isBeforeStart ? 0 : (1 - f64(abs(pole))) * delayed + pole * y;
      y = isBeforeStart ? y : out;
      line[position++] = flushDenormal(excitation + feedback * out);
      return out;
    };
  },
});
