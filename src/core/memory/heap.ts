import { HEAP_HEADER as HEADER } from './layout.ts';
import { MAX_MEMORY_BYTES, type Memory } from './memory.ts';
import { Ranges } from './ranges.ts';

/** In the header before each block: its size, and a link to the next block on a free list or in its owner's chain. */
const SIZE = -4;
const LINK = -3;

/** Space is counted in grains of this many bytes. */
const GRAIN = 64;
/** Blocks up to this size are kept on a list per size, so that starting and freeing a synth takes constant time. */
const SMALL = (16 << 10) / GRAIN;

/** Growing is slow, so memory grows in large steps. Pages cost nothing until they are touched. */
const GROWTH = 64 << 20;

/** For each frame of sound, `scrub` zeroes this part of what waits, within these bounds. */
const SCRUB = { share: 1 / 2048, least: 512 / GRAIN, most: 4096 / GRAIN } as const;
/** To spare a block the zeroing, the heap may reach this far past the most that was ever in use. */
const SLACK = (512 << 20) / GRAIN;

const grainsFor = (bytes: number): number => Math.ceil((bytes + HEADER) / GRAIN);

/** Allocates the memory past the world's fixed arrays. */
export class Heap {
  private readonly memory: Memory;
  private readonly isLive: boolean;
  private readonly bottom: number;
  private readonly smallBlocks = new Uint32Array(SMALL + 1);
  /** All other free space, and its two parts: what is known to be zero, and the rest. */
  private readonly vacant = new Ranges();
  private readonly clean = new Ranges();
  private readonly dirty = new Ranges();
  private usedGrains = 0;
  private mostUsedGrains = 0;

  /** With `isLive`, `allocate` avoids space that it would have to zero, and `scrub` has to be called for each block. */
  constructor(memory: Memory, start: number, isLive: boolean = false) {
    this.memory = memory;
    this.isLive = isLive;
    this.bottom = Math.ceil(start / GRAIN);
    for (const ranges of [this.vacant, this.clean]) ranges.add(this.bottom, MAX_MEMORY_BYTES / GRAIN);
  }

  /** Bytes in blocks that are allocated. */
  get used(): number {
    return this.usedGrains * GRAIN;
  }

  /** The address of `bytes` zeroed bytes, aligned to 16, or 0 when memory is full. */
  allocate(bytes: number): number {
    return bytes >= 0 ? this.take(grainsFor(bytes), true) : 0;
  }

  /** For a caller that fills the block itself, perhaps on another thread. */
  allocateUnzeroed(bytes: number): number {
    return bytes >= 0 ? this.take(grainsFor(bytes), false) : 0;
  }

  free(address: number): void {
    const { i32 } = this.memory;
    const size = i32[(address >>> 2) + SIZE];
    this.usedGrains -= size;
    if (size > SMALL) {
      const start = ((address >>> 0) - HEADER) / GRAIN;
      this.vacant.add(start, start + size);
      this.dirty.add(start, start + size);
    } else {
      i32[(address >>> 2) + LINK] = this.smallBlocks[size];
      this.smallBlocks[size] = address;
    }
  }

  /** Allocates a block and adds it to the chain whose head is the i32 at `chain`. */
  allocateInChain(bytes: number, chain: number): number {
    const address = this.allocate(bytes);
    if (address === 0) return 0;
    const { i32 } = this.memory;
    i32[(address >>> 2) + LINK] = i32[chain >>> 2];
    i32[chain >>> 2] = address;
    return address;
  }

  freeChain(chain: number): void {
    const { i32 } = this.memory;
    for (let address = i32[chain >>> 2]; address !== 0; address = i32[chain >>> 2]) {
      i32[chain >>> 2] = i32[(address >>> 2) + LINK];
      this.free(address);
    }
  }

  /** The most bytes that one allocation could get. */
  largestFree(): number {
    return this.vacant.longest() * GRAIN - HEADER;
  }

  /** Zeroes as much of the freed space as there is time for in a block of so many frames. */
  scrub(frames: number): void {
    const { clean, dirty } = this;
    if (dirty.total === 0) return;
    let left = frames * Math.min(Math.max(Math.ceil(dirty.total * SCRUB.share), SCRUB.least), SCRUB.most);
    while (left > 0 && dirty.total > 0) {
      const start = dirty.next(0);
      const end = Math.min(dirty.endOf(start), start + left);
      this.zero(start, end);
      dirty.remove(start, end);
      clean.add(start, end);
      left -= end - start;
    }
  }

  private take(size: number, zeroes: boolean): number {
    let start = size <= SMALL ? this.takeSmall(size, zeroes) : -1;
    if (start < 0) start = this.takeVacant(size, zeroes);
    if (start < 0) return 0;
    const address = start * GRAIN + HEADER;
    this.memory.i32[(address >>> 2) + SIZE] = size;
    this.usedGrains += size;
    this.mostUsedGrains = Math.max(this.mostUsedGrains, this.usedGrains);
    return address;
  }

  /** These give the block's first grain, or -1. */
  private takeSmall(size: number, zeroes: boolean): number {
    const address = this.smallBlocks[size];
    if (address === 0) return -1;
    this.smallBlocks[size] = this.memory.i32[(address >>> 2) + LINK];
    const start = (address - HEADER) / GRAIN;
    if (zeroes) this.zero(start, start + size);
    return start;
  }

  private takeVacant(size: number, zeroes: boolean): number {
    const { vacant, clean, dirty } = this;
    let start = zeroes && this.isLive ? this.findClean(size) : -1;
    if (start < 0) start = vacant.firstFit(size);
    const end = start + size;
    if (start < 0 || !this.reach(end)) return -1;
    if (zeroes) this.zeroDirty(start, end);
    vacant.remove(start, end);
    clean.remove(start, end);
    dirty.remove(start, end);
    return start;
  }

  private findClean(size: number): number {
    const start = this.clean.firstFit(size);
    const ceiling = this.bottom + Math.max(this.mostUsedGrains, this.usedGrains + size) + SLACK;
    return start >= 0 && start + size <= ceiling && this.reach(start + size) ? start : -1;
  }

  /** Grows the memory to hold so many grains, if it can. */
  private reach(end: number): boolean {
    const { memory } = this;
    const bytes = end * GRAIN;
    return bytes <= memory.u8.length || memory.reserve(Math.ceil(bytes / GROWTH) * GROWTH) || memory.reserve(bytes);
  }

  private zeroDirty(start: number, end: number): void {
    const { dirty } = this;
    for (let from = dirty.next(start); from >= 0 && from < end; from = dirty.next(dirty.endOf(from))) {
      this.zero(from, Math.min(dirty.endOf(from), end));
    }
  }

  private zero(start: number, end: number): void {
    this.memory.f64.fill(0, start * (GRAIN / 8), end * (GRAIN / 8));
  }
}
