// Operations on f32x4 beyond arithmetic, for code that vectorises by hand. A scalar argument fills all lanes.
import { constant, int, Node } from '../compiler/ir.ts';
import type { Floats } from './arrays.ts';
import { asNumber, type f32, type f32x4, type f64, shuffle } from './numbers.ts';
import type { NumberArray } from './staging/memory-array.ts';
import { builder } from './staging/trace.ts';
import { convert, read } from './staging/values.ts';

const vector = (value: number): Node => convert('f32x4', value);

export const splat = (value: f32): f32x4 => asNumber(vector(value));

/** `a < b ? ifTrue : ifFalse` in each lane. */
export function ifLess(a: f32x4, b: f32x4, ifTrue: f32x4, ifFalse: f32x4): f32x4 {
  const mask = builder.pure('lt', 'i32x4', [vector(a), vector(b)]);
  return asNumber(builder.pure('blend', 'f32x4', [vector(ifTrue), vector(ifFalse), mask]));
}

/** `trunc(f64(x) * factor)` in each lane. */
export function truncatedProduct(x: f32x4, factor: f64): f32x4 {
  const factors = builder.pure('splat', 'f64x2', [convert('f64', factor)]);
  const [low, high] = [x, shuffle(x, x, [2, 3, 2, 3])].map((pair) => {
    const product = builder.pure('mul', 'f64x2', [builder.pure('toF64', 'f64x2', [vector(pair)]), factors]);
    return asNumber(builder.pure('toF32', 'f32x4', [builder.pure('trunc', 'f64x2', [product])]));
  });
  return shuffle(low, high, [0, 1, 4, 5]);
}

/** Added to a whole number below 2^22 in size, this leaves it in the low bits of the sum. */
const TO_MANTISSA = constant('f32', 1.5 * 2 ** 23);

/** Four entries of a table whose length is a constant power of two. The indices are whole numbers, and wrap. */
export function gather(table: Floats, indices: f32x4): f32x4 {
  const { length, base, offset, region } = read(table) as NumberArray;
  if (typeof length !== 'number' || !Number.isInteger(Math.log2(length))) {
    throw new TypeError('gather needs an array whose length is a constant power of two');
  }
  const sums = builder.pure('add', 'f32x4', [vector(indices), vector(asNumber(TO_MANTISSA))]);
  const shifted = builder.pure('shl', 'i32x4', [builder.pure('cast', 'i32x4', [sums]), int(2)]);
  const offsets = builder.pure('and', 'i32x4', [shifted, builder.pure('splat', 'i32x4', [int(4 * (length - 1))])]);
  let gathered: Node | undefined;
  for (let lane = 0; lane < 4; lane++) {
    const address = builder.pure('add', 'i32', [base, builder.pure('lane', 'i32', [offsets], lane)]);
    const args = gathered ? [address, gathered, int(lane)] : [address];
    gathered = builder.emit(new Node('loadLane', 'f32x4', args, offset, region));
  }
  return asNumber(gathered);
}
