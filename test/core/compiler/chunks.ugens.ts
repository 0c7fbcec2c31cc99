'use dsp';

import {
  chunks,
  chunksFromEnd,
  eachChunk,
  type Floats,
  floats,
  gather,
  i32,
  ifLess,
  onBlock,
  output,
  samplesOf,
  setVector,
  signal,
  truncatedProduct,
  ugen,
  vectorAt,
  workspace,
} from '../../../src/core/dsp/index.ts';

const blockwise = (work: (input: Floats, result: Floats, a: i32, b: i32) => void) =>
  ugen({
    inputs: { x: signal(), a: 0, b: 0 },
    first: 'none',
    setup({ x, a, b }) {
      const result = floats(8);
      onBlock(() => {
        work(samplesOf(x), result, i32(a), i32(b));
        for (let i: i32 = 0; i < 8; i++) output()[i] = result[i];
      });
    },
  });

/** The last float of each chunk, and the one after it, which is out of reach. */
export const Ends = blockwise((input, result, width, step) =>
  eachChunk([chunks(input, width, step)], ([chunk], turn) => {
    result[turn] = chunk[width - 1] + chunk[width];
  }),
);

export const Backwards = blockwise((input, result) => {
  const copy = workspace(8);
  eachChunk([chunksFromEnd(input, 3), chunks(copy, 1)], ([from, to]) => {
    to[0] = from[0];
  });
  for (const i of [0, 1]) result[i] = copy[i];
});

const lanewise = (compute: (x: number, input: Floats) => number) =>
  blockwise((input, result) => {
    for (const at of [0, 4]) setVector(result, at, compute(vectorAt(input, at), input));
  });

export const Smaller = lanewise((x) => ifLess(x, 13, x, -1));
export const Gathered = lanewise((x, input) => gather(input, 21 - 2 * x));
export const Truncated = lanewise((x) => truncatedProduct(3 * x - 35, 1 - 1e-12));
