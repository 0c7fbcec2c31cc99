import { ByteList } from '../memory/byte-list.ts';
import { copyRange } from '../memory/bytes.ts';
import { encodeByteString } from '../text/utf8.ts';

/** One part of a message. */
class Section extends ByteList {
  addByte(value: number): void {
    const at = this.extend(1);
    this.bytes[at] = value;
  }

  addBytes(source: Uint8Array, length: number = source.length): void {
    const at = this.extend(length);
    copyRange(source, 0, length, this.bytes, at);
  }

  addText(text: string): void {
    const start = this.length;
    for (let index = 0; index < text.length; index++) {
      const code = text.charCodeAt(index);
      if (code === 0 || code > 0x7f) {
        this.length = start;
        // A zero inside would end the string early and shift every later argument.
        this.addBytes(encodeByteString(text.replaceAll('\0', '\\0')));
        return;
      }
      this.addByte(code);
    }
  }

  pad(): void {
    while (this.length % 4 !== 0) this.addByte(0);
  }

  endString(): void {
    this.addByte(0);
    this.pad();
  }
}

/** Builds one message at a time in storage that it reuses: `writer.begin('/done').string('/quit').finish()`. */
export class OscWriter {
  /** The address and the type tags. */
  private readonly head = new Section();
  private readonly data = new Section();

  get size(): number {
    return this.head.length + this.data.length;
  }

  begin(address: string): this {
    this.head.length = this.data.length = 0;
    this.head.addText(address);
    this.head.endString();
    this.head.addText(',');
    return this;
  }

  int(value: number): this {
    const at = this.add('i', 4);
    this.data.view.setInt32(at, value);
    return this;
  }

  float(value: number): this {
    const at = this.add('f', 4);
    this.data.view.setFloat32(at, value);
    return this;
  }

  floats(values: Float32Array): this {
    for (let index = 0; index < values.length; index++) {
      const at = this.add('f', 4);
      this.data.view.setFloat32(at, values[index]);
    }
    return this;
  }

  double(value: number): this {
    const at = this.add('d', 8);
    this.data.view.setFloat64(at, value);
    return this;
  }

  string(value: string): this {
    this.add('s', 0);
    this.data.addText(value);
    this.data.endString();
    return this;
  }

  blob(value: Uint8Array): this {
    const at = this.add('b', 4);
    this.data.view.setInt32(at, value.length);
    this.data.addBytes(value);
    this.data.pad();
    return this;
  }

  /** Opens or closes an array. */
  bracket(tag: '[' | ']'): this {
    this.add(tag, 0);
    return this;
  }

  /** Ends the message, which is the first `length` of `bytes` until the next `begin`. */
  seal(): { readonly bytes: Uint8Array; readonly length: number } {
    this.head.endString();
    this.head.addBytes(this.data.bytes, this.data.length);
    return this.head;
  }

  /** The same as a view. */
  finish(): Uint8Array {
    const { bytes, length } = this.seal();
    return bytes.subarray(0, length);
  }

  private add(tag: string, size: number): number {
    this.head.addByte(tag.charCodeAt(0));
    return this.data.extend(size);
  }
}
