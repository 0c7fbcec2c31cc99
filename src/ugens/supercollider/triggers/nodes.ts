'use dsp';

// Units that free and pause nodes.
import { firstSample, i32, isDone, type UGen, ugen } from '../../../core/dsp/index.ts';
import { doneAction, FREE_SELF } from '../../parts/services.ts';
import { risingEdge } from '../../parts/triggers.ts';
import { endNode, runNode } from './node-calls.ts';

const PAUSE_SELF = 1;

function atTrigger(action: number): UGen {
  return ugen({
    rates: ['kr'],
    inputs: { in: 0 },
    outputs: 0,
    first: 'peek',
    setup({ in: trigger }) {
      const rises = risingEdge();
      return () => {
        if (rises(trigger)) doneAction(action);
      };
    },
  });
}

export const FreeSelf = atTrigger(FREE_SELF);
export const PauseSelf = atTrigger(PAUSE_SELF);

export const Done = ugen({
  rates: ['kr'],
  inputs: { src: 0 },
  setup({ src }) {
    return () => (isDone(src) ? 1 : 0);
  },
});

/** Passes its input on until that is done. It acts once, and is silent from then on. */
function whenDone(action: number): UGen {
  return ugen({
    rates: ['kr'],
    inputs: { src: 0 },
    setup({ src }) {
      let hasActed = false;
      return () => {
        if (hasActed) return 0;
        hasActed = isDone(src);
        if (hasActed) doneAction(action);
        return src;
      };
    },
  });
}

export const FreeSelfWhenDone = whenDone(FREE_SELF);
export const PauseSelfWhenDone = whenDone(PAUSE_SELF);

export const Free = ugen({
  rates: ['kr'],
  inputs: { trig: 0, id: 0 },
  setup({ trig, id }) {
    const rises = risingEdge();
    firstSample(trig);
    return () => {
      if (rises(trig)) endNode(i32(id));
      return trig;
    };
  },
});

/** Pauses a node when the gate becomes zero, and resumes it when the gate leaves zero. */
export const Pause = ugen({
  rates: ['kr'],
  inputs: { gate: 0, id: 0 },
  setup({ gate, id }) {
    let runs: i32 = 1;
    firstSample(gate);
    return () => {
      const wanted = gate === 0 ? 0 : 1;
      if (wanted !== runs) runNode(i32(id), wanted);
      runs = wanted;
      return gate;
    };
  },
});
