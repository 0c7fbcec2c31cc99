import { Blocks } from './blocks.ts';
import { HEAP_HEADER as HEADER } from './layout.ts';
import type { Memory } from './memory.ts';

/** In the header before each block: its number in `Blocks`, and the next in its owner's chain or among the spares. */
const BLOCK = -4;
const LINK = -3;

/** Space is counted in grains of this many bytes. */
const GRAIN = 64;
/** A block up to this size takes too little time to zero to look for one that is zero already. */
const SMALL = (16 << 10) / GRAIN;
/** So many small blocks may wait to be merged, as the next synth is likely to want the size that the last one had. */
const MOST_SPARES = 512;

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
  private readonly ceiling: number;
  private readonly blocks: Blocks;
  /** The address of the first spare of each size. */
  private readonly spares = new Uint32Array(SMALL + 1);
  private spareCount = 0;
  private usedGrains = 0;
  private mostUsedGrains = 0;

  /** With `isLive`, `allocate` avoids space that it would have to zero, and `scrub` has to be called for each block. */
  constructor(memory: Memory, start: number, isLive: boolean = false) {
    this.memory = memory;
    this.isLive = isLive;
    this.bottom = Math.ceil(start / GRAIN);
    this.ceiling = memory.maxBytes / GRAIN;
    this.blocks = new Blocks(this.bottom, this.ceiling, isLive ? SMALL + 1 : 0);
    const stale = memory.staleBytes / GRAIN - this.bottom;
    if (stale > 0) this.blocks.free(this.blocks.take(this.blocks.top, stale, undefined));
  }

  /** Bytes in blocks that are allocated. */
  get used(): number {
    return this.usedGrains * GRAIN;
  }

  get unused(): number {
    return (this.ceiling - this.bottom - this.usedGrains) * GRAIN;
  }

  /** The address of `bytes` zeroed bytes, aligned to 16, or 0 when memory is full. */
  allocate(bytes: number): number {
    return this.take(bytes, true);
  }

  /** For a caller that fills the block itself, perhaps on another thread. */
  allocateUnzeroed(bytes: number): number {
    return this.take(bytes, false);
  }

  free(address: number): void {
    const { i32 } = this.memory;
    const block = i32[(address >>> 2) + BLOCK];
    const size = this.blocks.sizeOf(block);
    this.usedGrains -= size;
    if (size > SMALL) {
      this.blocks.free(block);
      return;
    }
    if (this.spareCount === MOST_SPARES) this.mergeSpares();
    i32[(address >>> 2) + LINK] = this.spares[size];
    this.spares[size] = address;
    this.spareCount++;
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
    const { blocks } = this;
    this.mergeSpares();
    return Math.max(0, Math.max(blocks.largestHole(), blocks.sizeOf(blocks.top)) * GRAIN - HEADER);
  }

  /** Why so many bytes have just been refused. */
  shortage(bytes: number): string {
    const { unused, memory } = this;
    const largest = this.largestFree();
    if (bytes <= largest) return `the system gives no more than the ${memory.u8.length} bytes that the server has`;
    if (bytes + HEADER > unused) return `${unused} bytes are free, and the limit is ${memory.maxBytes} bytes in all`;
    return `memory is fragmented: ${unused} bytes are free, but the largest piece has ${largest}`;
  }

  /** Zeroes as much of the freed space as there is time for in a block of so many frames. */
  scrub(frames: number): void {
    const { stained } = this.blocks;
    if (stained === 0) return;
    const rate = Math.min(Math.max(Math.ceil(stained * SCRUB.share), SCRUB.least), SCRUB.most);
    this.blocks.scrub(frames * rate, this.zero);
  }

  private take(bytes: number, zeroes: boolean): number {
    if (!(bytes >= 0 && bytes <= this.memory.maxBytes)) return 0;
    const size = grainsFor(bytes) | 0;
    let block = 0;
    if (size <= SMALL) block = this.takeSpare(size, zeroes);
    else if (zeroes && this.isLive) block = this.takeClean(size);
    block ||= this.takeAny(size, zeroes);
    if (block === 0) return 0;
    const address = this.blocks.startOf(block) * GRAIN + HEADER;
    this.memory.i32[(address >>> 2) + BLOCK] = block;
    this.usedGrains += size;
    this.mostUsedGrains = Math.max(this.mostUsedGrains, this.usedGrains);
    return address;
  }

  /** These give the block, or 0. */
  private takeSpare(size: number, zeroes: boolean): number {
    if (this.spares[size] === 0) return 0;
    const block = this.popSpare(size);
    if (zeroes) this.zero(this.blocks.startOf(block), this.blocks.startOf(block) + size);
    return block;
  }

  private takeClean(size: number): number {
    const { blocks } = this;
    const clean = blocks.takeClean(size);
    if (clean !== 0) return clean;
    const end = blocks.cleanEnd + size;
    const limit = this.bottom + Math.max(this.mostUsedGrains, this.usedGrains + size) + SLACK;
    return end <= limit && this.reach(end) ? blocks.takeAtCleanEnd(size) : 0;
  }

  private takeAny(size: number, zeroes: boolean): number {
    const { blocks } = this;
    const { top } = blocks;
    let free = blocks.findHole(size);
    if (free === 0) {
      this.mergeSpares();
      free = blocks.findHole(size) || (this.reach(blocks.startOf(top) + size) ? top : blocks.searchHoles(size));
    }
    return free === 0 ? 0 : blocks.take(free, size, zeroes ? this.zero : undefined);
  }

  private popSpare(size: number): number {
    const { i32 } = this.memory;
    const at = this.spares[size] >>> 2;
    this.spares[size] = i32[at + LINK];
    this.spareCount--;
    return i32[at + BLOCK];
  }

  private mergeSpares(): void {
    for (let size = 1; this.spareCount > 0; size++) {
      while (this.spares[size] !== 0) this.blocks.free(this.popSpare(size));
    }
  }

  /** Grows the memory to hold so many grains, if it can. */
  private reach(end: number): boolean {
    const { memory } = this;
    const bytes = end * GRAIN;
    return bytes <= memory.u8.length || memory.reserve(Math.ceil(bytes / GROWTH) * GROWTH) || memory.reserve(bytes);
  }

  private readonly zero = (start: number, end: number): void => {
    this.memory.f64.fill(0, start * (GRAIN / 8), end * (GRAIN / 8));
  };
}
