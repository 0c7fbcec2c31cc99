import { type Bell, ringBell } from './bell.ts';

/** The frames that Web Audio asks for at a time. */
export const QUANTUM = 128;

/** The longest device period that we keep up with. */
const MAX_PERIOD = 8192;

/** It lets the engine be held up for a few milliseconds. */
const DEFAULT_AHEAD = 256;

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
  ahead: number = DEFAULT_AHEAD,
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
  private readonly cells: Int32Array;
  private readonly stamp: Float64Array;
  private readonly samples: Float32Array;
  private readonly outputs: number;
  private readonly inputs: number;
  private readonly blockSize: number;
  private readonly ahead: number;
  private readonly bell: Bell;
  private readonly capacity: number;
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
