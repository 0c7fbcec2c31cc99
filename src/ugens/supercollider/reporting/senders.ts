'use dsp';

// Units that tell clients, or the log, a value.
import {
  bitsOfFloat,
  controls,
  type f32,
  floats,
  held,
  i32,
  isAudio,
  pull,
  reset,
  signal,
  signals,
  ugen,
  unit,
} from '../../../core/dsp/index.ts';
import { risingEdge } from '../../parts/triggers.ts';
import { printValue, sendReply, sendTrigger } from './messages.ts';
import { checkText, splitText } from './texts.ts';

export const SendTrig = ugen({
  inputs: { in: signal(), id: 0, value: signal() },
  outputs: 0,
  first: 'none',
  setup({ in: trigger, id, value }) {
    const rises = risingEdge();
    return () => {
      if (rises(trigger)) sendTrigger(i32(id), bitsOfFloat(value));
    };
  },
});

export const SendReply = ugen({
  inputs: { trig: signal(), replyID: -1, addressAndValues: signals },
  outputs: 0,
  first: 'none',
  check: (spec, def) => checkText(spec, def, 2),
  setup({ trig, replyID, addressAndValues }) {
    const [address, values] = splitText(addressAndValues);
    const message = floats(values.length);
    const rises = risingEdge();
    return () => {
      if (!rises(trig)) return;
      values.forEach((value, index) => {
        message[index] = value;
      });
      sendReply(address, i32(replyID), message);
    };
  },
});

/** Prints its input at each trigger, and sends it too unless `trigid` is negative. */
export const Poll = ugen({
  inputs: { trig: signal(), in: signal(), trigid: -1, label: controls },
  outputs: 0,
  first: 'none',
  check: (spec, def) => checkText(spec, def, 3),
  setup({ trig, in: x, trigid, label }) {
    const [text] = splitText(label);
    const value = isAudio(trig) ? x : held(x);
    const rises = risingEdge();
    return () => {
      if (!rises(trig)) return;
      printValue(text, value, -1);
      if (trigid >= 0) sendTrigger(i32(trigid), bitsOfFloat(value));
    };
  },
});

/** The same for each value of a stream. */
export const Dpoll = ugen({
  rates: ['dr'],
  inputs: { in: 0, trigid: -1, run: 1, label: controls },
  check: (spec, def) => checkText(spec, def, 3),
  setup({ in: source, trigid, run, label }) {
    const [text] = splitText(label);
    return {
      next(): f32 {
        const value = pull(source);
        if (pull(run) > 0) printValue(text, value, unit.sampleIndex);
        if (trigid >= 0) sendTrigger(i32(trigid), bitsOfFloat(value));
        return value;
      },
      reset: () => reset(source),
    };
  },
});
