'use dsp';

import {
  chunks,
  eachChunk,
  type Floats,
  f32,
  type f64,
  i32,
  kernel,
  setVector,
  splat,
  times,
  ugen,
  variableLike,
  vectorAt,
} from '../../../core/dsp/index.ts';
import { clip } from '../../parts/math.ts';
import { fillFloats } from '../../parts/runs.ts';
import { eachFrame } from './chain.ts';
import { readPairs, writePairs } from './transform/complex.ts';
import { spectralWorkspace } from './transform/real.ts';
import { MAX_FFT_SIZE } from './transform/tables.ts';

/** Wider means keep a running total, which rounds differently from scsynth's sums but takes linear time. */
const MAX_SUMMED_WIDTH = 32;
/** The sums that are built side by side. */
const BATCH = 16;

/** Replaces each value by the sum of the `count` that start with it. */
function sumInOrder(values: Floats, count: i32): void {
  eachChunk([chunks(values, count + BATCH - 1, BATCH), chunks(values, BATCH)], ([span, sums]) => {
    const totals = times(BATCH / 4, () => variableLike(splat(0)));
    eachChunk([chunks(span, BATCH, 1)], ([terms]) => {
      for (const [k, total] of totals.entries()) total.value += vectorAt(terms, 4 * k);
    });
    for (const [k, total] of totals.entries()) setVector(sums, 4 * k, total.value);
  });
}

function sumRunning(values: Floats, count: i32): void {
  let total: f64 = 0;
  for (let at: i32 = 0; at < count - 1; at++) total += values[at];
  eachChunk([chunks(values, 1), chunks(values.part(count - 1), 1)], ([leaving, entering]) => {
    const sum = total + entering[0];
    total = sum - leaving[0];
    leaving[0] = sum;
  });
}

const smearBins = kernel((bins: Floats, width: i32, work: Floats): void => {
  const binCount = bins.length >> 1;
  const values = work.part(0, binCount + 2 * width + BATCH);
  const magnitudes = values.part(width, binCount);
  fillFloats(values.part(0, width), 0);
  fillFloats(values.part(width + binCount), 0);
  eachChunk([chunks(bins, 8), chunks(magnitudes, 4)], ([from, to]) => setVector(to, 0, readPairs(from)[0]));
  for (let bin: i32 = binCount & ~3; bin < binCount; bin++) magnitudes[bin] = bins[2 * bin];

  const count = 2 * width + 1;
  if (width <= MAX_SUMMED_WIDTH) sumInOrder(values, count);
  else sumRunning(values, count);

  const scale = 1 / f32(count);
  eachChunk([chunks(bins, 8), chunks(values, 4)], ([to, sums]) =>
    writePairs(to, [vectorAt(sums, 0) * scale, readPairs(to)[1]]),
  );
  for (let bin: i32 = binCount & ~3; bin < binCount; bin++) bins[2 * bin] = values[bin] * scale;
});

/** Averages each magnitude with `bins` neighbours on either side. */
export const PV_MagSmear = ugen({
  rates: ['kr'],
  inputs: { buffer: 0, bins: 0 },
  setup: ({ buffer, bins: width }) =>
    eachFrame(buffer, ({ data, binCount, polar }) => {
      if (data.length <= MAX_FFT_SIZE) smearBins(polar(), clip(i32(width), 0, binCount - 1), spectralWorkspace());
    }),
});
