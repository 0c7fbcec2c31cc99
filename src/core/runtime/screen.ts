'use dsp';

// Keeps NaN and infinity out of the hardware outputs. Other buses carry whatever synths write to them.
import { audioStamps, blockCount, busToWrite } from '../dsp/buses.ts';
import {
  Area,
  chunks,
  eachChunk,
  type Floats,
  type f32,
  type f32x4,
  type i32,
  laneOf,
  server,
  splat,
  vectorAt,
} from '../dsp/index.ts';
import { mapFloats } from '../dsp/map-floats.ts';

const copies = new Area('the clean outputs');

/** Zero times a sample is NaN if the sample is NaN or infinite, and a sum keeps that. */
function hasBadSample(samples: Floats): boolean {
  let sums: f32x4 = splat(0);
  eachChunk([chunks(samples, 16)], ([chunk]) => {
    const [a, b, c, d] = [0, 4, 8, 12].map((at) => 0 * vectorAt(chunk, at));
    sums += a + b + (c + d);
  });
  let sum: f32 = laneOf(sums, 0) + laneOf(sums, 1) + laneOf(sums, 2) + laneOf(sums, 3);
  for (let index: i32 = samples.length & ~15; index < samples.length; index++) sum += 0 * samples[index];
  return sum !== 0;
}

/**
 * Gives each bad sample the value that it had at the last call, and tells whether there was one. `clean` is the
 * address of a block for each output, which has to be zero at the start of a block.
 */
export function screenOutputs(outputs: i32, clean: i32): boolean {
  const { blockSize } = server;
  let wasBad = false;
  for (let bus: i32 = 0; bus < outputs; bus++) {
    if (audioStamps()[bus] !== blockCount()) continue;
    const [samples, copy] = [busToWrite(bus), copies.floats(clean + 4 * blockSize * bus, blockSize)];
    if (hasBadSample(samples)) {
      wasBad = true;
      for (let index: i32 = 0; index < blockSize; index++) {
        if (0 * samples[index] !== 0) samples[index] = copy[index];
      }
    }
    mapFloats(copy, [samples], (x) => x);
  }
  return wasBad;
}
