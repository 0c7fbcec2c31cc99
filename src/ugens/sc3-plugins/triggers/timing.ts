'use dsp';

import {
  bufferAt,
  clip,
  type Field,
  f32,
  f64,
  floor,
  i32,
  max,
  min,
  pull,
  risingEdge,
  type Sample,
  type Signal,
  setDone,
  signal,
  ugen,
  unit,
  variableLike,
} from '../../public.ts';

/** An impulse every `numBeats` beats. Both inputs are read, or pulled, at each impulse. */
export const Metro = ugen({
  inputs: { bpm: signal(), numBeats: signal() },
  setup({ bpm, numBeats }) {
    let left: i32 = 0;
    return () => {
      const isDue = left <= 0;
      if (isDue) {
        const [tempo, beats] = [pull(bpm), pull(numBeats)];
        if (tempo > 0)
          left = i32(clip(floor(f32((60 / f64(tempo)) * beats * unit.sampleRate) + f64(0.5)), 2, 2 ** 31 - 1));
        else setDone();
      }
      left = max(left - 1, 0);
      return isDue ? 1 : 0;
    };
  },
});

/** Plays a buffer of times. `pass` runs when the next has come, with the list, and moves on. */
function timeList(
  { bufnum, reset, numframes }: Record<'bufnum' | 'reset' | 'numframes', Signal>,
  start: () => f64,
  pass: (next: Field, clock: Field, isDue: () => boolean) => void,
): Sample {
  const rises = risingEdge();
  const [next, clock] = [variableLike(i32(0)), variableLike(f64(start()))];
  return () => {
    const { data } = bufferAt(bufnum);
    if (data.length === 0) return 0;
    if (rises(reset)) [next.value, clock.value] = [0, start()];
    const isDue = (): boolean => next.value < min(i32(numframes), data.length) && data[next.value] <= f32(clock.value);
    const fires = isDue();
    if (fires) pass(next, clock, isDue);
    clock.value += unit.sampleDur;
    return fires ? 1 : 0;
  };
}

/** Triggers at the times in a buffer. */
export const ListTrig = ugen({
  rates: ['kr'],
  inputs: { bufnum: 0, reset: 0, offset: 0, numframes: 0 },
  first: 'none',
  setup: ({ offset, ...list }) =>
    timeList(
      list,
      () => -offset,
      (next, _clock, isDue) => {
        while (isDue()) next.value++;
      },
    ),
});

/** Triggers after the intervals in a buffer. */
export const ListTrig2 = ugen({
  rates: ['kr'],
  inputs: { bufnum: 0, reset: 0, numframes: 0 },
  first: 'none',
  setup: (list) =>
    timeList(
      list,
      () => 0,
      (next, clock) => {
        [next.value, clock.value] = [next.value + 1, 0];
      },
    ),
});
