'use dsp';

// UGens that cut a sound at its zero crossings.
import { f32, floats, i32, libc, max, min, randomUnit, signal, ugen, unit } from '../../public.ts';

/** Makes a detector that is true when its value goes from below zero to zero or more. Make it in `setup`. */
function cycleStart(): (x: f32) => boolean {
  let previous: f32 = 0;
  return (x: f32): boolean => {
    const starts = previous < 0 && x >= 0;
    previous = x;
    return starts;
  };
}

const AT_RANDOM = 2;

/** Silences `drop` of every `outof` cycles: the first ones, or in mode 2 random ones. */
export const WaveLoss = ugen({
  inputs: { in: signal(), drop: 20, outof: 40, mode: 1 },
  setup({ in: x, drop, outof, mode }) {
    const startsCycle = cycleStart();
    let cycle: i32 = 0;
    let isHeard = true;
    return () => {
      if (startsCycle(x)) {
        cycle = cycle + 1 >= i32(outof) ? 0 : cycle + 1;
        if (i32(mode) === AT_RANDOM) isHeard = randomUnit() >= f32(i32(drop)) / f32(i32(outof));
        else isHeard = cycle >= i32(drop);
      }
      return isHeard ? x : 0;
    };
  },
});

/** Records a few cycles at a time over the last few, which it plays `pitchratio` times as fast. */
export const Squiz = ugen({
  inputs: { in: signal(), pitchratio: 2, zcperchunk: 1, memlen: 0.1 },
  setup({ in: x, pitchratio, zcperchunk, memlen }) {
    const memory = floats(i32(memlen * unit.sampleRate));
    const startsCycle = cycleStart();
    let written: i32 = 0;
    let position: f32 = 0;
    let cycles: i32 = 0;
    return () => {
      const y = memory[i32(position)];
      position += min(max(pitchratio, 1), f32(memory.length));
      const isNewCycle = startsCycle(x);
      cycles += isNewCycle ? 1 : 0;
      if (++written === memory.length || (isNewCycle && cycles >= i32(zcperchunk))) {
        [written, position, cycles] = [0, 0, 0];
      }
      memory[written] = x;
      return y;
    };
  },
});

/** Multiplies random half cycles. It draws from the C library, so RandSeed has no hold on it. */
export const Disintegrator = ugen({
  rates: ['ar'],
  inputs: { in: signal(), probability: 0.5, multiplier: 0 },
  setup({ in: x, probability, multiplier }) {
    let previous: f32 = 0;
    let isChosen = false;
    return () => {
      if ((previous > 0 && x < 0) || (previous < 0 && x > 0)) isChosen = f32(libc.rand()) < probability * 2 ** 31;
      previous = x;
      return isChosen ? x * multiplier : x;
    };
  },
});
