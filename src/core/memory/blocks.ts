import { Records } from './records.ts';
import { INDEX_WORDS, SizeIndex } from './size-index.ts';
import { STAIN_WORDS, Stains, type Zero } from './stains.ts';

/** A block's record. It lies outside the space, so that free space can stay zero. */
const START = 0;
const SIZE = 1;
const BELOW = 2;
const ABOVE = 3;
const IS_FREE = 4;
const STAINS = 5;
const BY_SIZE = STAINS + STAIN_WORDS;
const BY_CLEAN_SIZE = BY_SIZE + INDEX_WORDS;
const TO_SCRUB = BY_CLEAN_SIZE + INDEX_WORDS;
const WIDTH = TO_SCRUB + INDEX_WORDS;

/**
 * Cuts a space into blocks. One that is freed merges with its free neighbours at once. A block is a number, and 0 is
 * none. The free blocks below the `top` are holes.
 */
export class Blocks {
  /** The free block that ends the space. It may be empty. */
  readonly top: number;
  private readonly records = new Records(WIDTH);
  private readonly stains = new Stains(this.records, STAINS);
  private readonly bySize = new SizeIndex(this.records, BY_SIZE);
  private readonly byCleanSize = new SizeIndex(this.records, BY_CLEAN_SIZE);
  private readonly toScrub = new SizeIndex(this.records, TO_SCRUB);
  private readonly leastClean: number;

  /** `takeClean` is only for sizes from `leastClean` on. If that is 0, neither it nor `scrub` does anything. */
  constructor(start: number, end: number, leastClean: number) {
    this.leastClean = leastClean;
    this.top = this.records.add();
    const { words } = this.records;
    words[this.top + START] = start;
    words[this.top + SIZE] = end - start;
    words[this.top + IS_FREE] = 1;
  }

  /** How much of the free space may not be zero. */
  get stained(): number {
    return this.stains.total;
  }

  /** From here on, the space is free and zero. */
  get cleanEnd(): number {
    return Math.max(this.startOf(this.top), this.stains.endIn(this.top));
  }

  startOf(block: number): number {
    return this.records.words[block + START];
  }

  sizeOf(block: number): number {
    return this.records.words[block + SIZE];
  }

  /** About the smallest hole that fits, in constant time. It may miss one that is under a part in 32 larger. */
  findHole(size: number): number {
    const near = this.bySize.firstNear(size);
    return this.sizeOf(near) >= size ? near : this.bySize.above(size);
  }

  /** Looks through the holes that `findHole` may miss. */
  searchHoles(size: number): number {
    let block = this.bySize.firstNear(size);
    while (block !== 0 && this.sizeOf(block) < size) block = this.bySize.next(block);
    return block;
  }

  largestHole(): number {
    const { bySize } = this;
    let most = 0;
    for (let hole = bySize.firstOfLargest(); hole !== 0; hole = bySize.next(hole)) {
      most = Math.max(most, this.sizeOf(hole));
    }
    return most;
  }

  /** Takes a block from the start of a free one. What may not be zero in it is handed to `zero`. */
  take(free: number, size: number, zero: Zero | undefined): number {
    this.stains.remove(free, this.startOf(free) + size, zero);
    const isWhole = size === this.sizeOf(free) && free !== this.top;
    const block = isWhole ? free : this.cut(free, size);
    this.records.words[block + IS_FREE] = 0;
    this.file(free);
    return block;
  }

  /** Takes a block that is zero already from below `cleanEnd`, if one is found as quickly as by `findHole`. */
  takeClean(size: number): number {
    const near = this.byCleanSize.firstNear(size);
    const free = near !== 0 && this.cleanSizeOf(near) >= size ? near : this.byCleanSize.above(size);
    return free && this.takeAt(free, this.stains.findClean(free, this.startOf(free), size), size);
  }

  takeAtCleanEnd(size: number): number {
    return this.takeAt(this.top, this.cleanEnd, size);
  }

  free(block: number): void {
    const { words } = this.records;
    const below = words[block + BELOW];
    const above = words[block + ABOVE];
    this.stains.add(block, words[block + START], words[block + START] + words[block + SIZE]);
    // The record of a free neighbour lives on, as it often stays in its lists.
    let merged = block;
    if (words[above + IS_FREE] === 1) merged = this.merge(block, above, above);
    if (words[below + IS_FREE] === 1) merged = this.merge(below, merged, merged === block ? below : merged);
    words[merged + IS_FREE] = 1;
    this.file(merged);
  }

  /** Hands up to so much of the stained space to `zero`. */
  scrub(most: number, zero: Zero): void {
    const { stains, toScrub } = this;
    const goal = stains.total - most;
    for (let block = toScrub.above(0); block !== 0 && stains.total > goal; block = toScrub.above(0)) {
      stains.remove(block, stains.startIn(block) + stains.total - goal, zero);
      this.file(block);
    }
  }

  /** `start` is that of the free block, or the end of one of its stains. */
  private takeAt(free: number, start: number, size: number): number {
    if (start > this.startOf(free)) {
      const hole = this.cut(free, start - this.startOf(free));
      this.records.words[hole + IS_FREE] = 1;
      this.stains.split(free, start, hole);
      this.file(hole);
    }
    return this.take(free, size, undefined);
  }

  private cleanSizeOf(block: number): number {
    const start = this.startOf(block);
    return this.stains.longestClean(block, start, block === this.top ? this.cleanEnd : start + this.sizeOf(block));
  }

  /** Puts a block in the lists that it belongs in, which are none unless it is free. */
  private file(block: number): void {
    const isFree = this.records.words[block + IS_FREE] === 1;
    this.bySize.file(block, isFree && block !== this.top ? this.sizeOf(block) : 0);
    if (this.leastClean === 0) return;
    const clean = isFree ? this.cleanSizeOf(block) : 0;
    this.byCleanSize.file(block, clean >= this.leastClean ? clean : 0);
    this.toScrub.file(block, this.stains.startIn(block) >= 0 ? 1 : 0);
  }

  /** Makes a block of the first `size` of another. */
  private cut(rest: number, size: number): number {
    const block = this.records.add();
    const { words } = this.records;
    words[block + START] = words[rest + START];
    words[block + SIZE] = size;
    words[rest + START] += size;
    words[rest + SIZE] -= size;
    this.link(words[rest + BELOW], block);
    this.link(block, rest);
    return block;
  }

  /** Makes one block of two neighbours, under the record of `heir`, which is one of them. */
  private merge(lower: number, upper: number, heir: number): number {
    const { words } = this.records;
    const gone = heir === lower ? upper : lower;
    this.stains.join(lower, upper, heir);
    words[heir + START] = words[lower + START];
    words[heir + SIZE] += words[gone + SIZE];
    if (heir === lower) this.link(heir, words[upper + ABOVE]);
    else this.link(words[lower + BELOW], heir);
    if (words[gone + IS_FREE] === 1) {
      words[gone + IS_FREE] = 0;
      this.file(gone);
    }
    this.records.drop(gone);
    return heir;
  }

  private link(lower: number, upper: number): void {
    const { words } = this.records;
    words[lower + ABOVE] = upper;
    words[upper + BELOW] = lower;
  }
}
