// Commands that make, describe and free buffers.

import type { BufferView } from '../engine/buffer-jobs.ts';
import type { Command, Engine } from '../engine/engine.ts';
import { CommandError } from '../engine/errors.ts';
import type { Client } from '../engine/host.ts';
import { job, type Task } from '../engine/jobs.ts';
import type { OscReader } from '../osc/reader.ts';
import { readString } from './arguments.ts';
import { allocated, deferOnBuffer, readBufferNumber, reallocate, zero } from './buffer-memory.ts';
import { GENERATORS } from './generators/index.ts';

/** Zero, or none, means the server's rate. */
function readSampleRate({ options }: Engine, args: OscReader): number {
  const rate = args.float();
  return rate > 0 && Number.isFinite(rate) ? rate : options.sampleRate;
}

function alloc(engine: Engine, args: OscReader): void {
  const index = readBufferNumber(engine, args);
  const frames = args.int();
  const channels = args.int(1);
  const completion = args.blob();
  const shape = { frames, channels, sampleRate: readSampleRate(engine, args) };
  deferOnBuffer(engine, index, reallocate(engine, index, shape, zero), completion);
}

/** A command that takes a buffer's number and a completion message. */
function simple(work: (engine: Engine, index: number) => Task): Command['run'] {
  return (engine, args) => {
    const index = readBufferNumber(engine, args);
    deferOnBuffer(engine, index, work(engine, index), args.blob());
  };
}

function* free({ buffers, streams }: Engine, index: number): Task {
  try {
    yield* streams.close(index);
  } finally {
    // As in scsynth, a freed buffer still reports its sample rate.
    buffers.replace(index, { data: 0, frames: 0, channels: 0, sampleRate: buffers.get(index).sampleRate });
    streams.forgetEnd(index);
  }
}

function* zeroBuffer(engine: Engine, index: number): Task {
  yield* zero(engine.buffers.samples(index));
}

function query(engine: Engine, args: OscReader, client: Client): void {
  const message = engine.clients.message('/b_info');
  while (args.more) {
    const index = args.int();
    const { frames, channels, sampleRate } = engine.buffers.get(index);
    message.int(index).int(frames).int(channels).float(sampleRate);
  }
  engine.clients.reply(client, message);
}

function setSampleRate(engine: Engine, args: OscReader): void {
  const index = args.int();
  allocated(engine, index);
  engine.buffers.setSampleRate(index, readSampleRate(engine, args));
}

function generate(engine: Engine, args: OscReader): void {
  const index = readBufferNumber(engine, args);
  const name = readString(args, "a routine's name");
  const generator = GENERATORS.get(name);
  if (!generator) throw new CommandError(`buf gen routine not found: ${name}`);
  const values: number[] = [];
  while (args.more) values.push(values.length < generator.integers ? args.int() : args.float());
  const sourceIndex = generator.sourceArgument === undefined ? undefined : (values[generator.sourceArgument] ?? 0);
  deferOnBuffer(engine, index, runGenerator(engine, name, index, values, sourceIndex));
}

function* runGenerator(engine: Engine, name: string, index: number, values: number[], sourceIndex?: number): Task {
  const view = (buffer: number): BufferView => ({
    channels: allocated(engine, buffer).channels,
    samples: engine.buffers.samples(buffer),
  });
  const source = sourceIndex === undefined ? undefined : view(sourceIndex);
  yield* job('generate', { ...view(index), name, values, source });
}

export const bufferCommands: readonly Command[] = [
  { name: '/b_alloc', number: 28, run: alloc },
  { name: '/b_free', number: 32, run: simple(free) },
  { name: '/b_close', number: 33, run: simple(({ streams }, index) => streams.close(index)) },
  { name: '/b_zero', number: 34, run: simple(zeroBuffer) },
  { name: '/b_gen', number: 38, run: generate },
  { name: '/b_query', number: 47, run: query },
  { name: '/b_setSampleRate', number: 66, run: setSampleRate },
];
