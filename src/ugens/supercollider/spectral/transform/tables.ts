// Tables that depend on a transform's size. An engine computes each when a unit first asks for it, and keeps it.
import { hostFunction } from '../../../../core/dsp/index.ts';
import type { Heap } from '../../../../core/memory/heap.ts';
import { World } from '../../../../core/memory/layout.ts';

export const MIN_FFT_SIZE = 8;
export const MAX_FFT_SIZE = 1 << 18;
/** Smaller transforms cannot fill the vectors, and are done as a product with a matrix. */
export const MIN_FAST_SIZE = 32;

/** Windows are numbered as by FFT's `wintype`. */
export const TableKind = { rectangle: -1, sine: 0, hann: 1, plan: 2 } as const;

/** A table's length is an i32 at its address, and its values start this many bytes later. */
export const TABLE_HEADER = 16;

/** scsynth's windows use this. */
const FLOAT_PI = Math.fround(Math.PI);

function windowAt(kind: number, size: number, index: number): number {
  if (kind === TableKind.sine) return Math.sin(index * (FLOAT_PI / size));
  return kind === TableKind.hann ? 0.5 - 0.5 * Math.cos(index * ((2 * FLOAT_PI) / size)) : 1;
}

/** The real or imaginary part of e^(-2πi turns), exact at the quarters. */
function rootOfUnity(turns: number, isImaginary: boolean): number {
  const value = isImaginary ? -Math.sin(2 * Math.PI * turns) : Math.cos(2 * Math.PI * turns);
  return Math.abs(value) < 1e-12 ? 0 : value;
}

/** The forward matrix, then the inverse one. */
function matrixAt(size: number, index: number): number {
  const [row, column] = [Math.floor(index / size) % size, index % size];
  const isInverse = index >= size * size;
  const [slot, time] = isInverse ? [column, row] : [row, column];
  const isEnd = slot < 2;
  const weight = rootOfUnity(((isEnd ? (slot * size) / 2 : slot >> 1) * time) / size, !isEnd && slot % 2 === 1);
  return isInverse ? (weight * (isEnd ? 1 : 2)) / size : weight;
}

/**
 * Groups of four real and four imaginary parts. The first 3/4 size floats are the complex transform's w^p, w^2p and
 * w^3p in turn; the other size/2 are -i w^k from k = 1, which separate the even samples' spectrum from the odd ones'.
 */
function twiddleAt(size: number, index: number): number {
  const [group, lane, isImaginary] = [index >> 3, index & 3, (index & 4) !== 0];
  const splitGroup = group - (3 * size) / 32;
  if (splitGroup >= 0) return rootOfUnity((4 * splitGroup + lane + 1) / size + 0.25, isImaginary);
  return rootOfUnity((((group % 3) + 1) * (4 * Math.floor(group / 3) + lane)) / (size / 2), isImaginary);
}

function describe(kind: number, size: number): [length: number, valueAt: (index: number) => number] {
  if (kind !== TableKind.plan) return [size, (index) => windowAt(kind, size, index)];
  if (size < MIN_FAST_SIZE) return [2 * size * size, (index) => matrixAt(size, index)];
  return [1.25 * size, (index) => twiddleAt(size, index)];
}

const addresses = new WeakMap<Heap, Map<number, number>>();

/** The address of a table. It is empty if no transform has that size, or if memory is full. */
export const sizedTableAddress = hostFunction(
  'sizedTable',
  ['i32', 'i32'],
  'i32',
  ({ heap, memory }, _, kind, size) => {
    if (size < MIN_FFT_SIZE || size > MAX_FFT_SIZE || (size & (size - 1)) !== 0) return World.zeros;
    const known = addresses.get(heap) ?? new Map<number, number>();
    addresses.set(heap, known);
    const key = size + kind;
    const kept = known.get(key);
    if (kept !== undefined) return kept;
    const [length, valueAt] = describe(kind, size);
    const address = heap.allocateUnzeroed(TABLE_HEADER + 4 * length);
    if (address === 0) return World.zeros;
    memory.i32[address >>> 2] = length;
    const values = memory.floats(address + TABLE_HEADER, length);
    for (let index = 0; index < length; index++) values[index] = valueAt(index);
    known.set(key, address);
    return address;
  },
  [],
  'now',
);
