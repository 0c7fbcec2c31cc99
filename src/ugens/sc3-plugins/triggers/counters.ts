'use dsp';

import { type f32, isFixed, risingEdge, type Sample, type Signal, signal, ugen, unit, wrap } from '../../public.ts';

/** Adds `step` at each trigger, and jumps to `resetval` at each reset. */
function summing(
  { trig, step, reset, resetval }: Record<'trig' | 'step' | 'reset' | 'resetval', Signal>,
  confine: (x: f32) => f32,
): Sample {
  const [isTriggered, isReset] = [risingEdge(), risingEdge()];
  let sum: f32 = resetval;
  return () => {
    const [adds, restarts] = [isTriggered(trig), !(unit.isAudio && isFixed(reset)) && isReset(reset)];
    if (restarts || adds) sum = confine(restarts ? resetval : sum + step);
    return sum;
  };
}

export const Summer = ugen({
  inputs: { trig: signal(), step: signal(1), reset: signal(), resetval: 0 },
  first: 'none',
  setup: (inputs) => summing(inputs, (x) => x),
});

export const WrapSummer = ugen({
  inputs: { trig: signal(), step: signal(1), min: 0, max: 1, reset: signal(), resetval: 0 },
  first: 'none',
  setup: (inputs) => summing(inputs, (x) => wrap(x, inputs.min, inputs.max)),
});
