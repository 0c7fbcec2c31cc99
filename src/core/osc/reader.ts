import { OscError, readInt32 } from './packet.ts';
import { copyBytes, decodeString } from './strings.ts';

const EMPTY: Uint8Array = new Uint8Array(0);
const COMMA = 44;
const scratch = new DataView(new ArrayBuffer(8));

/** Bytes taken by an argument with each type tag: -1 for an unknown tag, and 4 for those that say their own size. */
const SIZES = new Int8Array(256).fill(-1);
for (const [size, tags] of [
  [0, 'TFNI[]'],
  [4, 'ifcrmsSb'],
  [8, 'dht'],
] as const) {
  for (const tag of tags) SIZES[tag.charCodeAt(0)] = size;
}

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
  /** Where the next type tag is, or -1 in a message that has none. */
  private tagAt = -1;
  private readonly cell = new Cell();

  /** Throws an OscError if the message is malformed, so that no command is left half done. */
  open(bytes: Uint8Array, start: number, end: number): this {
    this.bytes = bytes;
    this.start = start;
    this.end = end;
    this.address = '';
    if (end - start < 4) throw new OscError('the message is shorter than an address');
    if (bytes[start] === 0) {
      this.address = readInt32(bytes, start);
      this.at = start + 4;
    } else {
      this.at = start;
      this.address = this.readString();
    }
    this.tagAt = -1;
    if (this.at < end && bytes[this.at] === COMMA) this.openTags();
    return this;
  }

  /** A reader at the start of a copy of the message, for arguments that are read later. */
  copy(): OscReader {
    const bytes = copyBytes(this.bytes, this.start, this.end);
    return new OscReader().open(bytes, 0, bytes.length);
  }

  /** Whether any argument is left. */
  get more(): boolean {
    return this.tagAt < 0 ? this.at + 4 <= this.end : this.bytes[this.tagAt] !== 0;
  }

  /** Whether at least `count` arguments are left. */
  has(count: number): boolean {
    if (this.tagAt < 0) return this.at + 4 * count <= this.end;
    for (let index = 0; index < count; index++) if (this.bytes[this.tagAt + index] === 0) return false;
    return true;
  }

  /** The next argument's type tag; '' after the last argument, and '?' in a message with no tags. */
  get tag(): string {
    if (!this.more) return '';
    return this.tagAt < 0 ? '?' : String.fromCharCode(this.bytes[this.tagAt]);
  }

  get atString(): boolean {
    const { tag } = this;
    return tag === 's' || tag === 'S';
  }

  get atNumber(): boolean {
    const { tag } = this;
    return tag === 'f' || tag === 'i' || (tag !== '' && '?dhcTF'.includes(tag));
  }

  int(fallback = 0): number {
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
    const { bytes, at, cell } = this;
    const tag = this.tag;
    this.skip();
    switch (tag === '?' ? untagged : tag) {
      case 'i':
      case 'c':
        cell.value = readInt32(bytes, at);
        break;
      case 'f':
        scratch.setInt32(0, readInt32(bytes, at));
        cell.value = scratch.getFloat32(0);
        break;
      case 'd':
        scratch.setInt32(0, readInt32(bytes, at));
        scratch.setInt32(4, readInt32(bytes, at + 4));
        cell.value = scratch.getFloat64(0);
        break;
      case 'h':
        cell.value = readInt32(bytes, at) * 2 ** 32 + (readInt32(bytes, at + 4) >>> 0);
        break;
      case 'T':
      case 'F':
        cell.value = tag === 'T' ? 1 : 0;
        break;
      default:
        cell.value = fallback;
    }
    return cell;
  }

  /** Undefined if the argument is missing or no string; it is consumed either way. */
  string(): string | undefined {
    if (this.tag === '?') return this.readString();
    if (!this.atString) return void this.skip();
    this.tagAt++;
    return this.readString();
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
    if (!this.more) return;
    this.at = this.tagAt < 0 ? this.at + 4 : this.argumentEnd(this.bytes[this.tagAt++], this.at);
  }

  private openTags(): void {
    const { bytes } = this;
    this.tagAt = this.at + 1;
    this.at = this.afterPadding(this.at, this.stringEnd(this.at) + 1 - this.at);
    for (let tagAt = this.tagAt, at = this.at; bytes[tagAt] !== 0; tagAt++) {
      at = this.argumentEnd(bytes[tagAt], at);
      if (at > this.end) throw new OscError(`the message is cut short in argument ${tagAt - this.tagAt + 1}`);
    }
  }

  private argumentEnd(tag: number, at: number): number {
    const name = String.fromCharCode(tag);
    if (name === 's' || name === 'S') return this.afterPadding(at, this.stringEnd(at) + 1 - at);
    if (name === 'b') return this.afterPadding(at, 4 + (readInt32(this.bytes, at) >>> 0));
    if (SIZES[tag] < 0) throw new OscError(`unknown type tag '${name}'`);
    return at + SIZES[tag];
  }

  /** Some clients leave out the padding at the end of a message, which scsynth never looks at. */
  private afterPadding(start: number, size: number): number {
    return start + size > this.end ? start + size : Math.min(this.end, start + ((size + 3) & ~3));
  }

  private stringEnd(start: number): number {
    for (let at = start; at < this.end; at++) if (this.bytes[at] === 0) return at;
    throw new OscError('the message is cut short in a string');
  }

  private readString(): string {
    const start = this.at;
    const end = this.stringEnd(start);
    this.at += (end - start + 4) & ~3;
    return decodeString(this.bytes, start, end);
  }
}
