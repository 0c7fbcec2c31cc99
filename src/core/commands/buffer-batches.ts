// A sample library arrives as thousands of /b_allocRead, and a short file costs less to read than its jobs cost to post.
// So the short files of commands that wait next to each other are read together, ahead of their turns.
import type { OpenedSound } from '../engine/buffer-jobs.ts';
import type { BufferContents } from '../engine/buffers.ts';
import type { Engine } from '../engine/engine.ts';
import { job, type Task } from '../engine/jobs.ts';
import { inLockstep } from '../engine/lockstep.ts';
import type { BufferShape } from './buffer-memory.ts';

/** The part of a file to read. No channels means all. */
export interface Excerpt {
  readonly path: string;
  readonly start: number;
  readonly frames: number;
  readonly channels: readonly number[];
}

export interface QueuedRead {
  readonly index: number;
  readonly excerpt: Excerpt;
  /** The command right behind it, if that is such a read too. */
  next?: QueuedRead;
  wasTried?: boolean;
  contents?: BufferContents | undefined;
}

/** These bound the open files, and how long the first of a batch waits for the last. */
const MOST_FILES = 32;
const MOST_SAMPLES_IN_A_FILE = 1 << 19;

const latest = new WeakMap<Engine, { readonly read: QueuedRead; readonly place: number }>();

/** Call it once the read's command is queued. */
export function noteQueued(engine: Engine, read: QueuedRead): void {
  const place = engine.tasks.everQueued;
  const before = latest.get(engine);
  if (before?.place === place - 1) before.read.next = read;
  latest.set(engine, { read, place });
}

export function shapeOf({ start, frames }: Excerpt, sound: OpenedSound): BufferShape {
  const available = sound.frames - start;
  const { channels, sampleRate } = sound;
  return { frames: frames > 0 ? Math.min(frames, available) : available, channels, sampleRate };
}

/** A long file is left for the command's own turn, and so is one that fails, which is then told of. */
function* tryEarly({ machine }: Engine, read: QueuedRead): Task {
  const { path, start, channels } = read.excerpt;
  let data = 0;
  try {
    const sound = yield* job('openSound', { path, start, channels });
    const shape = shapeOf(read.excerpt, sound);
    const count = shape.frames * shape.channels;
    if (count > 0 && count <= MOST_SAMPLES_IN_A_FILE) data = machine.heap.allocateUnzeroed(4 * count);
    if (data === 0) return yield* job('closeSound', { file: sound.file });
    const samples = machine.memory.floats(data, count);
    yield* job('readSound', { file: sound.file, samples, close: true });
    read.contents = { ...shape, data };
  } catch {
    if (data !== 0) machine.heap.free(data);
  }
}

/** In a read's turn: its buffer's new contents, if they were or can be read along with others. */
export function* readInBatch(engine: Engine, first: QueuedRead): Task<BufferContents | undefined> {
  const batch: QueuedRead[] = [];
  for (
    let read: QueuedRead | undefined = first;
    read && !read.wasTried && batch.length < MOST_FILES;
    read = read.next
  ) {
    // Its turn closes that file, which a later command may be about to read.
    if (engine.streams.pathOf(read.index) !== undefined) break;
    read.wasTried = true;
    batch.push(read);
  }
  if (batch.length > 1) yield* inLockstep(batch.map((read) => tryEarly(engine, read)));
  return first.contents;
}
