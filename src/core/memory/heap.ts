import { alignUp, HEAP_HEADER as HEADER } from './layout.ts';
import { MAX_MEMORY_BYTES, type Memory } from './memory.ts';

/** In the header before each block: its size, and a link to the next block on a free list or in its owner's chain. */
const SIZE = -4;
const LINK = -3;

/** Blocks up to this size are kept on a list per size, so that starting and freeing a synth takes constant time. */
const SMALL = 16 << 10;
const GRAIN = 64;

/** Growing is slow, so memory grows in large steps. Pages cost nothing until they are touched. */
const GROWTH = 64 << 20;

interface Gap {
  start: number;
  end: number;
}

/** Allocates the memory past the world's fixed arrays. */
export class Heap {
  /** Bytes in blocks that are allocated. */
  used = 0;
  private readonly memory: Memory;
  private readonly smallBlocks = new Uint32Array(SMALL / GRAIN + 1);
  /** Free space below `top`, in address order. */
  private readonly gaps: Gap[] = [];
  private top: number;
  /** Memory from here on has never been handed out, and is still zero. */
  private untouched: number;

  constructor(memory: Memory, start: number) {
    this.memory = memory;
    this.top = this.untouched = alignUp(start, GRAIN);
  }

  /** The address of `bytes` zeroed bytes, aligned to 16, or 0 when memory is full. */
  allocate(bytes: number): number {
    const { untouched } = this;
    const address = this.allocateUnzeroed(bytes);
    const end = Math.min(address + alignUp(bytes + HEADER, GRAIN) - HEADER, untouched);
    if (address !== 0) this.memory.i32.fill(0, address / 4, Math.max(address, end) / 4);
    return address;
  }

  /** For large blocks, which take too long to zero on the engine's thread. */
  allocateUnzeroed(bytes: number): number {
    const size = alignUp(bytes + HEADER, GRAIN);
    if (!(bytes >= 0)) return 0;
    const address = (size <= SMALL && this.takeSmall(size)) || this.takeLarge(size);
    if (address === 0) return 0;
    const start = address - HEADER;
    this.untouched = Math.max(this.untouched, start + size);
    this.memory.i32[(address >>> 2) + SIZE] = size;
    this.used += size;
    return address;
  }

  free(address: number): void {
    const { i32 } = this.memory;
    const size = i32[(address >>> 2) + SIZE] >>> 0;
    this.used -= size;
    if (size > SMALL) {
      this.addGap((address >>> 0) - HEADER, size);
    } else {
      i32[(address >>> 2) + LINK] = this.smallBlocks[size / GRAIN];
      this.smallBlocks[size / GRAIN] = address;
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
    return this.gaps.reduce((most, gap) => Math.max(most, gap.end - gap.start), MAX_MEMORY_BYTES - this.top) - HEADER;
  }

  private takeSmall(size: number): number {
    const address = this.smallBlocks[size / GRAIN];
    if (address !== 0) this.smallBlocks[size / GRAIN] = this.memory.i32[(address >>> 2) + LINK];
    return address;
  }

  private takeLarge(size: number): number {
    for (let index = 0; index < this.gaps.length; index++) {
      const gap = this.gaps[index];
      if (gap.end - gap.start < size) continue;
      gap.start += size;
      if (gap.start === gap.end) this.gaps.splice(index, 1);
      return gap.start - size + HEADER;
    }
    const end = this.top + size;
    if (!this.memory.reserve(alignUp(end, GROWTH)) && !this.memory.reserve(end)) return 0;
    this.top = end;
    return end - size + HEADER;
  }

  private addGap(start: number, size: number): void {
    const { gaps } = this;
    let index = 0;
    while (index < gaps.length && gaps[index].end < start) index++;
    if (gaps[index]?.end === start) gaps[index].end += size;
    else gaps.splice(index, 0, { start, end: start + size });
    if (gaps[index + 1]?.start === gaps[index].end) gaps[index].end = gaps.splice(index + 1, 1)[0].end;
    if (gaps[index].end === this.top) this.top = gaps.splice(index, 1)[0].start;
  }
}
