'use dsp';

// PV units that replace some bins, by silence or by those of a second spectrum. They convert neither.
import { type Floats, f32, i32, ugen } from '../../../core/dsp/index.ts';
import { clip } from '../../parts/math.ts';
import { copyPadded } from '../../parts/runs.ts';
import { eachFrame, eachFramePair } from './chain.ts';
import type { Spectrum } from './spectrum.ts';

/** An empty array reads as zeros. */
export const silence = ({ data }: Spectrum): Floats => data.part(0, 0);

/** Bins count from 0 here, after DC and Nyquist. */
export function copyBin(target: Floats, to: i32, source: Floats, from: i32): void {
  for (const part of [2, 3]) target[2 * to + part] = source[2 * from + part];
}

/** Replaces a share of the bins: the lowest if it is positive, the highest if it is negative. */
function wipeRange({ data, binCount }: Spectrum, source: Floats, share: f32): void {
  const count = clip(i32(share * f32(binCount)), -binCount, binCount);
  if (count === 0) return;
  const start = count > 0 ? 2 : 2 + 2 * (binCount + count);
  copyPadded(data.part(start, count > 0 ? 2 * count : -2 * count), source.part(start));
  if (count > 0 || count === -binCount) data[0] = source[0];
  if (count < 0 || count === binCount) data[1] = source[1];
}

export const PV_BrickWall = ugen({
  rates: ['kr'],
  inputs: { buffer: 0, wipe: 0 },
  setup: ({ buffer, wipe }) => eachFrame(buffer, (spectrum) => wipeRange(spectrum, silence(spectrum), wipe)),
});

export const PV_BinWipe = ugen({
  rates: ['kr'],
  inputs: { bufferA: 0, bufferB: 0, wipe: 0 },
  setup: ({ bufferA, bufferB, wipe }) => eachFramePair(bufferA, bufferB, (a, b) => wipeRange(a, b.data, wipe)),
});

/** Replaces the bins at which a pulse wave, with `teeth` cycles from DC to Nyquist, is past its `width`. */
function wipeComb({ data, binCount }: Spectrum, source: Floats, teeth: f32, start: f32, width: f32): void {
  const step = teeth / f32(binCount + 1);
  let phase: f32 = start;
  const isGap = (): boolean => {
    const before = phase;
    const after = before + step;
    phase = after >= 1 ? after - 1 : after < 0 ? after + 1 : after;
    return before > width;
  };
  if (isGap()) data[0] = source[0];
  for (let bin: i32 = 0; bin < binCount; bin++) if (isGap()) copyBin(data, bin, source, bin);
  if (isGap()) data[1] = source[1];
}

export const PV_RectComb = ugen({
  rates: ['kr'],
  inputs: { buffer: 0, numTeeth: 0, phase: 0, width: 0.5 },
  setup: ({ buffer, numTeeth, phase, width }) =>
    eachFrame(buffer, (spectrum) => wipeComb(spectrum, silence(spectrum), numTeeth, phase, width)),
});

export const PV_RectComb2 = ugen({
  rates: ['kr'],
  inputs: { bufferA: 0, bufferB: 0, numTeeth: 0, phase: 0, width: 0.5 },
  setup: ({ bufferA, bufferB, numTeeth, phase, width }) =>
    eachFramePair(bufferA, bufferB, (a, b) => wipeComb(a, b.data, numTeeth, phase, width)),
});
