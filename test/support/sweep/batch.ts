// Lays trials end to end in one score. Each has the server to itself, with the same buses, buffers and seed.
import { writeFileSync } from 'node:fs';
import path from 'node:path';
import { type Argument, encodeBundle, type Message } from '../../../src/core/pieces/messages.ts';
import { GraphBuilder } from '../../../src/core/synthdef/graph.ts';
import { writeSynthDefs } from '../../../src/core/synthdef/write.ts';
import type { Trace } from './compare.ts';
import {
  CHANNEL_STEP,
  type Command,
  roundUp,
  type Settings,
  TRIAL_BUFFERS,
  TRIAL_CONTROL_BUSES,
  type Trial,
} from './trial.ts';

const SEEDER = 999;
/** Blocks before a trial: one to seed the generator, one for the last trial's buses to go stale. */
const LEAD_BLOCKS = 2;
const TICKS_PER_SECOND = 0x1_0000_0000;
/** In a score file, after the bundle's length and `#bundle`. */
const TIME_TAG_OFFSET = 12;

export interface Batch {
  readonly settings: Settings;
  readonly outputs: number;
  readonly inputs: number;
  /** The frame at which each trial's slot starts, and then the length of the whole. */
  readonly slots: readonly number[];
  /** Every slot is a multiple of this many frames. */
  readonly slotStep: number;
  /** The score file, in a piece for each bundle. */
  readonly score: readonly { readonly frame: number; readonly bytes: Uint8Array }[];
  /** Interleaved. */
  readonly input: Float32Array;
  /** Holds the files that the score names, and is removed after the render. */
  readonly folder: string;
}

export function inputCount(trial: Trial): number {
  return roundUp(Math.max(1, trial.audioFeeds.length), CHANNEL_STEP);
}

function seederDef(seed: number): Uint8Array {
  const graph = new GraphBuilder();
  graph.add('RandSeed', 'ir', [1, seed]);
  return writeSynthDefs([graph.build('seeder')]);
}

const defFiles = new WeakMap<Trial, Buffer>();

function defFileOf(trial: Trial): Buffer {
  const bytes = defFiles.get(trial) ?? Buffer.from(writeSynthDefs(trial.defs));
  defFiles.set(trial, bytes);
  return bytes;
}

/** Many variants differ only in their feeds. As neighbours, they have their defs loaded and compiled once. */
export function withEqualDefsTogether(trials: readonly Trial[]): Trial[] {
  const groups = new Map<string, Trial[]>();
  for (const trial of trials) {
    const key = defFileOf(trial).toString('latin1');
    groups.set(key, [...(groups.get(key) ?? []), trial]);
  }
  return [...groups.values()].flat();
}

/** The trial's commands by their frame in its slot. */
function slotEvents(trial: Trial, previous: Trial | undefined, { blockSize }: Settings): Map<number, Command[]> {
  const lead = LEAD_BLOCKS * blockSize;
  const defs = defFileOf(trial);
  const loading: Command[] = previous && defFileOf(previous).equals(defs) ? [] : [['/d_recv', defs]];
  const events = new Map<number, Command[]>([
    [0, [...loading, ...trial.setup, ['/s_new', 'seeder', SEEDER, 0, 0]]],
    [blockSize, [['/n_free', SEEDER]]],
  ]);
  for (const { frame, command } of trial.events)
    events.set(lead + frame, [...(events.get(lead + frame) ?? []), command]);
  const usesBuffers = [...events.values()].flat().some(([address]) => address.startsWith('/b_'));
  return events.set(lead + trial.blocks * blockSize, [
    ['/g_freeAll', 0],
    ['/c_fill', 0, TRIAL_CONTROL_BUSES, 0],
    ...Array.from({ length: usesBuffers ? TRIAL_BUFFERS : 0 }, (_, number): Command => ['/b_free', number]),
  ]);
}

class ScoreWriter {
  readonly bundles: { frame: number; bytes: Uint8Array }[] = [];
  private readonly settings: Settings;
  private readonly folder: string;
  private files = 0;

  constructor(settings: Settings, folder: string) {
    this.settings = settings;
    this.folder = folder;
  }

  bundle(frame: number, commands: readonly Command[]): void {
    const { blockSize, sampleRate } = this.settings;
    const ticksPerFrame = TICKS_PER_SECOND / sampleRate;
    // scsynth's clock gains a whole number of ticks a block, and a time on a boundary belongs to the block before.
    const blockStart = Math.floor(frame / blockSize) * Math.floor(blockSize / (sampleRate / TICKS_PER_SECOND));
    const ticks = blockStart + 1 + Math.round((frame % blockSize) * ticksPerFrame);
    const messages = commands.map(([address, ...args]): Message => [address, ...args.map((arg) => this.plain(arg))]);
    const packet = encodeBundle(0, messages);
    const bytes = Buffer.allocUnsafe(4 + packet.length);
    bytes.writeInt32BE(packet.length);
    bytes.set(packet, 4);
    bytes.writeUInt32BE(Math.floor(ticks / TICKS_PER_SECOND), TIME_TAG_OFFSET);
    bytes.writeUInt32BE(ticks % TICKS_PER_SECOND, TIME_TAG_OFFSET + 4);
    this.bundles.push({ frame, bytes });
  }

  private plain(value: Command[number]): Argument {
    if (typeof value !== 'object' || value instanceof Uint8Array) return value;
    const file = path.join(this.folder, `sound-${this.files++}.wav`);
    writeFileSync(file, value.contents);
    return file;
  }
}

/** The trials must have equal numbers of outputs and of inputs. */
export function makeBatch(trials: readonly Trial[], settings: Settings, folder: string): Batch {
  const { blockSize } = settings;
  const slotStep = roundUp(256, blockSize);
  const slots = [0];
  for (const [i, trial] of trials.entries()) {
    slots.push(slots[i] + roundUp((LEAD_BLOCKS + trial.blocks + 1) * blockSize, slotStep));
  }
  const inputs = inputCount(trials[0]);
  const input = new Float32Array(inputs * slots[trials.length]);
  const score = new ScoreWriter(settings, folder);
  score.bundle(0, [['/d_recv', seederDef(settings.seed)]]);
  for (const [i, trial] of trials.entries()) {
    for (const [frame, commands] of slotEvents(trial, trials[i - 1], settings))
      score.bundle(slots[i] + frame, commands);
    for (const [channel, samples] of trial.audioFeeds.entries()) {
      const start = (slots[i] + LEAD_BLOCKS * blockSize) * inputs + channel;
      for (let frame = 0; frame < samples.length; frame++) input[start + frame * inputs] = samples[frame];
    }
  }
  // A render ends with the block of its last bundle.
  score.bundle(slots[trials.length] - blockSize, [['/c_set', 0, 0]]);
  const { outputs } = trials[0];
  return { settings, outputs, inputs, slots, slotStep, score: score.bundles, input, folder };
}

/** What the probes of the trial in slot `slot` saw, given the batch's interleaved output. */
export function readTraces(batch: Batch, slot: number, trial: Trial, output: Float32Array): Trace[] {
  const { blockSize } = batch.settings;
  const start = batch.slots[slot] + LEAD_BLOCKS * blockSize;
  const sample = (frame: number, bus: number): number => output[(start + frame) * batch.outputs + bus];
  return trial.probes.map(({ name, bus, perBlock, initialBus }): Trace => {
    // A control signal arrives a block late, after its initial value.
    const [first, step] = perBlock ? [blockSize, blockSize] : [0, 1];
    const lead = initialBus === undefined ? 0 : 1;
    const values = new Float32Array(lead + (trial.blocks * blockSize - first) / step);
    if (initialBus !== undefined) values[0] = sample(0, initialBus);
    for (let i = lead; i < values.length; i++) values[i] = sample(first + (i - lead) * step, bus);
    return { name, hasInitial: lead === 1, values };
  });
}
