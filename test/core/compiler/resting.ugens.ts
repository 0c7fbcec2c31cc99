'use dsp';

import { type f32, perBlock, signal, type UGen, ugen } from '../../../src/core/dsp/index.ts';

/** Three levels that start at -0, and rise by 1, 2 and 3 times `slope` in each sample. The last one's sign is heard. */
const climbing = (rest: number): UGen =>
  ugen({
    inputs: { x: signal(), slope: 0 },
    first: 'none',
    setup({ x, slope }) {
      const steps = [1, 2, 3].map((factor) => perBlock(() => (slope !== 0 ? slope * factor : rest)));
      let a: f32 = -0;
      let b: f32 = -0;
      let c: f32 = -0;
      let y: f32 = 0;
      return () => {
        a += steps[0];
        b += steps[1];
        c += steps[2];
        y = 0.5 * y + x * a + b + (1 / c < 0 ? 100 : 0);
        return y;
      };
    },
  });

export const RestsAtZero = climbing(0);
export const RestsAtMinusZero = climbing(-0);
