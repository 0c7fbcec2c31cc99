// Reads and writes the numbers in a patch's state.
import type { Memory } from '../../../core/memory/memory.ts';

export interface Slot {
  readonly offset: number;
  /** A string is an index. */
  readonly type: 'bool' | 'int32' | 'int64' | 'float32' | 'float64' | 'string';
}

export type Views = Pick<Memory, 'i32' | 'f32' | 'f64'>;

const WORD = 2 ** 32;

export const slotBytes = ({ type }: Pick<Slot, 'type'>): number => (type === 'int64' || type === 'float64' ? 8 : 4);

export const holdsFloats = ({ type }: Slot): boolean => type === 'float32' || type === 'float64';

export function readSlot({ i32, f32, f64 }: Memory, base: number, { offset, type }: Slot): number {
  const address = base + offset;
  if (type === 'float32') return f32[address >>> 2];
  if (type === 'float64') return f64[address >>> 3];
  return type === 'int64' ? (i32[address >>> 2] >>> 0) + WORD * i32[(address >>> 2) + 1] : i32[address >>> 2];
}

export function writeSlot({ i32, f32, f64 }: Views, base: number, { offset, type }: Slot, value: number): void {
  const address = base + offset;
  if (type === 'float32') f32[address >>> 2] = value;
  else if (type === 'float64') f64[address >>> 3] = value;
  else i32[address >>> 2] = type === 'bool' ? Number(value >= 0.5) : Math.round(value);
  if (type === 'int64') i32[(address >>> 2) + 1] = Math.floor(Math.round(value) / WORD);
}

/** Copies a block of floats at `source` to the slot and those that follow it. */
export function writeBlock(memory: Memory, base: number, slot: Slot, source: number, frames: number): void {
  const { f32 } = memory;
  const first = source >>> 2;
  if (slot.type === 'float32') copyFloats(f32, (base + slot.offset) >>> 2, first, frames);
  else for (let at = 0; at < frames; at++) writeSlot(memory, base + at * slotBytes(slot), slot, f32[first + at]);
}

export function readBlock(memory: Memory, base: number, slot: Slot, target: number, frames: number): void {
  const { f32 } = memory;
  const first = target >>> 2;
  if (slot.type === 'float32') copyFloats(f32, first, (base + slot.offset) >>> 2, frames);
  else for (let at = 0; at < frames; at++) f32[first + at] = readSlot(memory, base + at * slotBytes(slot), slot);
}

function copyFloats(f32: Float32Array, to: number, from: number, count: number): void {
  f32.copyWithin(to, from, from + count);
}
