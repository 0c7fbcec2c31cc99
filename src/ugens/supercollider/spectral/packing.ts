'use dsp';

// Single bins as demand-rate values, and back. A def may have thousands of these, so their code is in kernels.
import {
  atan2,
  controls,
  cos,
  type Floats,
  type f32,
  hypot,
  i32,
  kernel,
  min,
  pick,
  pull,
  sin,
  times,
  ugen,
} from '../../../core/dsp/index.ts';
import { ownBlockCount } from '../../parts/buses.ts';
import { fillFloats } from '../../parts/runs.ts';
import { eachFrame } from './chain.ts';
import { spectrumAt } from './spectrum.ts';

const measureBin = kernel((chain: f32, bin: i32, nyquist: i32, isPhase: boolean): f32 => {
  const isEnd = bin === 0 || bin === nyquist;
  if (isEnd && isPhase) return 0;
  const { data, complex } = spectrumAt(chain);
  complex();
  if (isEnd) return data[bin === 0 ? 0 : 1];
  const [re, im] = [data[2 * bin], data[2 * bin + 1]];
  return isPhase ? atan2(im, re) : hypot(re, im);
});

/** A bin's magnitude or phase, as it was when first pulled in the block of the latest spectrum. */
export const Unpack1FFT = ugen({
  rates: ['dr'],
  inputs: { chain: 0, bufsize: 0, binindex: 0, whichmeasure: 0 },
  setup({ chain, bufsize, binindex, whichmeasure }) {
    const [bin, nyquist, isPhase] = [i32(binindex), i32(bufsize) >> 1, whichmeasure !== 0];
    let value: f32 = 0;
    let measuredAt: i32 = -1;
    const next = (): f32 => {
      if (!(chain < 0) && measuredAt !== ownBlockCount()) {
        value = measureBin(chain, bin, nyquist, isPhase);
        measuredAt = ownBlockCount();
      }
      return value;
    };
    return { next, reset: next };
  },
});

const packBin = kernel((data: Floats, bin: i32, magnitude: f32, phase: f32): void => {
  data[2 * bin] = magnitude * cos(phase);
  data[2 * bin + 1] = magnitude * sin(phase);
});

/** Pulls a magnitude and a phase for each bin from `frombin` to `tobin`. Each is written before the next is pulled. */
export const PackFFT = ugen({
  rates: ['kr'],
  inputs: { chain: 0, bufsize: 0, frombin: 0, tobin: 0, zeroothers: 0, numValues: 0, magsphases: controls },
  check: ({ inputs }) => (inputs.length >= 8 ? undefined : 'needs a magnitude and a phase'),
  setup({ chain, frombin, tobin, zeroothers, numValues, magsphases }) {
    const [first, last, count, clears] = [i32(frombin), i32(tobin), i32(numValues), zeroothers > 0];
    return eachFrame(chain, ({ data, binCount, complex }) => {
      const bins = complex();
      if (first === 0) data[0] = pull(magsphases[0]);
      else if (clears) data[0] = 0;
      // This is only the last magnitude if `frombin` is 0, in scsynth too.
      if (last === binCount + 1) data[1] = pick(magsphases, count - 2 - 2 * first, (input) => pull(input));
      else if (clears) data[1] = 0;
      const highest = min(binCount, last);
      times(magsphases.length >> 1, (pair) => {
        const bin = first + pair;
        if (bin >= 1 && bin <= highest) packBin(data, bin, pull(magsphases[2 * pair]), pull(magsphases[2 * pair + 1]));
      });
      if (clears) {
        fillFloats(bins.part(0, 2 * (first - 1)), 0);
        fillFloats(bins.part(2 * highest), 0);
      }
    });
  },
});
