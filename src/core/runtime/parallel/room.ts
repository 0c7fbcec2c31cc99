import type { Heap } from '../../memory/heap.ts';

/** A stretch of the heap for steps and journals. It grows as needed, and does not keep its contents then. */
export class Room {
  address = 0;
  private size = 0;
  private readonly heap: Heap;

  constructor(heap: Heap) {
    this.heap = heap;
  }

  /** Returns false if memory is full. */
  reserve(bytes: number): boolean {
    if (bytes <= this.size) return true;
    if (this.address !== 0) this.heap.free(this.address);
    this.address = this.heap.allocateUnzeroed(2 * bytes);
    this.size = this.address === 0 ? 0 : 2 * bytes;
    return this.address !== 0;
  }
}
