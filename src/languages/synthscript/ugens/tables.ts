import type { Host } from '../../../core/dsp/index.ts';
import { BUFFER_DESCRIPTOR_SIZE, BufferField, SynthField } from '../../../core/memory/layout.ts';
import type { NumberArray } from './events/values.ts';

/** A synth's own buffers, which show its unit generators their tables. Their memory is freed with the synth. */
export class Tables {
  private readonly host: Host;
  private readonly synth: number;
  private readonly descriptors: number;
  /** Room for a copy, for each table. */
  private readonly copies: { address: number; length: number }[];

  constructor(host: Host, synth: number, count: number) {
    this.host = host;
    this.synth = synth;
    this.copies = Array.from({ length: count }, () => ({ address: 0, length: 0 }));
    this.descriptors = this.allocate(this.copies.length * BUFFER_DESCRIPTOR_SIZE);
    host.memory.i32[(synth + SynthField.localBuffers) >>> 2] = this.descriptors;
    host.memory.i32[(synth + SynthField.localBufferCount) >>> 2] = this.copies.length;
  }

  /** Samples that lie in the def are shared by all its synths. Other numbers are copied. */
  use(index: number, numbers: NumberArray['numbers']): void {
    if (!Number.isInteger(index) || !this.copies[index]) throw new Error(`there is no table ${index}`);
    // A page without isolation headers has a shared memory, but not its buffer's class.
    const isShared = numbers instanceof Float32Array && !(numbers.buffer instanceof ArrayBuffer);
    const address = isShared ? numbers.byteOffset : this.copy(index, numbers);
    const { i32, f64 } = this.host.memory;
    const descriptor = this.descriptors + index * BUFFER_DESCRIPTOR_SIZE;
    i32[(descriptor + BufferField.data) >>> 2] = address;
    i32[(descriptor + BufferField.frames) >>> 2] = i32[(descriptor + BufferField.samples) >>> 2] = numbers.length;
    i32[(descriptor + BufferField.channels) >>> 2] = 1;
    f64[(descriptor + BufferField.sampleRate) >>> 3] = this.host.config.sampleRate;
  }

  private copy(index: number, numbers: NumberArray['numbers']): number {
    const { length } = numbers;
    if (!Array.isArray(numbers) && !(numbers instanceof Float32Array)) throw new Error('a table is not an array');
    // Doubling bounds the room that ever longer tables leave behind.
    if (length > this.copies[index].length)
      this.copies[index] = { address: this.allocate(8 * length), length: 2 * length };
    const { address } = this.copies[index];
    this.host.memory.floats(address, length).set(numbers);
    return address;
  }

  private allocate(bytes: number): number {
    const address = this.host.heap.allocateInChain(Math.max(bytes, 1), this.synth + SynthField.allocations);
    if (address === 0) throw new Error(`out of memory for its tables: ${this.host.heap.shortage(bytes)}`);
    return address;
  }
}
