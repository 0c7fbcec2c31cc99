'use dsp';

import {
  type Floats,
  f32,
  floats,
  i32,
  kernel,
  log10,
  max,
  times,
  ugen,
  unit,
  usesOnlyChains,
} from '../../../core/dsp/index.ts';
import { clip } from '../../parts/math.ts';
import { onFrame } from '../spectral/chain.ts';
import { powerAt } from './measure.ts';
import { cosineRows, MEL_BANDS, melPeaks } from './scales.ts';

/** Each band is a triangle between its neighbours' peaks. Its level is in decibels above a floor of -50. */
const measureMelBands = kernel((data: Floats, levels: Floats): void => {
  const peaks = melPeaks();
  for (let band: i32 = 0; band < MEL_BANDS; band++) {
    const [low, peak, high] = [band > 0 ? i32(peaks[band - 1]) : -1, i32(peaks[band]), i32(peaks[band + 1])];
    let power: f32 = 0;
    for (let bin: i32 = low + 1; bin < high; bin++) {
      const weight = bin <= peak ? f32(bin - low) / f32(peak - low) : f32(high - bin) / f32(high - peak);
      power += (bin === 0 ? data[0] * data[0] : powerAt(data, bin)) * weight;
    }
    levels[band] = 10 * (log10(max(1e-5, power)) + 5);
  }
});

const cepstrumOf = kernel((levels: Floats, coefficients: Floats): void => {
  for (let row: i32 = 0; row < coefficients.length; row++) {
    let sum: f32 = 0;
    for (let band: i32 = 0; band < MEL_BANDS; band++) sum += cosineRows[row * MEL_BANDS + band] * levels[band];
    coefficients[row] = 0.25 * (sum * 0.01 + 1);
  }
});

/** The cosine transform of the levels in 42 mel bands, scaled to lie mostly between 0 and 1. */
export const MFCC = ugen({
  rates: ['kr'],
  inputs: { chain: 0, numcoeff: 13 },
  outputs: 'any',
  first: 'none',
  setup({ chain, numcoeff }) {
    usesOnlyChains(chain);
    const levels = floats(MEL_BANDS);
    const coefficients = floats(clip(i32(numcoeff), 1, MEL_BANDS));
    return () => {
      onFrame(chain, ({ data, complex }) => {
        complex();
        measureMelBands(data, levels);
        cepstrumOf(levels, coefficients);
      });
      return times(unit.outputs, (index) => coefficients[index]);
    };
  },
});
