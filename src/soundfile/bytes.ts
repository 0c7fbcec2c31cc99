import { concatBytes, fromLatin1, latin1Of, viewOf } from '../core/memory/bytes.ts';

/** Random access to a file's bytes. */
export interface ByteSource {
  readonly size: number;
  /** Fills `target` from `position` and returns how many bytes there were. */
  readInto(target: Uint8Array, position: number): number;
  close(): void;
}

/** A file that grows at its end, and whose header is rewritten as it does. */
export interface ByteSink {
  /** Bytes written so far, including the part of an append that failed. */
  readonly size: number;
  /** False for a pipe or a device, where `overwrite` and `truncate` do nothing. */
  readonly seekable: boolean;
  append(bytes: Uint8Array): void;
  overwrite(bytes: Uint8Array, position: number): void;
  truncate(size: number): void;
  close(): void;
}

export function memorySource(bytes: Uint8Array): ByteSource {
  return {
    size: bytes.length,
    readInto(target: Uint8Array, position: number): number {
      const part = bytes.subarray(position, position + target.length);
      target.set(part);
      return part.length;
    },
    close(): void {},
  };
}

/** A stretch of a source, as far as it is there. Closing it closes the source. */
export function partOf(source: ByteSource, start: number, length: number = Infinity): ByteSource {
  return {
    size: Math.max(0, Math.min(length, source.size - start)),
    readInto: (target, position) => source.readInto(target, start + position),
    close: () => source.close(),
  };
}

/** Up to `length` bytes: fewer where the source ends first. */
export function readUpTo(source: ByteSource, position: number, length: number): Uint8Array {
  const bytes = new Uint8Array(Math.max(0, Math.min(length, source.size - position)));
  return bytes.length === 0 ? bytes : bytes.subarray(0, source.readInto(bytes, position));
}

/** The fixed-size fields of a header, by their offset from `position`. */
export class Fields {
  private readonly bytes: Uint8Array;
  private readonly view: DataView;
  private readonly littleEndian: boolean;

  constructor(source: ByteSource, position: number, length: number, littleEndian: boolean) {
    this.bytes = readUpTo(source, position, length);
    if (this.bytes.length < length) throw new Error(`the header is cut short at byte ${source.size}`);
    this.view = viewOf(this.bytes);
    this.littleEndian = littleEndian;
  }

  text(offset: number, length = 4): string {
    return latin1Of(this.bytes, offset, offset + length);
  }

  u8(offset: number): number {
    return this.bytes[offset];
  }

  u16(offset: number): number {
    return this.view.getUint16(offset, this.littleEndian);
  }

  u32(offset: number): number {
    return this.view.getUint32(offset, this.littleEndian);
  }

  u64(offset: number): number {
    return Number(this.view.getBigUint64(offset, this.littleEndian));
  }

  f32(offset: number): number {
    return this.view.getFloat32(offset, this.littleEndian);
  }

  f64(offset: number): number {
    return this.view.getFloat64(offset, this.littleEndian);
  }
}

/** An unsigned integer of `size` bytes. A value that does not fit becomes all ones, which formats take as "unknown". */
export function bigEndian(size: number, value: number): Uint8Array {
  const bytes = new Uint8Array(size).fill(0xff);
  if (value >= 256 ** size) return bytes;
  for (let index = 0; index < size; index++) bytes[size - 1 - index] = Math.floor(value / 256 ** index) % 256;
  return bytes;
}

export function littleEndian(size: number, value: number): Uint8Array {
  return bigEndian(size, value).reverse();
}

/** Joins bytes and Latin-1 text. */
export function join(...parts: (Uint8Array | string)[]): Uint8Array {
  return concatBytes(parts.map((part) => (typeof part === 'string' ? fromLatin1(part) : part)));
}

/** Serves many small reads that lie close together from few large ones. */
export class ByteWindow {
  private readonly source: ByteSource;
  private bytes: Uint8Array = new Uint8Array(0);
  private start = 0;

  constructor(source: ByteSource) {
    this.source = source;
  }

  /** Up to `length` bytes: fewer where the source ends first. */
  at(position: number, length: number): Uint8Array {
    if (position < this.start || Math.min(position + length, this.source.size) > this.start + this.bytes.length) {
      this.start = position;
      this.bytes = readUpTo(this.source, position, Math.max(4 * length, 1 << 16));
    }
    return this.bytes.subarray(position - this.start, position - this.start + length);
  }
}
