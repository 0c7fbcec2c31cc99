'use dsp';

// A hall: allpasses smear the sound, and eight damped lines feed each other through a matrix, after Jot (1991).
import {
  allpass,
  delayLine,
  derived,
  hadamard,
  i32,
  mixingMatrix,
  onePole,
  series,
  signal,
  sum,
  ugen,
  unit,
} from 'tssynth/ugen';

/** In milliseconds. No two have a small common multiple, so their echoes do not pile up. */
const DIFFUSERS = [4.7, 3.6, 12.7, 9.3];
const LINES = [41.3, 47.9, 55.1, 61.7, 71.3, 79.9, 89.3, 101.9];

const samplesIn = (milliseconds: number) => i32((milliseconds * unit.sampleRate) / 1000);

export const Hall = ugen({
  rates: ['ar'],
  /** `time` is how many seconds the bass takes to fall by 60 dB. `damping` is from 0 to 1. */
  inputs: { in: signal(), time: 3, damping: 0.3, mix: 0.3 },
  outputs: 2,
  setup({ in: x, time, damping, mix }) {
    const diffuse = series(...DIFFUSERS.map((length) => allpass(samplesIn(length), 0.65)));
    const gains = derived([time], () => LINES.map((length) => 0.001 ** (length / 1000 / Math.max(time, 0.01))));
    const loops = LINES.map(samplesIn).map((length) => ({ length, line: delayLine(length), damp: onePole(damping) }));
    const scatter = mixingMatrix(hadamard(LINES.length));
    return () => {
      const fed = diffuse(x);
      const echoes = loops.map(({ length, line, damp }, index) => gains[index] * damp(line.read(length)));
      for (const [index, echo] of scatter(echoes).entries()) loops[index].line.write(fed + echo);
      const sides = [0, 1].map((side) => sum(echoes.filter((_, index) => index % 2 === side)) / 4);
      return sides.map((wet) => (1 - mix) * x + mix * wet);
    };
  },
});
