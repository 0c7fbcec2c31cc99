const FIRST_CAPACITY = 1024;

/**
 * Records of so many integers each, which leave no garbage. A record is the index of its first word, and 0 is none.
 * It only allocates when it has more of them than ever.
 */
export class Records {
  /** `add` may replace it. */
  words: Int32Array;
  private readonly width: number;
  private end: number;
  /** Dropped records are linked through their first words. */
  private spare = 0;

  constructor(width: number) {
    this.width = width;
    this.end = width;
    this.words = new Int32Array(FIRST_CAPACITY * width);
  }

  /** One that is used again still has its other words. */
  add(): number {
    const { spare, end, words } = this;
    if (spare !== 0) {
      this.spare = words[spare];
      return spare;
    }
    if (end === words.length) {
      this.words = new Int32Array(2 * end);
      this.words.set(words);
    }
    this.end += this.width;
    return end;
  }

  drop(record: number): void {
    this.words[record] = this.spare;
    this.spare = record;
  }
}
