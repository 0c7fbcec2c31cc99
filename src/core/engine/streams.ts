import type { StreamServices } from '../dsp/services.ts';
import { BufferField } from '../memory/layout.ts';
import type { Machine } from '../runtime/machine.ts';
import type { FileHandle } from './buffer-jobs.ts';
import type { Buffers } from './buffers.ts';
import type { Clients } from './clients.ts';
import { messageOf } from './errors.ts';
import { job, type Task } from './jobs.ts';
import type { Log } from './log.ts';
import type { Tasks } from './tasks.ts';

interface Parts {
  readonly machine: Machine;
  readonly buffers: Buffers;
  readonly tasks: Tasks;
  readonly clients: Clients;
  readonly log: Log;
}

interface Stream {
  readonly file: FileHandle;
  readonly path: string;
  /** Which way the sound goes. */
  readonly command: '/b_read' | '/b_write';
  hasFailed?: boolean;
}

/** Up to this many samples are copied for a write, so that a slow disk loses nothing. More would stall the audio. */
const LARGEST_COPY = 1 << 18;

/** The sound files that buffers hold open, and the reads and writes that disk UGens ask for. None of it waits. */
export class Streams implements StreamServices {
  /** Why the first recording that lost sound did. */
  writeFailure: string | undefined;
  private readonly parts: Parts;
  private readonly streams = new Map<number, Stream>();
  /** By buffer: the frame where the last read that fell short ran out of sound. */
  private readonly ends = new Map<number, number>();

  constructor(parts: Parts) {
    this.parts = parts;
  }

  pathOf(index: number): string | undefined {
    return this.streams.get(index)?.path;
  }

  /** Hands a file to a buffer, and closes the one that it had. A running recorder changes over with no gap. */
  *attach(index: number, stream: Stream): Task {
    const old = this.streams.get(index);
    this.streams.set(index, stream);
    this.forgetEnd(index);
    if (old) yield* this.reporting(index, old, job('closeSound', { file: old.file }));
  }

  /** Closes a buffer's file, if it has one. Afterwards no job touches the buffer's samples. */
  *close(index: number): Task {
    const stream = this.streams.get(index);
    this.streams.delete(index);
    if (stream) yield* job('closeSound', { file: stream.file });
  }

  /** For the end of a session: saves what running recorders have not yet, and closes every file. */
  *finish(): Task {
    for (const [index, stream] of this.streams) {
      this.saveRest(index);
      yield* this.reporting(index, stream, this.close(index));
    }
  }

  forgetEnd(index: number): void {
    this.ends.delete(index);
    this.parts.machine.memory.i32[this.endMark(index)] = 0;
  }

  refillHalf(index: number, half: number, loop: boolean): void {
    // The UGen now enters the half that was read before, so it may learn whether the file ended there.
    this.parts.machine.memory.i32[this.endMark(index)] = (this.ends.get(index) ?? -1) + 1;
    const [start, end] = this.bounds(index, half);
    const stream = this.streams.get(index);
    if (stream?.command === '/b_read') {
      this.parts.tasks.spawn(this.reporting(index, stream, this.refill(index, stream, start, end, loop)));
    } else {
      this.range(index, start, end).fill(0);
      if (!loop) this.ends.set(index, start);
    }
  }

  saveHalf(index: number, half: number): void {
    this.save(index, ...this.bounds(index, half));
  }

  saveRest(index: number): void {
    const end = this.parts.machine.memory.i32[this.endMark(index)] - 1;
    const [middle] = this.bounds(index, 1);
    this.save(index, end >= middle ? middle : 0, end);
    this.forgetEnd(index);
  }

  private save(index: number, start: number, end: number): void {
    const stream = this.streams.get(index);
    if (stream?.command !== '/b_write' || end <= start) return;
    const view = this.range(index, start, end);
    const samples = view.length <= LARGEST_COPY ? view.slice() : view;
    this.parts.tasks.spawn(this.reporting(index, stream, job('writeSound', { file: stream.file, samples })));
  }

  private *refill(index: number, stream: Stream, start: number, end: number, loop: boolean): Task {
    let count = 0;
    try {
      const samples = this.range(index, start, end);
      count = (yield* job('readSound', { file: stream.file, samples, loop })).frames;
    } finally {
      if (start + count < end && this.streams.get(index) === stream) this.ends.set(index, start + count);
    }
  }

  /** No client waits for this work, so all hear of the first failure. */
  private *reporting(index: number, stream: Stream, work: Task<unknown>): Task {
    try {
      yield* work;
    } catch (error) {
      if (stream.hasFailed) return;
      stream.hasFailed = true;
      const { log, clients } = this.parts;
      if (stream.command === '/b_write') this.writeFailure ??= `buffer ${index}: ${messageOf(error)}`;
      log.line(`ERROR: buffer ${index}: ${messageOf(error)}`);
      clients.notify(clients.message('/fail').string(stream.command).string(messageOf(error)).int(index));
    }
  }

  private bounds(index: number, half: number): [start: number, end: number] {
    const { frames } = this.parts.buffers.get(index);
    return half === 0 ? [0, frames >> 1] : [frames >> 1, frames];
  }

  private range(index: number, start: number, end: number): Float32Array {
    const { buffers } = this.parts;
    const { channels } = buffers.get(index);
    return buffers.samples(index).subarray(start * channels, end * channels);
  }

  /** The index of the descriptor's word for `BufferField.stream`. */
  private endMark(index: number): number {
    return (this.parts.buffers.descriptor(index) + BufferField.stream) >>> 2;
  }
}
