'use dsp';

import { f32, f64, i32, signal, type UGen, ugen, variableLike } from '../../../src/core/dsp/index.ts';

/** x + 10 x1 + 100 x2, with the memory in this type. It starts with 7 and 5. */
const weighing = (type: (value: number) => number): UGen =>
  ugen({
    inputs: { x: signal() },
    first: 'none',
    setup({ x }) {
      const [x1, x2] = [variableLike(type(7)), variableLike(type(5))];
      return () => {
        const now = type(x);
        const sum = now + 10 * x1.value + 100 * x2.value;
        [x1.value, x2.value] = [now, x1.value];
        return f32(sum);
      };
    },
  });

export const Floats = weighing(f32);
export const Doubles = weighing(f64);
export const Integers = weighing(i32);
