import { CommandError } from './errors.ts';
import type { Client } from './host.ts';
import { LIMITS } from './limits.ts';

/** A message or a bundle: the range from `start` to `end` of `bytes`. */
export interface Packet {
  readonly bytes: Uint8Array;
  readonly start: number;
  readonly end: number;
  readonly client: Client;
  /** How many completion messages deep it came. */
  readonly depth: number;
}

interface Entry {
  readonly time: number;
  readonly order: number;
  readonly packet: Packet;
}

function precedes(a: Entry, b: Entry): boolean {
  return a.time < b.time || (a.time === b.time && a.order < b.order);
}

/** Bundles that wait for their time, in a binary heap. Those with equal times keep their order. */
export class Scheduler {
  private readonly heap: Entry[] = [];
  private added = 0;
  private bytes = 0;

  get size(): number {
    return this.heap.length;
  }

  get nextTime(): number {
    return this.heap.length > 0 ? this.heap[0].time : Number.POSITIVE_INFINITY;
  }

  add(time: number, packet: Packet): void {
    const { heap } = this;
    const bytes = this.bytes + packet.end - packet.start;
    if (heap.length >= LIMITS.scheduledBundles || bytes > LIMITS.scheduledBytes) {
      throw new CommandError(
        `too many bundles are scheduled (the limit is ${LIMITS.scheduledBundles}, or ${LIMITS.scheduledBytes} bytes)`,
      );
    }
    this.bytes = bytes;
    const entry = { time, order: this.added++, packet };
    let at = heap.length;
    for (; at > 0 && precedes(entry, heap[(at - 1) >> 1]); at = (at - 1) >> 1) heap[at] = heap[(at - 1) >> 1];
    heap[at] = entry;
  }

  /** Removes the earliest bundle, which must exist. */
  take(): Packet {
    const { heap } = this;
    const { packet } = heap[0];
    this.bytes -= packet.end - packet.start;
    const moved = heap.pop() as Entry;
    if (heap.length === 0) return packet;
    let at = 0;
    for (let child = 1; child < heap.length; child = 2 * at + 1) {
      if (child + 1 < heap.length && precedes(heap[child + 1], heap[child])) child++;
      if (!precedes(heap[child], moved)) break;
      heap[at] = heap[child];
      at = child;
    }
    heap[at] = moved;
    return packet;
  }

  clear(): void {
    this.heap.length = 0;
    this.bytes = 0;
  }
}
