import type { BufferView } from '../../engine/buffer-jobs.ts';

/** Work that yields now and then, so that the thread that does it can serve others. */
export type Steps = Generator<void, void>;

/** A /b_gen routine. It runs as a job, off the engine's thread, and throws to fail. */
export interface BufferGenerator {
  /** How many of its first arguments are ints. The rest are floats. */
  readonly integers: number;
  /** Which argument, if any, is the number of the buffer that it gets as `source`. */
  readonly sourceArgument?: number;
  run(target: BufferView, values: readonly number[], source: BufferView | undefined): Steps;
}

/** Even, so that a wavetable's pairs stay together. */
const SLICE = 1 << 15;

export function* inSlices(length: number, work: (start: number, end: number) => void): Steps {
  for (let start = 0; start < length; start += SLICE) {
    work(start, Math.min(length, start + SLICE));
    yield;
  }
}

/** The two may overlap. */
export function copySamples(source: Float32Array, target: Float32Array): Steps {
  const { length } = source;
  const backwards = target.byteOffset > source.byteOffset;
  return inSlices(length, (start, end) => {
    const [from, to] = backwards ? [length - end, length - start] : [start, end];
    target.set(source.subarray(from, to), from);
  });
}

export function monoSamples({ samples, channels }: BufferView): Float32Array {
  if (channels !== 1) throw new Error(`this routine fills a buffer of one channel, not ${channels}`);
  return samples;
}
