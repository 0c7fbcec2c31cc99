'use dsp';

import { type f32, i32, isBelow, pull, server, signal, ugen, unit } from '../../../core/dsp/index.ts';
import { seedRandom, useGenerator } from '../../parts/random.ts';
import { risingEdge } from '../../parts/triggers.ts';

export const RandSeed = ugen({
  rates: ['ar', 'kr', 'ir'],
  inputs: { trig: signal(), seed: 56789 },
  setup({ trig, seed }) {
    const rises = risingEdge();
    return () => {
      if (rises(trig)) seedRandom(i32(pull(seed, unit.frames - 1)));
      return 0;
    };
  },
});

export const RandID = ugen({
  rates: ['kr', 'ir'],
  inputs: { id: 0 },
  setup({ id }) {
    let last: f32 = -1;
    return () => {
      if (id !== last && isBelow(i32(id), server.config.randomGenerators)) useGenerator(i32(id));
      last = id;
      return 0;
    };
  },
});
