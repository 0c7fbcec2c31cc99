import { OscError, readInt32 } from './packet.ts';
import { copyBytes, decodeString } from './strings.ts';

const EMPTY: Uint8Array = new Uint8Array(0);
const COMMA = 44;
/** The codes of the usual type tags. `untagged` stands for any argument of a message that has none. */
const Tag = { none: 0, int: 105, float: 102, string: 115, symbol: 83, blob: 98, untagged: 63 } as const;
const scratch = new DataView(new ArrayBuffer(8));

/** Bytes taken by an argument with each type tag: -1 for an unknown tag, and for those that say their own size. */
const SIZES = new Int8Array(256).fill(-1);
for (const [size, tags] of [
  [0, 'TFNI[]'],
  [4, 'ifcrm'],
  [8, 'dht'],
] as const) {
  for (const tag of tags) SIZES[tag.charCodeAt(0)] = size;
}

const afterString = (start: number, end: number): number => start + ((end - start + 4) & ~3);

/** It is a class so that its field only ever holds numbers, which V8 then changes in place. */
export class Cell {
  value = 0;
}

/**
 * Reads one message in place, as leniently as scsynth does: ints and floats stand in for each other, and a missing
 * argument or one of another type yields the fallback. One reader serves any number of messages in turn.
 */
export class OscReader {
  /** A name, or a command number. */
  address: string | number = '';
  private bytes = EMPTY;
  private start = 0;
  private at = 0;
  private end = 0;
  /** The next argument's type tag, and where that is: -1 in a message that has none. */
  private code: number = Tag.none;
  private tagAt = -1;
  private readonly cell = new Cell();

  /** Throws an OscError if the message is malformed, so that no command is left half done. */
  open(bytes: Uint8Array, start: number, end: number): this {
    this.bytes = bytes;
    this.start = start;
    this.end = end;
    this.address = '';
    if (end - start < 4) throw new OscError('the message is shorter than an address');
    const nameEnd = this.stringEnd(start);
    this.address = nameEnd === start ? readInt32(bytes, start) : decodeString(bytes, start, nameEnd);
    const next = afterString(start, nameEnd);
    this.tagAt = next < end && bytes[next] === COMMA ? next : -1;
    this.moveTo(this.tagAt < 0 ? next : this.checkArguments());
    return this;
  }

  /** A reader at the start of a copy of the message, for arguments that are read later. */
  copy(): OscReader {
    const bytes = copyBytes(this.bytes, this.start, this.end);
    return new OscReader().open(bytes, 0, bytes.length);
  }

  /** Whether any argument is left. */
  get more(): boolean {
    return this.code !== Tag.none;
  }

  /** Whether at least `count` arguments are left. */
  has(count: number): boolean {
    if (this.tagAt < 0) return this.at + 4 * count <= this.end;
    for (let index = 0; index < count; index++) if (this.bytes[this.tagAt + index] === 0) return false;
    return true;
  }

  /** The next argument's type tag; '' after the last argument, and '?' in a message with no tags. */
  get tag(): string {
    return this.more ? String.fromCharCode(this.code) : '';
  }

  get atString(): boolean {
    return this.code === Tag.string || this.code === Tag.symbol;
  }

  get atNumber(): boolean {
    return this.code === Tag.float || this.code === Tag.int || (this.more && '?dhcTF'.includes(this.tag));
  }

  int(fallback = 0): number {
    if (this.code === Tag.int) return this.readWord();
    const value = Math.trunc(this.readNumber(fallback, 'i').value);
    // As on x86, a number that does not fit becomes the most negative int.
    return value === (value | 0) ? value | 0 : -0x80000000;
  }

  float(fallback = 0): number {
    return Math.fround(this.readNumber(fallback, 'f').value);
  }

  /** A number of any type at full precision. An untagged one is taken to be of type `untagged`. */
  number(fallback = 0, untagged: 'i' | 'f' = 'f'): number {
    return this.readNumber(fallback, untagged).value;
  }

  /** The same in a cell that is reused, since V8 puts a fraction on its heap to pass it between functions. */
  readNumber(fallback: number, untagged: 'i' | 'f'): Cell {
    const { cell } = this;
    const code = this.code === Tag.untagged ? untagged.charCodeAt(0) : this.code;
    if (code === Tag.float) {
      scratch.setInt32(0, this.readWord());
      cell.value = scratch.getFloat32(0);
    } else cell.value = code === Tag.int ? this.readWord() : this.readRareNumber(fallback);
    return cell;
  }

  /** Undefined if the argument is missing or no string; it is consumed either way. */
  string(): string | undefined {
    if (!this.atString && this.code !== Tag.untagged) return void this.skip();
    const { at } = this;
    const end = this.stringEnd(at);
    this.moveTo(afterString(at, end));
    return decodeString(this.bytes, at, end);
  }

  /**
   * A copy of a blob. Undefined if the argument is missing, empty or no blob (sclang sends int 0 for an absent
   * completion message); it is consumed either way.
   */
  blob(): Uint8Array | undefined {
    const size = this.tag === 'b' ? readInt32(this.bytes, this.at) : 0;
    const start = this.at + 4;
    this.skip();
    return size > 0 ? copyBytes(this.bytes, start, start + size) : undefined;
  }

  skip(): void {
    if (this.more) this.moveTo(this.tagAt < 0 ? this.at + 4 : this.argumentEnd(this.code, this.at));
  }

  /** The next argument is there. */
  private moveTo(at: number): void {
    this.at = at;
    if (this.tagAt >= 0) this.code = this.bytes[++this.tagAt];
    else this.code = at + 4 <= this.end ? Tag.untagged : Tag.none;
  }

  private readWord(): number {
    const { at } = this;
    this.moveTo(at + 4);
    return readInt32(this.bytes, at);
  }

  private readRareNumber(fallback: number): number {
    const { bytes, at, tag } = this;
    this.skip();
    switch (tag) {
      case 'c':
        return readInt32(bytes, at);
      case 'd':
        scratch.setInt32(0, readInt32(bytes, at));
        scratch.setInt32(4, readInt32(bytes, at + 4));
        return scratch.getFloat64(0);
      case 'h':
        return readInt32(bytes, at) * 2 ** 32 + (readInt32(bytes, at + 4) >>> 0);
      default:
        return tag === 'T' ? 1 : tag === 'F' ? 0 : fallback;
    }
  }

  /** Returns where the first one is. */
  private checkArguments(): number {
    const { bytes, tagAt: comma } = this;
    const first = this.argumentEnd(Tag.string, comma);
    for (let tagAt = comma + 1, at = first; bytes[tagAt] !== 0; tagAt++) {
      at = this.argumentEnd(bytes[tagAt], at);
      if (at > this.end) throw new OscError(`the message is cut short in argument ${tagAt - comma}`);
    }
    return first;
  }

  private argumentEnd(code: number, at: number): number {
    if (SIZES[code] >= 0) return at + SIZES[code];
    if (code === Tag.string || code === Tag.symbol) return this.afterPadding(at, this.stringEnd(at) + 1 - at);
    if (code === Tag.blob) return this.afterPadding(at, 4 + (readInt32(this.bytes, at) >>> 0));
    throw new OscError(`unknown type tag '${String.fromCharCode(code)}'`);
  }

  /** Some clients leave out the padding at the end of a message, which scsynth never looks at. */
  private afterPadding(start: number, size: number): number {
    return start + size > this.end ? start + size : Math.min(this.end, start + ((size + 3) & ~3));
  }

  private stringEnd(start: number): number {
    for (let at = start; at < this.end; at++) if (this.bytes[at] === 0) return at;
    throw new OscError('the message is cut short in a string');
  }
}
