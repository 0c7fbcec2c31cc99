/** Reads bits, the highest first. Past the end it gives zeros, and `overran` tells. */
export class BitReader {
  private readonly bytes: Uint8Array;
  private position = 0;

  constructor(bytes: Uint8Array) {
    this.bytes = bytes;
  }

  get overran(): boolean {
    return this.position > 8 * this.bytes.length;
  }

  /** Skips to the next whole byte, and returns all bytes up to there. */
  align(): Uint8Array {
    this.position = (this.position + 7) & ~7;
    return this.bytes.subarray(0, this.position >> 3);
  }

  skip(count: number): void {
    this.position += count;
  }

  unsigned(count: number): number {
    if (count > 24) return this.unsigned(count - 24) * 2 ** 24 + this.unsigned(24);
    const value = count === 0 ? 0 : this.peek() >>> (32 - count);
    this.position += count;
    return value;
  }

  signed(count: number): number {
    const value = this.unsigned(count);
    return value >= 2 ** (count - 1) ? value - 2 ** count : value;
  }

  /** Counts the zeros before the next one. */
  unary(): number {
    let zeros = 0;
    for (let word = this.peek(); word === 0 && !this.overran; word = this.peek()) {
      zeros += 24;
      this.position += 24;
    }
    const rest = Math.clz32(this.peek());
    this.position += rest + 1;
    return zeros + rest;
  }

  /** A Rice code, whose lowest bit is the sign. */
  rice(parameter: number): number {
    const word = this.peek();
    const zeros = Math.clz32(word);
    const length = zeros + 1 + parameter;
    let folded: number;
    if (length <= 25) {
      folded = (zeros << parameter) | ((word >>> (32 - length)) ^ (1 << parameter));
      this.position += length;
    } else {
      folded = (this.unary() << parameter) | this.unsigned(parameter);
    }
    return (folded >>> 1) ^ -(folded & 1);
  }

  /** At least the next 25 bits, at the top of a word. */
  peek(): number {
    const { bytes, position } = this;
    const at = position >> 3;
    return ((bytes[at] << 24) | (bytes[at + 1] << 16) | (bytes[at + 2] << 8) | bytes[at + 3]) << (position & 7);
  }
}

/** Writes bits, the highest first. */
export class BitWriter {
  private readonly bytes: Uint8Array;
  private length = 0;
  private pending = 0;
  private pendingCount = 0;

  constructor(capacity: number) {
    this.bytes = new Uint8Array(capacity);
  }

  /** Writes the low `count` bits of a 32-bit integer. */
  write(count: number, value: number): void {
    if (count > 24) {
      this.write(count - 16, value >>> 16);
      this.write(16, value);
      return;
    }
    this.pending = (this.pending << count) | (value & ((1 << count) - 1));
    for (this.pendingCount += count; this.pendingCount >= 8; this.pendingCount -= 8) {
      this.bytes[this.length++] = this.pending >>> (this.pendingCount - 8);
    }
  }

  rice(parameter: number, folded: number): void {
    let zeros = folded >>> parameter;
    for (; zeros + parameter >= 24 && zeros > 0; zeros -= Math.min(zeros, 16)) this.write(Math.min(zeros, 16), 0);
    this.write(zeros + 1 + parameter, (1 << parameter) | (folded & ((1 << parameter) - 1)));
  }

  /** Pads to a whole byte, and returns all that has been written. */
  align(): Uint8Array {
    this.write(-this.pendingCount & 7, 0);
    return this.bytes.subarray(0, this.length);
  }
}
