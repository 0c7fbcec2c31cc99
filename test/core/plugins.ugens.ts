'use dsp';

import { type Floats, type f32, type i32, kernel, ugen } from '../../src/core/dsp/index.ts';

/** Gives the table's items in turn. */
export const playerOf = (values: Floats) =>
  ugen({
    inputs: {},
    first: 'none',
    setup() {
      let index: i32 = 0;
      return () => values[index++ & 3];
    },
  });

/** Each has a kernel of the same name. */
export function scalerBy(factor: number) {
  const scaled = kernel((x: f32): f32 => x * factor);
  return ugen({ inputs: {}, setup: () => () => scaled(1) });
}

export const callerOf = (call: () => number, takesEvents = false) =>
  ugen({ inputs: {}, takesEvents, setup: () => () => call() });
