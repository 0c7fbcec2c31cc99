// Commands that set and get a buffer's samples. They take effect at once.
import type { Command, Engine } from '../engine/engine.ts';
import { CommandError } from '../engine/errors.ts';
import type { Client } from '../engine/host.ts';
import type { OscReader } from '../osc/reader.ts';
import { allocated } from './buffer-memory.ts';

/** A float in a reply: its tag and its value. */
const BYTES_PER_VALUE = 5;

function checkRange(samples: Float32Array, start: number, count: number): void {
  if (start < 0 || count < 1 || start + count > samples.length) throw new CommandError('index out of range');
}

/** A range may hang over either end of the buffer, and is cut to fit, but it must not miss the buffer. */
function checkOverlap(samples: Float32Array, start: number, count: number): void {
  if (count > 0 && (start + count <= 0 || start >= samples.length)) throw new CommandError('index out of range');
}

function allocatedSamples(engine: Engine, index: number): Float32Array {
  allocated(engine, index);
  return engine.buffers.samples(index);
}

function set({ buffers }: Engine, args: OscReader): void {
  const samples = buffers.samples(args.int());
  while (args.has(2)) {
    const at = args.int();
    checkRange(samples, at, 1);
    samples[at] = args.float();
  }
}

function setRanges(engine: Engine, args: OscReader): void {
  const samples = allocatedSamples(engine, args.int());
  while (args.more) {
    const start = args.int();
    const count = args.int();
    checkOverlap(samples, start, count);
    for (let at = start; at < start + count && args.more; at++) samples[at] = args.float();
  }
}

function fill(engine: Engine, args: OscReader): void {
  const samples = allocatedSamples(engine, args.int());
  while (args.has(3)) {
    const start = args.int();
    const count = args.int();
    checkOverlap(samples, start, count);
    samples.fill(args.float(), Math.max(0, start), Math.max(0, start + count));
  }
}

function get({ buffers, clients }: Engine, args: OscReader, client: Client): void {
  const index = args.int();
  const samples = buffers.samples(index);
  const message = clients.message('/b_set').int(index);
  while (args.more) {
    const at = args.int();
    checkRange(samples, at, 1);
    message.int(at).float(samples[at]);
  }
  clients.reply(client, message);
}

function getRanges({ buffers, clients }: Engine, args: OscReader, client: Client): void {
  const index = args.int();
  const samples = buffers.samples(index);
  const message = clients.message('/b_setn').int(index);
  while (args.more) {
    const start = args.int();
    const count = args.int();
    checkRange(samples, start, count);
    clients.checkReplySize(client, message.size + BYTES_PER_VALUE * count);
    message.int(start).int(count);
    for (let at = start; at < start + count; at++) message.float(samples[at]);
  }
  clients.reply(client, message);
}

export const bufferSampleCommands: readonly Command[] = [
  { name: '/b_set', number: 35, run: set },
  { name: '/b_setn', number: 36, run: setRanges },
  { name: '/b_fill', number: 37, run: fill },
  { name: '/b_get', number: 42, run: get },
  { name: '/b_getn', number: 43, run: getRanges },
];
