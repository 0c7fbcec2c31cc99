import { BUFFER_DESCRIPTOR_SIZE, BufferField } from '../memory/layout.ts';
import type { Machine } from '../runtime/machine.ts';
import { CommandError } from './errors.ts';

export interface BufferContents {
  /** The heap address of the interleaved samples, or 0 in an unallocated buffer. */
  readonly data: number;
  readonly frames: number;
  readonly channels: number;
  readonly sampleRate: number;
}

/** The numbered buffers. Their descriptors live in the shared memory, where UGens read them on every block. */
export class Buffers {
  private readonly machine: Machine;

  constructor(machine: Machine) {
    this.machine = machine;
  }

  /** The address of a buffer's descriptor. Throws for a number that is out of range, as all methods here do. */
  descriptor(index: number): number {
    const count = this.machine.config.buffers;
    if (index >= 0 && index < count) return this.machine.layout.buffers + index * BUFFER_DESCRIPTOR_SIZE;
    throw new CommandError(`buffer ${index} is out of range: there are ${count} buffers (-b)`);
  }

  get(index: number): BufferContents {
    const at = this.descriptor(index);
    const { i32, f64 } = this.machine.memory;
    return {
      data: i32[(at + BufferField.data) >>> 2] >>> 0,
      frames: i32[(at + BufferField.frames) >>> 2],
      channels: i32[(at + BufferField.channels) >>> 2],
      sampleRate: f64[(at + BufferField.sampleRate) >>> 3],
    };
  }

  /** A view of the shared memory, which a job may be given to read or fill. Empty for an unallocated buffer. */
  samples(index: number): Float32Array {
    const { data, frames, channels } = this.get(index);
    return this.machine.memory.floats(data, frames * channels);
  }

  /** Gives a buffer new contents, from `machine.heap`, and frees those that it had. */
  replace(index: number, contents: BufferContents): void {
    const old = this.get(index).data;
    const at = this.descriptor(index);
    const { i32, f64 } = this.machine.memory;
    i32.fill(0, at >>> 2, (at + BUFFER_DESCRIPTOR_SIZE) >>> 2);
    i32[(at + BufferField.data) >>> 2] = contents.data;
    i32[(at + BufferField.frames) >>> 2] = contents.frames;
    i32[(at + BufferField.channels) >>> 2] = contents.channels;
    i32[(at + BufferField.samples) >>> 2] = contents.frames * contents.channels;
    f64[(at + BufferField.sampleRate) >>> 3] = contents.sampleRate;
    if (old !== 0 && old !== contents.data) this.machine.heap.free(old);
  }

  setSampleRate(index: number, sampleRate: number): void {
    this.machine.memory.f64[(this.descriptor(index) + BufferField.sampleRate) >>> 3] = sampleRate;
  }
}
