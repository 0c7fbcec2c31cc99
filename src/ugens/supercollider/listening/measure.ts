'use dsp';

import { type Floats, type f32, type i32, type Sample, type Signal, usesOnlyChains } from '../../../core/dsp/index.ts';
import { onFrame } from '../spectral/chain.ts';
import type { Spectrum } from '../spectral/spectrum.ts';

/** The squared magnitude of a pair in complex form. */
export function powerAt(pairs: Floats, index: i32): f32 {
  const [re, im] = [pairs[2 * index], pairs[2 * index + 1]];
  return re * re + im * im;
}

/** What the `setup` of an analyser returns: it measures each new spectrum, and holds the result until the next. */
export function measuring(chain: Signal, measure: (spectrum: Spectrum) => number): Sample {
  usesOnlyChains(chain);
  let result: f32 = 0;
  return () => {
    onFrame(chain, (spectrum) => {
      result = measure(spectrum);
    });
    return result;
  };
}
