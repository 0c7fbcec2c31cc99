'use dsp';

// A buffer that holds a spectrum, in complex or in polar form.
import {
  abs,
  chunks,
  eachChunk,
  type Floats,
  type f32,
  gather,
  type Ints,
  type i32,
  ifLess,
  kernel,
  laneOf,
  max,
  min,
  splat,
  sqrt,
  trunc,
  truncatedProduct,
} from '../../../core/dsp/index.ts';
import { BufferField } from '../../../core/memory/layout.ts';
import { bufferAt, descriptors } from '../../parts/buffers.ts';
import { TWO_PI } from '../../parts/math.ts';
import { SINE_SIZE } from '../../parts/sine-tables.ts';
import { longSineTable, phaseTable, SECTOR_SIZE, SLOPE_STEPS } from './polar-tables.ts';
import { type Pair, readPairs, writePairs } from './transform/complex.ts';

export const Form = { samples: 0, complex: 1, polar: 2 } as const;

/** Like a buffer, it is only good for this block. */
export interface Spectrum {
  /** DC and Nyquist, which are real and signed in either form, and then the bins. */
  readonly data: Floats;
  /** A pair of floats for each bin between those two. */
  readonly bins: Floats;
  readonly binCount: i32;
  /** One of `Form`. Assigning it converts nothing. */
  form: i32;
  /** These convert in place if need be, as coarsely as scsynth does, and return `bins`. */
  polar(): Floats;
  complex(): Floats;
}

/** Replaces each pair of `target` by `compute` of it and the others' pairs. `compute` works on vectors. */
export function mapBins(target: Floats, others: readonly Floats[], compute: (...bins: Pair[]) => Pair): void {
  const arrays = [target, ...others];
  eachChunk(
    arrays.map((array) => chunks(array, 8)),
    (fours) => writePairs(fours[0], compute(...fours.map(readPairs))),
  );
  const length = others.reduce((least: i32, other) => min(least, other.length), target.length);
  for (let at: i32 = length & ~7; at < length; at += 2) {
    const [first, second] = compute(...arrays.map((array): Pair => [splat(array[at]), splat(array[at + 1])]));
    target[at] = laneOf(splat(first), 0);
    target[at + 1] = laneOf(splat(second), 0);
  }
}

// The conversions look their tables up in a second pass: in one, each lookup would wait for a long chain of arithmetic.

/** Magnitude and phase follow from the rounded ratio of the smaller part to the larger. Phases run from -π/4 to 7π/4. */
const binsToPolar = kernel((bins: Floats): void => {
  mapBins(bins, [], ([re, im]) => {
    const ifWide = (yes: number, no: number): number => ifLess(abs(im), abs(re), yes, no);
    const larger = ifWide(re, im);
    const step = trunc(SLOPE_STEPS + SLOPE_STEPS * (ifWide(im, re) / larger));
    const slope = step * (1 / SLOPE_STEPS) - 1;
    const sector = ifWide(0, 2 * SECTOR_SIZE) + ifLess(larger, 0, SECTOR_SIZE, 0);
    const ifSound = (yes: number, no: number): number => ifLess(0, abs(larger), yes, no);
    return [ifSound(sqrt(1 + slope * slope) * abs(larger), 0), ifSound(sector + step, SLOPE_STEPS)];
  });
  mapBins(bins, [], ([magnitude, entry]) => [magnitude, gather(phaseTable, entry)]);
});

const binsToComplex = kernel((bins: Floats): void => {
  mapBins(bins, [], ([magnitude, phase]) => [magnitude, truncatedProduct(phase, SINE_SIZE / TWO_PI)]);
  mapBins(bins, [], ([magnitude, step]) => {
    const scaled = (lead: number): number => magnitude * gather(longSineTable.part(lead, SINE_SIZE), step);
    return [scaled(SINE_SIZE / 4), scaled(0)];
  });
});

export function spectrumAt(bufferNumber: f32): Spectrum {
  const { data, descriptor } = bufferAt(bufferNumber);
  const form: Ints = descriptors.ints(descriptor + BufferField.coordinates, 1);
  const binCount = max((data.length - 2) >> 1, 0);
  const bins = data.part(2, 2 * binCount);
  const converting = (from: number, to: number, convert: typeof binsToPolar) => (): Floats => {
    if (form[0] === from) {
      convert(bins);
      form[0] = to;
    }
    return bins;
  };
  return {
    data,
    bins,
    binCount,
    get form(): i32 {
      return form[0];
    },
    set form(value: i32) {
      form[0] = value;
    },
    polar: converting(Form.complex, Form.polar, binsToPolar),
    complex: converting(Form.polar, Form.complex, binsToComplex),
  };
}
