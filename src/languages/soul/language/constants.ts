// A constant is the bytes that it would have in memory.
import type { Node } from '../../../core/compiler/ir.ts';
import { viewOf } from '../../../core/memory/bytes.ts';
import { alignUp } from '../../../core/memory/layout.ts';
import type { Place } from '../../../core/text/diagnostics.ts';
import { exactOf, leaf } from './arithmetic.ts';
import { fail, MAX_CONSTANT_BYTES } from './limits.ts';
import { leavesOf, type Type } from './types.ts';

export function readLeaves(type: Type, bytes: Uint8Array): Node[] {
  const view = viewOf(bytes);
  return leavesOf(type).map(({ type, offset }) => {
    if (type === 'f32') return leaf(type, view.getFloat32(offset, true));
    if (type === 'f64') return leaf(type, view.getFloat64(offset, true));
    return leaf(type, type === 'i64' ? view.getBigInt64(offset, true) : view.getInt32(offset, true));
  });
}

export function writeLeaves(type: Type, leaves: readonly Node[]): Uint8Array {
  const bytes = new Uint8Array(type.bytes);
  const view = viewOf(bytes);
  leavesOf(type).forEach(({ type, offset }, index) => {
    const node = leaves[index];
    if (type === 'f32') view.setFloat32(offset, node.value, true);
    else if (type === 'f64') view.setFloat64(offset, node.value, true);
    else if (type === 'i64') view.setBigInt64(offset, exactOf(node), true);
    else view.setInt32(offset, node.value, true);
  });
  return bytes;
}

/** What all of a patch's instances share: the constants that need an address, and the strings. */
export class ConstantPool {
  private readonly offsets = new Map<Uint8Array, number>();
  private readonly strings = new Map([['', 0]]);
  private readonly texts = [''];
  private readonly zeros = new Map<number, Uint8Array>();
  private size = 0;

  place(at: Place, bytes: Uint8Array): number {
    const known = this.offsets.get(bytes);
    if (known !== undefined) return known;
    const offset = this.size;
    this.offsets.set(bytes, offset);
    this.size = alignUp(offset + bytes.length, 8);
    if (this.size > MAX_CONSTANT_BYTES)
      fail(at, `constants and externals can take at most ${MAX_CONSTANT_BYTES >> 20} MiB`);
    return offset;
  }

  placeZeros(at: Place, count: number): number {
    const bytes = this.zeros.get(count) ?? new Uint8Array(count);
    this.zeros.set(count, bytes);
    return this.place(at, bytes);
  }

  indexOf(text: string): number {
    const index = this.strings.get(text) ?? this.texts.push(text) - 1;
    this.strings.set(text, index);
    return index;
  }

  get allStrings(): readonly string[] {
    return this.texts;
  }

  contents(): Float32Array {
    const all = new Uint8Array(this.size);
    for (const [bytes, offset] of this.offsets) all.set(bytes, offset);
    return new Float32Array(all.buffer);
  }
}
