// Commands that read sound files into buffers and write them from buffers.

import type { FileHandle, OpenedSound } from '../engine/buffer-jobs.ts';
import type { Command, Engine } from '../engine/engine.ts';
import { CommandError } from '../engine/errors.ts';
import { job, type Task } from '../engine/jobs.ts';
import type { OscReader } from '../osc/reader.ts';
import type { NewSound } from '../platform.ts';
import { readString } from './arguments.ts';
import { type Excerpt, noteQueued, type QueuedRead, readInBatch, shapeOf } from './buffer-batches.ts';
import { allocated, deferOnBuffer, install, readBufferNumber, reallocate } from './buffer-memory.ts';

/** Where in a buffer a transfer starts, and whether the file then stays open for a disk UGen. */
interface Placement {
  readonly offset: number;
  readonly leaveOpen: boolean;
}

function readPlacement(args: OscReader): Placement {
  return { offset: args.int(), leaveOpen: args.int() !== 0 };
}

function readChannels(args: OscReader): number[] {
  const channels: number[] = [];
  while (args.more && 'ifdh?'.includes(args.tag)) channels.push(args.int());
  return channels;
}

function* closingOnFailure(file: FileHandle, work: Task): Task {
  try {
    yield* work;
  } catch (error) {
    yield* job('closeSound', { file });
    throw error;
  }
}

function* allocateAndRead(engine: Engine, read: QueuedRead): Task {
  const { index, excerpt } = read;
  const contents = yield* readInBatch(engine, read);
  if (contents) return yield* install(engine, index, contents);
  const { path, start, channels } = excerpt;
  const sound = yield* job('openSound', { path, start, channels });
  function* fill(): Task {
    const shape = shapeOf(excerpt, sound);
    if (shape.frames < 1)
      throw new CommandError(`File '${path}' has ${sound.frames} frames, so none from frame ${start} on`);
    yield* reallocate(engine, index, shape, (samples) => job('readSound', { file: sound.file, samples, close: true }));
  }
  yield* closingOnFailure(sound.file, fill());
}

function checkChannels({ path, channels }: Excerpt, sound: OpenedSound, wanted: number): void {
  if (sound.channels === wanted) return;
  const found =
    channels.length > 0
      ? `${sound.channels} channels of '${path}' were chosen`
      : `File '${path}' has ${sound.channels} channels`;
  throw new CommandError(`Channel mismatch. ${found}. Buffer has ${wanted} channels.\n`);
}

function* readInto(engine: Engine, index: number, excerpt: Excerpt, { offset, leaveOpen }: Placement): Task {
  const { buffers, streams } = engine;
  const buffer = allocated(engine, index);
  if (offset < 0 || offset >= buffer.frames) throw new CommandError(`buffer ${index} has no frame ${offset}`);
  // sclang's absent completion message is an int 0, which looks like one more channel.
  const hasSpare = excerpt.channels.length === buffer.channels + 1 && excerpt.channels.at(-1) === 0;
  const channels = excerpt.channels.slice(0, hasSpare ? -1 : undefined);
  const { path, start, frames } = excerpt;
  const sound = yield* job('openSound', { path, start, channels });
  function* fill(): Task {
    checkChannels(excerpt, sound, buffer.channels);
    yield* streams.close(index);
    // Attached first, so that a playing UGen's refills line up behind this read.
    if (leaveOpen) yield* streams.attach(index, { file: sound.file, path, command: '/b_read' });
    const count = Math.min(frames < 0 ? Infinity : frames, Math.max(0, sound.frames - start), buffer.frames - offset);
    const samples = buffers.samples(index).subarray(offset * buffer.channels, (offset + count) * buffer.channels);
    yield* job('readSound', { file: sound.file, samples, close: !leaveOpen });
  }
  yield* closingOnFailure(sound.file, fill());
  buffers.setSampleRate(index, sound.sampleRate);
}

function* writeFrom(
  engine: Engine,
  index: number,
  target: Pick<NewSound, 'path' | 'header' | 'sampleFormat'>,
  frames: number,
  { offset, leaveOpen }: Placement,
): Task {
  const { buffers, streams } = engine;
  const { channels, sampleRate } = allocated(engine, index);
  if (offset < 0) throw new CommandError(`buffer ${index} has no frame ${offset}`);
  if (streams.pathOf(index) === target.path) yield* streams.close(index);
  const file = yield* job('createSound', { ...target, channels, sampleRate });
  const samples = buffers
    .samples(index)
    .subarray(offset * channels, frames < 0 ? undefined : (offset + frames) * channels);
  yield* closingOnFailure(file, job('writeSound', { file, samples: samples, close: !leaveOpen }));
  yield* leaveOpen ? streams.attach(index, { file, path: target.path, command: '/b_write' }) : streams.close(index);
}

function allocRead(engine: Engine, args: OscReader, picksChannels: boolean): void {
  const index = readBufferNumber(engine, args);
  const part = { path: readString(args, 'a path'), start: Math.max(0, args.int()), frames: args.int() };
  const channels = picksChannels ? readChannels(args) : [];
  const queued = { index, excerpt: { ...part, channels } };
  deferOnBuffer(engine, index, allocateAndRead(engine, queued), args.blob());
  noteQueued(engine, queued);
}

function read(engine: Engine, args: OscReader, picksChannels: boolean): void {
  const index = readBufferNumber(engine, args);
  const part = { path: readString(args, 'a path'), start: Math.max(0, args.int()), frames: args.int(-1) };
  const placement = readPlacement(args);
  const channels = picksChannels ? readChannels(args) : [];
  deferOnBuffer(engine, index, readInto(engine, index, { ...part, channels }, placement), args.blob());
}

function write(engine: Engine, args: OscReader): void {
  const index = readBufferNumber(engine, args);
  const target = {
    path: readString(args, 'a path'),
    header: args.string() ?? 'aiff',
    sampleFormat: args.string() ?? 'int16',
  };
  deferOnBuffer(engine, index, writeFrom(engine, index, target, args.int(-1), readPlacement(args)), args.blob());
}

export const bufferFileCommands: readonly Command[] = [
  { name: '/b_allocRead', number: 29, run: (engine, args) => allocRead(engine, args, false) },
  { name: '/b_read', number: 30, run: (engine, args) => read(engine, args, false) },
  { name: '/b_write', number: 31, run: write },
  { name: '/b_allocReadChannel', number: 54, run: (engine, args) => allocRead(engine, args, true) },
  { name: '/b_readChannel', number: 55, run: (engine, args) => read(engine, args, true) },
];
