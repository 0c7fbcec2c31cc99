// Queries that listen to audio buses. They only read what each block has left there.
import type { Errand } from '../../engine/errands.ts';
import { CommandError } from '../../engine/errors.ts';
import type { OscReader } from '../../osc/reader.ts';
import { type Asking, readDuration, sendList } from './replies.ts';

const USUAL_SECONDS = 0.1;
const USUAL_FRAMES = 1024;
const MOST_SAMPLES = 1 << 16;
/** This bounds what a query adds to each block. */
const MOST_BUSES = 64;

function readBuses({ engine }: Asking, args: OscReader, usualCount: number): [first: number, count: number] {
  const { audioBuses } = engine.options;
  const [first, count] = [args.int(0), args.int(usualCount)];
  if (count < 0 || count > MOST_BUSES) throw new CommandError(`the count of buses must be from 0 to ${MOST_BUSES}`);
  if (first < 0 || first + count > audioBuses) {
    throw new CommandError(`${count} buses from ${first} on are not among the ${audioBuses} audio buses`);
  }
  return [first, count];
}

/** Each bus's peak and RMS. Without arguments, those of the outputs. */
export function* listLevels(asking: Asking, args: OscReader): Errand {
  const { engine } = asking;
  const [first, count] = readBuses(asking, args, Math.min(engine.options.outputs, MOST_BUSES));
  const blocks = readDuration(engine, args, USUAL_SECONDS);
  const samples = new Float32Array(engine.options.blockSize);
  const [peaks, energies] = [new Float64Array(count), new Float64Array(count)];
  for (let block = 0; block < blocks; block++) {
    yield 'sound';
    for (let index = 0; index < count; index++) {
      engine.buses.readOutput(first + index, samples, 0, 1);
      addBlock(samples, peaks, energies, index);
    }
  }
  yield* sendList(asking, peaks, (message, peak, index) => {
    message.int(first + index).float(peak);
    message.float(Math.sqrt(energies[index] / (blocks * samples.length)));
  });
}

function addBlock(samples: Float32Array, peaks: Float64Array, energies: Float64Array, index: number): void {
  let peak = peaks[index];
  let energy = energies[index];
  for (let frame = 0; frame < samples.length; frame++) {
    const sample = samples[frame];
    peak = Math.max(peak, Math.abs(sample));
    energy += sample * sample;
  }
  peaks[index] = peak;
  energies[index] = energy;
}

/** The coming frames of some buses, interleaved. Each sample is a row. */
export function* listSamples(asking: Asking, args: OscReader): Errand {
  const { buses, options } = asking.engine;
  const [first, count] = readBuses(asking, args, 1);
  const frames = args.int(USUAL_FRAMES);
  if (frames < 1 || frames * Math.max(1, count) > MOST_SAMPLES) {
    throw new CommandError(`needs at least one frame, and at most ${MOST_SAMPLES} samples in all`);
  }
  const samples = new Float32Array((frames + options.blockSize) * count);
  for (let frame = 0; frame < frames; frame += options.blockSize) {
    yield 'sound';
    for (let index = 0; index < count; index++) buses.readOutput(first + index, samples, frame * count + index, count);
  }
  yield* sendList(asking, samples.subarray(0, frames * count), (message, sample) => message.float(sample));
}
