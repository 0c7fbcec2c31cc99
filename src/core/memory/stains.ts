import { Records } from './records.ts';

/** A stain is a stretch of a free block that has been used, and not zeroed since. */
const START = 0;
const END = 1;
const NEXT = 2;

/** The words that a block's record has for its stains, which are listed in order and do not touch. */
const FIRST = 0;
const LAST = 1;
export const STAIN_WORDS = 2;

/** Clean space is only looked for around so many of a block's stains, which bounds the time that it takes. */
const MOST_SEARCHED = 8;

export type Zero = (start: number, end: number) => void;

/** Knows which parts of each free block are not zero. */
export class Stains {
  /** The length of them all. */
  total = 0;
  private readonly stains = new Records(3);
  private readonly blocks: Records;
  private readonly offset: number;

  /** Its words start at `offset` in each block's record. */
  constructor(blocks: Records, offset: number) {
    this.blocks = blocks;
    this.offset = offset;
  }

  /** Where a block's first stain starts, or -1. */
  startIn(block: number): number {
    const first = this.blocks.words[block + this.offset + FIRST];
    return first === 0 ? -1 : this.stains.words[first + START];
  }

  /** Where its last one ends, or -1. */
  endIn(block: number): number {
    const last = this.blocks.words[block + this.offset + LAST];
    return last === 0 ? -1 : this.stains.words[last + END];
  }

  /** The length of the longest clean stretch of a block that reaches from `start` to `end`. */
  longestClean(block: number, start: number, end: number): number {
    const { words } = this.stains;
    let stain = this.blocks.words[block + this.offset + FIRST];
    let from = start;
    let most = 0;
    for (let left = MOST_SEARCHED; stain !== 0 && left > 0; left--, stain = words[stain + NEXT]) {
      most = Math.max(most, words[stain + START] - from);
      from = words[stain + END];
    }
    return stain === 0 ? Math.max(most, end - from) : most;
  }

  /** Where the first clean stretch of `size` starts, in a block whose `longestClean` is enough. */
  findClean(block: number, start: number, size: number): number {
    const { words } = this.stains;
    let from = start;
    let stain = this.blocks.words[block + this.offset + FIRST];
    for (; stain !== 0 && words[stain + START] - from < size; stain = words[stain + NEXT]) from = words[stain + END];
    return from;
  }

  /** Moves a block's stains, up to the one that ends at `end`, to `lower`, which has none. */
  split(block: number, end: number, lower: number): void {
    const { words } = this.stains;
    const first = this.blocks.words[block + this.offset + FIRST];
    const last = this.blocks.words[block + this.offset + LAST];
    let stain = words[last + END] === end ? last : first;
    while (words[stain + END] !== end) stain = words[stain + NEXT];
    this.list(lower, first, stain);
    this.list(block, words[stain + NEXT], stain === last ? 0 : last);
    words[stain + NEXT] = 0;
  }

  /** Gives a block that has none its one stain. */
  add(block: number, start: number, end: number): void {
    const stain = this.stains.add();
    const { words } = this.stains;
    words[stain + START] = start;
    words[stain + END] = end;
    words[stain + NEXT] = 0;
    this.list(block, stain, stain);
    this.total += end - start;
  }

  /** Gives `heir`, which is one of two neighbours, the stains of both. */
  join(lower: number, upper: number, heir: number): void {
    const { offset } = this;
    const lists = this.blocks.words;
    const { words } = this.stains;
    const below = lists[lower + offset + LAST];
    const above = lists[upper + offset + FIRST];
    const first = lists[lower + offset + FIRST] || above;
    let last = lists[upper + offset + LAST] || below;
    if (below !== 0 && above !== 0 && words[below + END] === words[above + START]) {
      words[below + END] = words[above + END];
      words[below + NEXT] = words[above + NEXT];
      if (last === above) last = below;
      this.stains.drop(above);
    } else if (below !== 0) {
      words[below + NEXT] = above;
    }
    this.list(heir === lower ? upper : lower, 0, 0);
    this.list(heir, first, last);
  }

  /** Forgets what a block has of them below `limit`, and hands that to `zero`. */
  remove(block: number, limit: number, zero: Zero | undefined): void {
    const { words } = this.stains;
    const lists = this.blocks.words;
    const at = block + this.offset;
    for (let stain = lists[at + FIRST]; stain !== 0 && words[stain + START] < limit; stain = lists[at + FIRST]) {
      const start = words[stain + START];
      const end = Math.min(words[stain + END], limit);
      zero?.(start, end);
      this.total -= end - start;
      words[stain + START] = end;
      if (end < words[stain + END]) return;
      this.list(block, words[stain + NEXT], words[stain + NEXT] && lists[at + LAST]);
      this.stains.drop(stain);
    }
  }

  private list(block: number, first: number, last: number): void {
    this.blocks.words[block + this.offset + FIRST] = first;
    this.blocks.words[block + this.offset + LAST] = last;
  }
}
