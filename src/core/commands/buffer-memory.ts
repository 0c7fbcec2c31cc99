// What the buffer commands share: taking a buffer's number, and giving it new memory.
import type { BufferContents } from '../engine/buffers.ts';
import type { Engine } from '../engine/engine.ts';
import { CommandError, messageOf } from '../engine/errors.ts';
import { job, type Task } from '../engine/jobs.ts';
import { LIMITS } from '../engine/limits.ts';
import type { OscReader } from '../osc/reader.ts';

export type BufferShape = Omit<BufferContents, 'data'>;

/** Zeroing this many samples takes the engine's thread a few microseconds. */
const FEW_SAMPLES = 1 << 14;

function* naming(index: number, work: Task): Task<number> {
  try {
    yield* work;
  } catch (error) {
    throw new CommandError(messageOf(error), index);
  }
  return index;
}

/** Makes a command asynchronous. Both its /done and its /fail end with the buffer's number. */
export function deferOnBuffer(engine: Engine, index: number, work: Task, completion?: Uint8Array): void {
  engine.defer(naming(index, work), completion);
}

export function readBufferNumber({ buffers }: Engine, args: OscReader): number {
  const index = args.int();
  buffers.descriptor(index);
  return index;
}

export function allocated({ buffers }: Engine, index: number): BufferContents {
  const contents = buffers.get(index);
  if (contents.data === 0) throw new CommandError(`buffer ${index} is not allocated`);
  return contents;
}

export function* zero(samples: Float32Array): Task {
  if (samples.length <= FEW_SAMPLES) samples.fill(0);
  else yield* job('zeroSamples', { samples });
}

function* freeingOnFailure({ machine }: Engine, data: number, work: Task<unknown>): Task {
  try {
    yield* work;
  } catch (error) {
    machine.heap.free(data);
    throw error;
  }
}

/** Gives a buffer contents that are ready. On failure it frees them. */
export function* install(engine: Engine, index: number, contents: BufferContents): Task {
  yield* freeingOnFailure(engine, contents.data, engine.streams.close(index));
  engine.buffers.replace(index, contents);
  engine.streams.forgetEnd(index);
}

/** Swaps in a buffer's new samples once `fill` has written them all. On failure it keeps the old ones. */
export function* reallocate(
  engine: Engine,
  index: number,
  shape: BufferShape,
  fill: (samples: Float32Array) => Task<unknown>,
): Task {
  const { frames, channels } = shape;
  const { heap, memory } = engine.machine;
  const size = `${frames} frames of ${channels} channels`;
  if (frames < 1 || channels < 1) throw new CommandError(`a buffer cannot have ${size}`);
  if (frames * channels > LIMITS.bufferSamples) {
    throw new CommandError(`${size} are over the limit of ${LIMITS.bufferSamples} samples in a buffer`);
  }
  const bytes = 4 * frames * channels;
  const data = heap.allocateUnzeroed(bytes);
  if (data === 0) throw new CommandError(`no memory for ${size}: ${heap.shortage(bytes)}`);
  yield* freeingOnFailure(engine, data, fill(memory.floats(data, frames * channels)));
  yield* install(engine, index, { ...shape, data });
}
