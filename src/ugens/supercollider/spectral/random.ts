'use dsp';

// PV units that draw a random pattern for the bins, and keep it until a trigger.
import { type Floats, f32, f64, i32, kernel, max, min, onBlock, type Signal, ugen } from '../../../core/dsp/index.ts';
import { clip, TWO_PI } from '../../parts/math.ts';
import { randomUnit } from '../../parts/random.ts';
import { copyFloats } from '../../parts/runs.ts';
import { risingEdge } from '../../parts/triggers.ts';
import { eachFrame, eachFramePair, frameMemory } from './chain.ts';
import type { Spectrum } from './spectrum.ts';
import { copyBin, silence } from './wipes.ts';

type WithPattern = (spectrum: Spectrum, use: (pattern: Floats) => void) => void;

/** Draws at the first spectrum, and at a later one if a trigger has come since the last time that it did so. */
function randomPattern(trig: Signal, perBin: number, draw: (pattern: Floats, binCount: i32) => void): WithPattern {
  const withMemory = frameMemory(perBin);
  const rises = risingEdge();
  let isTriggered = false;
  onBlock(() => {
    if (rises(trig)) isTriggered = true;
  });
  return (spectrum, use) =>
    withMemory(spectrum, (pattern, isFirst) => {
      if (isFirst || isTriggered) draw(pattern, spectrum.binCount);
      if (!isFirst) isTriggered = false;
      use(pattern);
    });
}

/** scsynth's shuffle of the bins' numbers, which is not a fair one. */
const shuffleBins = kernel((order: Floats, binCount: i32): void => {
  for (let at: i32 = 0; at < binCount; at++) order[at] = at;
  for (let at: i32 = 0; at < binCount; at++) {
    const other = i32(randomUnit() * f32(binCount - at));
    [order[at], order[other]] = [order[other], order[at]];
  }
});

const shareOf = (share: f32, binCount: i32): i32 => clip(i32(share * f32(binCount)), 0, binCount);

function replaceInOrder({ data }: Spectrum, source: Floats, order: Floats, count: i32): void {
  for (let at: i32 = 0; at < count; at++) copyBin(data, i32(order[at]), source, i32(order[at]));
}

/** Silences a share of the bins. */
export const PV_RandComb = ugen({
  rates: ['kr'],
  inputs: { buffer: 0, wipe: 0, trig: 0 },
  setup({ buffer, wipe, trig }) {
    const withOrder = randomPattern(trig, 1, shuffleBins);
    return eachFrame(buffer, (spectrum) =>
      withOrder(spectrum, (order) => {
        const count = shareOf(wipe, spectrum.binCount);
        replaceInOrder(spectrum, silence(spectrum), order, count);
        if (count === spectrum.binCount) for (const end of [0, 1]) spectrum.data[end] = 0;
      }),
    );
  },
});

/** Takes a share of the bins from the second spectrum. */
export const PV_RandWipe = ugen({
  rates: ['kr'],
  inputs: { bufferA: 0, bufferB: 0, wipe: 0, trig: 0 },
  setup({ bufferA, bufferB, wipe, trig }) {
    const withOrder = randomPattern(trig, 1, shuffleBins);
    return eachFramePair(bufferA, bufferB, (a, b) =>
      withOrder(a, (order) => replaceInOrder(a, b.data, order, shareOf(wipe, a.binCount))),
    );
  },
});

/** Adds a random angle to each phase. The value of `trig` is also the share of the bins, from the lowest, that get one. */
export const PV_Diffuser = ugen({
  rates: ['kr'],
  inputs: { buffer: 0, trig: 0 },
  setup({ buffer, trig }) {
    const withAngles = randomPattern(trig, 1, (angles, binCount) => {
      for (let bin: i32 = 0; bin < binCount; bin++) angles[bin] = f64(randomUnit()) * TWO_PI;
    });
    return eachFrame(buffer, (spectrum) =>
      withAngles(spectrum, (angles) => {
        const bins = spectrum.polar();
        const count = shareOf(trig, spectrum.binCount);
        for (let bin: i32 = 0; bin < count; bin++) bins[2 * bin + 1] += angles[bin];
      }),
    );
  },
});

/** Replaces a share of the bins, each by one that is at most `width` of the spectrum away. */
export const PV_BinScramble = ugen({
  rates: ['kr'],
  inputs: { buffer: 0, wipe: 0, width: 0.2, trig: 0 },
  setup({ buffer, wipe, width, trig }) {
    // The bins in their order, the source of each, and room for a copy of the spectrum.
    const withMoves = randomPattern(trig, 4, (moves, binCount) => {
      shuffleBins(moves, binCount);
      const reach = i32(width * f32(binCount));
      for (let at: i32 = 0; at < binCount; at++) {
        const [low, high] = [max(0, i32(moves[at]) - reach), min(binCount - 1, i32(moves[at]) + reach)];
        moves[binCount + at] = i32(randomUnit() * f32(high - low) + f32(low));
      }
    });
    return eachFrame(buffer, (spectrum) =>
      withMoves(spectrum, (moves) => {
        const { data, binCount } = spectrum;
        const before = moves.part(2 * binCount);
        copyFloats(before, data);
        const count = shareOf(clip(wipe, 0, 1), binCount);
        for (let at: i32 = 0; at < count; at++) copyBin(data, i32(moves[at]), before, i32(moves[binCount + at]));
      }),
    );
  },
});
