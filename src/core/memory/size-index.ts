// The lists of a two-level segregated fit (TLSF): each doubling of size is a row of 32 classes, each class is a list, and
// two levels of bits tell which lists have members.
import type { Records } from './records.ts';

/** The words of a record that an index takes. Class 0 is that of a record that is not in it. */
const CLASS = 0;
const NEXT = 1;
const PREVIOUS = 2;
export const INDEX_WORDS = 3;

const ROWS = 32;

function classOf(size: number): number {
  const shift = Math.max(0, 26 - Math.clz32(size));
  return (shift << 5) + (size >> shift);
}

const lowestBit = (bits: number): number => 31 - Math.clz32(bits & -bits);

/** Finds records by a size, in constant time. */
export class SizeIndex {
  private readonly records: Records;
  private readonly offset: number;
  private readonly heads = new Int32Array(32 * ROWS);
  private readonly classBits = new Int32Array(ROWS);
  private rowBits = 0;

  /** Its words start at `offset` in each record. */
  constructor(records: Records, offset: number) {
    this.records = records;
    this.offset = offset;
  }

  /** Adds or moves a record. A size of 0 removes it. */
  file(record: number, size: number): void {
    const { words } = this.records;
    const { heads, offset } = this;
    const at = record + offset;
    const sizeClass = classOf(size);
    if (sizeClass === words[at + CLASS]) return;
    if (words[at + CLASS] !== 0) this.unlink(at);
    words[at + CLASS] = sizeClass;
    if (sizeClass === 0) return;
    const next = heads[sizeClass];
    words[at + NEXT] = next;
    words[at + PREVIOUS] = 0;
    words[next + offset + PREVIOUS] = record;
    heads[sizeClass] = record;
    this.classBits[sizeClass >> 5] |= 1 << (sizeClass & 31);
    this.rowBits |= 1 << (sizeClass >> 5);
  }

  /** The first record in the class of `size`, or 0. It may be smaller, by less than a part in 32. */
  firstNear(size: number): number {
    return this.heads[classOf(size)];
  }

  /** The next record in the same class, or 0. */
  next(record: number): number {
    return this.records.words[record + this.offset + NEXT];
  }

  /** A record of the lowest class above that of `size`, or 0. */
  above(size: number): number {
    const sizeClass = classOf(size);
    let row = sizeClass >> 5;
    let bits = this.classBits[row] & (-2 << (sizeClass & 31));
    if (bits === 0) {
      const rows = this.rowBits & (-2 << row);
      if (rows === 0) return 0;
      row = lowestBit(rows);
      bits = this.classBits[row];
    }
    return this.heads[(row << 5) + lowestBit(bits)];
  }

  /** The first record of the highest class, or 0. */
  firstOfLargest(): number {
    if (this.rowBits === 0) return 0;
    const row = 31 - Math.clz32(this.rowBits);
    return this.heads[(row << 5) + 31 - Math.clz32(this.classBits[row])];
  }

  private unlink(at: number): void {
    const { words } = this.records;
    const { offset } = this;
    const sizeClass = words[at + CLASS];
    const next = words[at + NEXT];
    const previous = words[at + PREVIOUS];
    words[next + offset + PREVIOUS] = previous;
    if (previous !== 0) {
      words[previous + offset + NEXT] = next;
      return;
    }
    this.heads[sizeClass] = next;
    if (next !== 0) return;
    const row = sizeClass >> 5;
    this.classBits[row] &= ~(1 << (sizeClass & 31));
    if (this.classBits[row] === 0) this.rowBits &= ~(1 << row);
  }
}
