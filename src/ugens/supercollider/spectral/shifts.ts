'use dsp';

// PV units that move bin k to shift + k × stretch, and add up those that meet.
import {
  bitsOfFloat,
  chunks,
  eachChunk,
  type Floats,
  type f32,
  floor,
  type i32,
  isBelow,
  optional,
  trunc,
  ugen,
} from '../../../core/dsp/index.ts';
import { copyFloats, fillFloats } from '../../parts/runs.ts';
import { eachFrame } from './chain.ts';
import { mapBins } from './spectrum.ts';
import { spectralWorkspace } from './transform/real.ts';

/** Faster than i32() for a whole number below 2^22 in size. Any other gives an index that no bin has. */
const binIndex = (whole: f32): i32 => bitsOfFloat(whole + 1.5 * 2 ** 23) - bitsOfFloat(1.5 * 2 ** 23);

/** The bins that get a share of one at `position`, each with its share. */
type Spread = (position: f32) => [bin: f32, share: f32][];

const toNearest: Spread = (position) => [[trunc(position + 0.5), 1]];

const toNeighbours: Spread = (position) => {
  const below = floor(position);
  return [
    [below, 1 - (position - below)],
    [below + 1, position - below],
  ];
};

/** Leaves the sums at the start of the workspace. */
function scatter(bins: Floats, stretch: f32, shift: f32, spread: Spread): void {
  const work = spectralWorkspace();
  const sums = work.part(0, bins.length);
  const count = sums.length >> 1;
  fillFloats(sums, 0);
  let position: f32 = shift;
  eachChunk([chunks(bins, 2)], ([bin]) => {
    for (const [target, share] of spread(position)) {
      if (isBelow(binIndex(target), count)) {
        const sum = work.window(2 * binIndex(target), 2);
        for (const part of [0, 1]) sum[part] += share * bin[part];
      }
    }
    position += stretch;
  });
}

/** With `interp`, a bin is shared between the two around its new position. */
export const PV_BinShift = ugen({
  rates: ['kr'],
  inputs: { buffer: 0, stretch: 1, shift: 0, interp: optional(0) },
  setup: ({ buffer, stretch, shift, interp }) =>
    eachFrame(buffer, ({ complex }) => {
      const bins = complex();
      if (interp > 0) scatter(bins, stretch, shift, toNeighbours);
      else scatter(bins, stretch, shift, toNearest);
      copyFloats(bins, spectralWorkspace());
    }),
});

/** The phases stay where they are. */
export const PV_MagShift = ugen({
  rates: ['kr'],
  inputs: { buffer: 0, stretch: 1, shift: 0 },
  setup: ({ buffer, stretch, shift }) =>
    eachFrame(buffer, ({ polar }) => {
      const bins = polar();
      scatter(bins, stretch, shift, toNearest);
      mapBins(bins, [spectralWorkspace()], ([, phase], [magnitude]) => [magnitude, phase]);
    }),
});
