import { copyRange } from '../memory/bytes.ts';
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

/** Entries that are done with are kept for the next bundles, up to this many bytes. */
const SPARE_BYTES = 8 << 20;
/** About what an entry takes besides its store. */
const ENTRY_BYTES = 256;

/** The power of two that holds so many bytes. */
const rankOf = (size: number): number => 32 - Math.clz32(size - 1);

/** A packet and its time. */
export class Entry implements Packet {
  /** Room for a copy of the bytes. */
  readonly store: Uint8Array;
  bytes: Uint8Array;
  start = 0;
  end = 0;
  client = 0;
  depth = 0;
  time = 0;
  order = 0;
  nextSpare: Entry | undefined = undefined;

  constructor(rank: number) {
    this.bytes = this.store = new Uint8Array(2 ** rank);
  }
}

function precedes(a: Entry, b: Entry): boolean {
  return a.time < b.time || (a.time === b.time && a.order < b.order);
}

/** Bundles that wait for their time, in a binary heap. Those with equal times keep their order. */
export class Scheduler {
  size = 0;
  nextTime = Number.POSITIVE_INFINITY;
  /** It never gets shorter, as it would have to grow again. */
  private readonly heap: (Entry | undefined)[] = [];
  private added = 0;
  private bytes = 0;
  /** A list for each rank of store. */
  private readonly spares = new Array<Entry | undefined>(32).fill(undefined);
  private spareBytes = 0;

  /** An entry for a packet whose bytes stay as they are. Set its time, and `add` it. */
  borrow(packet: Packet): Entry {
    const entry = this.entryFor(packet, 0);
    entry.bytes = packet.bytes;
    entry.start = packet.start;
    entry.end = packet.end;
    return entry;
  }

  /** The same, with a copy of the bytes. */
  copy(packet: Packet): Entry {
    const { bytes, start, end } = packet;
    const entry = this.entryFor(packet, rankOf(end - start));
    copyRange(bytes, start, end, entry.store, 0);
    entry.start = 0;
    entry.end = end - start;
    return entry;
  }

  add(entry: Entry): void {
    const heap = this.heap as Entry[];
    const bytes = this.bytes + entry.end - entry.start;
    if (this.size >= LIMITS.scheduledBundles || bytes > LIMITS.scheduledBytes) {
      throw new CommandError(
        `too many bundles are scheduled (the limit is ${LIMITS.scheduledBundles}, or ${LIMITS.scheduledBytes} bytes)`,
      );
    }
    this.bytes = bytes;
    entry.order = this.added++;
    let at = this.size++;
    for (; at > 0 && precedes(entry, heap[(at - 1) >> 1]); at = (at - 1) >> 1) heap[at] = heap[(at - 1) >> 1];
    heap[at] = entry;
    this.nextTime = heap[0].time;
  }

  /** Removes the earliest bundle, which must exist. */
  take(): Entry {
    const heap = this.heap as Entry[];
    const first = heap[0];
    this.bytes -= first.end - first.start;
    const size = --this.size;
    const moved = heap[size];
    let at = 0;
    for (let child = 1; child < size; child = 2 * at + 1) {
      if (child + 1 < size && precedes(heap[child + 1], heap[child])) child++;
      if (!precedes(heap[child], moved)) break;
      heap[at] = heap[child];
      at = child;
    }
    heap[at] = moved;
    this.heap[size] = undefined;
    this.nextTime = size > 0 ? heap[0].time : Number.POSITIVE_INFINITY;
    return first;
  }

  /** Takes back an entry that nothing refers to any more. */
  recycle(entry: Entry): void {
    const { store } = entry;
    if (this.spareBytes + store.length + ENTRY_BYTES > SPARE_BYTES) return;
    this.spareBytes += store.length + ENTRY_BYTES;
    entry.bytes = store;
    entry.nextSpare = this.spares[rankOf(store.length)];
    this.spares[rankOf(store.length)] = entry;
  }

  clear(): void {
    this.heap.fill(undefined, 0, this.size);
    this.size = this.bytes = 0;
    this.nextTime = Number.POSITIVE_INFINITY;
  }

  private entryFor({ client, depth }: Packet, rank: number): Entry {
    const spare = this.spares[rank];
    if (spare) {
      this.spares[rank] = spare.nextSpare;
      this.spareBytes -= spare.store.length + ENTRY_BYTES;
      spare.nextSpare = undefined;
    }
    const entry = spare ?? new Entry(rank);
    entry.client = client;
    entry.depth = depth;
    return entry;
  }
}
