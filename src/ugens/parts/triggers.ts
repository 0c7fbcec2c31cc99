'use dsp';

import type { f32 } from '../../core/dsp/index.ts';

/** Makes a detector that is true when its value goes from zero or less to above zero. Make it in `setup`. */
export function risingEdge(initial: f32 = 0): (value: f32) => boolean {
  let previous: f32 = initial;
  return (value: f32): boolean => {
    const rises = value > 0 && previous <= 0;
    previous = value;
    return rises;
  };
}
