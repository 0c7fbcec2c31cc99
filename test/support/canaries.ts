import { alignUp, World } from '../../src/core/memory/layout.ts';
import type { Machine } from '../../src/core/runtime/machine.ts';

const CANARY = 0x5ca1ab1e;
const WORDS = 64;
/** Larger requests are refused, as if memory were full, which keeps a test quick and small. */
const LARGEST_BLOCK = 8 << 20;

/** Puts known words after every block that a machine allocates from now on, and watches its read-only memory. */
export class Canaries {
  private readonly machine: Machine;
  private readonly sizes = new Map<number, number>();
  private readonly faults: string[] = [];

  constructor(machine: Machine) {
    this.machine = machine;
    const { heap, memory } = machine;
    const [allocate, free] = [heap.allocateUnzeroed.bind(heap), heap.free.bind(heap)];
    // A write just before a block lands in its header, or in the canaries of the block before.
    heap.allocateUnzeroed = (bytes) => {
      const address = bytes >= 0 && bytes <= LARGEST_BLOCK ? allocate(bytes + 4 * WORDS + 4) : 0;
      if (address === 0) return 0;
      this.sizes.set(address, bytes);
      memory.i32.fill(CANARY, address / 4, address / 4 + alignUp(bytes, 4) / 4 + WORDS);
      memory.i32[address / 4 - 1] = memory.i32[address / 4 - 2] = CANARY;
      return address;
    };
    heap.allocate = (bytes) => {
      const address = heap.allocateUnzeroed(bytes);
      if (address !== 0) memory.u8.fill(0, address, address + alignUp(bytes, 4));
      return address;
    };
    heap.free = (address) => {
      if (this.sizes.has(address)) this.inspect(address);
      this.sizes.delete(address);
      free(address);
    };
  }

  /** What has been overwritten since the last call. */
  check(): string[] {
    const { layout, config } = this.machine;
    for (const address of this.sizes.keys()) this.inspect(address);
    this.expect(0, World.blockCount / 4, 0, 'a write to address 0');
    this.expect(World.zeros, 64, 0, 'a write to the zeros');
    this.expect(layout.silentBus, config.blockSize, 0, 'a write to the silent bus');
    this.expect(layout.neutralBus, config.blockSize, 1 << 31, 'a write to the neutral bus');
    return this.faults.splice(0);
  }

  private inspect(address: number): void {
    const bytes = this.sizes.get(address) as number;
    this.expect(address - 8, 2, CANARY, `a write before a block of ${bytes} bytes`);
    this.expect(address + alignUp(bytes, 4), WORDS, CANARY, `a write outside a block of ${bytes} bytes`);
  }

  private expect(address: number, count: number, value: number, fault: string): void {
    const words = this.machine.memory.i32.subarray(address / 4, address / 4 + count);
    if (words.some((word) => word !== value)) this.faults.push(fault);
    words.fill(value);
  }
}
