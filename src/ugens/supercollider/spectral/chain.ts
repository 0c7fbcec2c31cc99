'use dsp';

// A chain is a control signal: the number of a buffer in each block in which that holds a new spectrum, otherwise -1.
import {
  Area,
  type Floats,
  firstSample,
  floats,
  type i32,
  passesChains,
  type Sample,
  type Signal,
} from '../../../core/dsp/index.ts';
import { type Spectrum, spectrumAt } from './spectrum.ts';

export const NO_FRAME = -1;

/** Runs `use` if the chain has a new spectrum in this block. */
export function onFrame(chain: Signal, use: (spectrum: Spectrum) => void): void {
  if (!(chain < 0)) use(spectrumAt(chain));
}

/** What the `setup` of a PV unit returns: it changes each new spectrum in place, and passes the chain on. */
export function eachFrame(chain: Signal, change: (spectrum: Spectrum) => void): Sample {
  passesChains(chain);
  firstSample(chain);
  return () => {
    onFrame(chain, change);
    return chain < 0 ? NO_FRAME : chain;
  };
}

/** The same for two chains, whose spectra have to come in the same block and be of one size. */
export function eachFramePair(
  chain: Signal,
  other: Signal,
  change: (a: Spectrum, b: Spectrum) => void,
  passed: Signal = chain,
): Sample {
  passesChains(chain, other);
  firstSample(passed);
  return () => {
    const isIdle = chain < 0 || other < 0;
    if (!isIdle) {
      const [a, b] = [spectrumAt(chain), spectrumAt(other)];
      if (a.data.length === b.data.length) change(a, b);
    }
    return isIdle ? NO_FRAME : passed;
  };
}

const kept = new Area('what units keep between spectra', 0);

/** Calls `use` with the unit's floats, unless the spectrum's size has changed since the first. */
export type FrameMemory = (spectrum: Spectrum, use: (memory: Floats, isFirst: boolean) => void) => void;

/** `perBin` floats for each bin and for the pair of DC and Nyquist, zeroed at the first spectrum. Make it in `setup`. */
export function frameMemory(perBin: number): FrameMemory {
  let address: i32 = 0;
  let length: i32 = -1;
  return ({ binCount }, use) => {
    const wanted = perBin * (binCount + 1);
    const isFirst = length < 0;
    if (isFirst) {
      const memory = floats(wanted);
      [address, length] = [memory.address, memory.length];
    }
    if (length === wanted) use(kept.floats(address, length), isFirst);
  };
}
