import { type Bell, ringBell } from './bell.ts';

/** The frames that Web Audio asks for at a time. */
export const QUANTUM = 128;

/** The longest device period that we keep up with. */
const MAX_PERIOD = 8192;

/** The engine is woken when it has room for a period, or for this many frames. */
const BATCH = 256;

/** Frame counts wrap, so only their differences have a meaning. */
const Cell = { written: 0, played: 1, missed: 2, dropouts: 3, period: 4, count: 5 } as const;

/** What another thread needs to open the same ring. */
export interface SharedFrameRing {
  readonly cells: Int32Array;
  /** When the device last asked for sound. */
  readonly stamp: Float64Array;
  readonly samples: Float32Array;
  readonly outputs: number;
  readonly inputs: number;
  readonly blockSize: number;
  /** How many frames past the device's next period the engine renders. */
  readonly ahead: number;
  /** Rung when the engine has room to render. */
  readonly bell: Bell;
}

export function createFrameRing(
  outputs: number,
  inputs: number,
  blockSize: number,
  bell: Bell,
  ahead: number = 0,
): SharedFrameRing {
  return {
    cells: new Int32Array(new SharedArrayBuffer(4 * Cell.count)),
    stamp: new Float64Array(new SharedArrayBuffer(8)),
    samples: new Float32Array(new SharedArrayBuffer(4 * (outputs + inputs) * capacityFor(blockSize, ahead))),
    outputs,
    inputs,
    blockSize,
    ahead,
    bell,
  };
}

/** A power of two, as the block size is, so that no block or quantum straddles the end. */
function capacityFor(blockSize: number, ahead: number): number {
  return 2 ** Math.ceil(Math.log2(MAX_PERIOD + ahead + 2 * blockSize));
}

/** Carries sound between the engine's thread and the device's, both ways, with no locks and no allocation. */
export class FrameRing {
  /** In frames. It is more than can ever be queued. */
  readonly capacity: number;
  private readonly cells: Int32Array;
  private readonly stamp: Float64Array;
  private readonly samples: Float32Array;
  private readonly outputs: number;
  private readonly inputs: number;
  private readonly blockSize: number;
  private readonly ahead: number;
  private readonly bell: Bell;
  /** Silence before the engine's first block is no dropout, and one gap is counted once. */
  private flowing = false;

  constructor(shared: SharedFrameRing) {
    this.cells = shared.cells;
    this.stamp = shared.stamp;
    this.samples = shared.samples;
    this.outputs = shared.outputs;
    this.inputs = shared.inputs;
    this.blockSize = shared.blockSize;
    this.ahead = shared.ahead;
    this.bell = shared.bell;
    this.capacity = capacityFor(shared.blockSize, shared.ahead);
  }

  /** The frames that the device takes in one burst. */
  get period(): number {
    return Atomics.load(this.cells, Cell.period);
  }

  set period(frames: number) {
    Atomics.store(this.cells, Cell.period, Math.min(frames, MAX_PERIOD));
  }

  /** Frames for which the device got silence, because the engine had none ready. */
  get missed(): number {
    return Atomics.load(this.cells, Cell.missed);
  }

  get written(): number {
    return Atomics.load(this.cells, Cell.written);
  }

  get played(): number {
    return Atomics.load(this.cells, Cell.played);
  }

  /** Frames that the device has asked for. */
  get elapsed(): number {
    return (Atomics.load(this.cells, Cell.played) + this.missed) | 0;
  }

  /** Read this after `elapsed`. It may then be too late for that count, but never too early. */
  get elapsedAt(): number {
    return this.stamp[0];
  }

  /** The device's frame at which the next block will sound. */
  get nextFrame(): number {
    return (Atomics.load(this.cells, Cell.written) + this.missed) | 0;
  }

  get dropouts(): number {
    return Atomics.load(this.cells, Cell.dropouts);
  }

  /** The frames that the engine may render now. */
  get room(): number {
    return this.lead - this.queued;
  }

  /** Engine side: copies the input for the next block to `target`, one channel after another. */
  readInput(target: Float32Array): void {
    const { samples, blockSize, capacity } = this;
    const position = this.cells[Cell.written] - this.lead;
    for (let channel = 0; channel < this.inputs; channel++) {
      const start = (this.outputs + channel) * capacity;
      for (let i = 0; i < blockSize; i++) {
        target[channel * blockSize + i] = samples[start + ((position + i) & (capacity - 1))];
      }
    }
  }

  /** Engine side: queues a block, clipped to ±`limit`. NaN and infinity become silence. */
  writeOutput(source: Float32Array, limit: number): void {
    const { samples, blockSize, capacity } = this;
    const position = this.cells[Cell.written] & (capacity - 1);
    for (let channel = 0; channel < this.outputs; channel++) {
      const start = channel * capacity + position;
      for (let i = 0; i < blockSize; i++) {
        const sample = source[channel * blockSize + i];
        samples[start + i] = Number.isFinite(sample) ? Math.max(-limit, Math.min(limit, sample)) : 0;
      }
    }
    Atomics.add(this.cells, Cell.written, blockSize);
    if (this.room < blockSize) Atomics.notify(this.cells, Cell.written);
  }

  /** Device side: resolves when the engine has filled the ring, or at once if it has gone past `written`. */
  filled(written: number): Promise<unknown> | unknown {
    return Atomics.waitAsync(this.cells, Cell.written, written).value;
  }

  /** Device side: copies the frames from `first` to `end` into loops of a power of two frames, from `at` on. */
  copyOutput(first: number, end: number, loops: readonly Float32Array[], at: number): void {
    const { samples, capacity } = this;
    const frames = (end - first) | 0;
    for (let channel = 0; channel < this.outputs; channel++) {
      const loop = loops[channel];
      for (let i = 0; i < frames; i++) {
        loop[(at + i) & (loop.length - 1)] = samples[channel * capacity + ((first + i) & (capacity - 1))];
      }
    }
  }

  /** Device side: stores what an input heard while the frames from `first` on were played. */
  writeInput(channel: number, first: number, source: Float32Array): void {
    const { samples, capacity } = this;
    const start = (this.outputs + channel) * capacity;
    for (let i = 0; i < source.length; i++) samples[start + ((first + i) & (capacity - 1))] = source[i];
  }

  /** Device side: by `now`, the device has taken `played` more of the engine's frames, and then `missed` of silence. */
  advance(played: number, missed: number, now: number): void {
    const { cells } = this;
    this.stamp[0] = now;
    if (missed > 0 && (this.flowing || played > 0)) Atomics.add(cells, Cell.dropouts, 1);
    this.flowing = missed === 0;
    Atomics.add(cells, Cell.missed, missed);
    Atomics.add(cells, Cell.played, played);
  }

  /** Device side: wakes the engine, if it has room for a block. */
  askForMore(): void {
    if (this.room >= this.blockSize) ringBell(this.bell);
  }

  /** Device side: takes a quantum of input and gives one of output. Either may have any number of channels. */
  exchange(inputs: readonly Float32Array[], outputs: readonly Float32Array[], now: number): void {
    const { cells, samples, capacity } = this;
    this.stamp[0] = now;
    if (this.queued < QUANTUM) {
      this.starve(outputs);
      return;
    }
    const position = cells[Cell.played] & (capacity - 1);
    for (let channel = 0; channel < Math.min(outputs.length, this.outputs); channel++) {
      const output = outputs[channel];
      for (let i = 0; i < QUANTUM; i++) output[i] = samples[channel * capacity + position + i];
    }
    for (let channel = 0; channel < this.inputs; channel++) {
      const start = (this.outputs + channel) * capacity + position;
      if (channel < inputs.length) samples.set(inputs[channel], start);
      else samples.fill(0, start, start + QUANTUM);
    }
    this.flowing = true;
    Atomics.add(cells, Cell.played, QUANTUM);
    // Waking the engine for each quantum would cost more than it gains.
    if (this.room >= Math.max(this.blockSize, Math.min(this.period, BATCH))) ringBell(this.bell);
  }

  private starve(outputs: readonly Float32Array[]): void {
    for (let channel = 0; channel < outputs.length; channel++) outputs[channel].fill(0);
    Atomics.add(this.cells, Cell.missed, QUANTUM);
    if (this.flowing) Atomics.add(this.cells, Cell.dropouts, 1);
    this.flowing = false;
  }

  /** How far the engine runs ahead of the device. This is also the delay from input to output. */
  private get lead(): number {
    return this.period + this.ahead + Math.max(0, this.blockSize - QUANTUM);
  }

  private get queued(): number {
    return (Atomics.load(this.cells, Cell.written) - Atomics.load(this.cells, Cell.played)) | 0;
  }
}
