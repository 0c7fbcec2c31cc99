// The number types, and the functions on them. TypeScript sees plain numbers; the compiler tracks which is which.
import { constant, Node, type PureOp, type Type } from '../compiler/ir.ts';
import { type MathFunction, mathsLibrary } from '../maths/library.ts';
import { refuseOpenInput } from './graph/unit-trace.ts';
import { divideIntegers, gt, lt, negate } from './staging/arithmetic.ts';
import { builder } from './staging/trace.ts';
import { assignable, commonType, convert, knownValue, plain, read } from './staging/values.ts';

export type f32 = number;
export type f64 = number;
export type i32 = number;
/** Four f32 side by side, for kernels that vectorise by hand. */
export type f32x4 = number;

/** A number that is read anew wherever it is used: an input, a ramp, or anything from perBlock or perSample. */
export type Signal = number;
/** The same for a boolean. */
export type Flag = boolean;

/** Presents a traced value to TypeScript as the number that it stands for. */
export const asNumber = (value: unknown): number => value as number;

type Cast = ((value: number) => number) & { readonly type: Type };

const castTo = (type: Type): Cast => Object.assign((value: number) => asNumber(convert(type, value)), { type });

export const f32: Cast = castTo('f32');
export const f64: Cast = castTo('f64');
/** Truncates. As on x86, NaN and values out of range give the lowest integer. */
export const i32: Cast = castTo('i32');

/** The value, if it is already known while the def is compiled. */
export function constantOf(value: number): number | undefined {
  const known = knownValue(value);
  if (known === undefined) refuseOpenInput();
  return known;
}

/** `value` in the type of `model`. */
export function like(model: number, value: number): number {
  const node = read(model);
  return node instanceof Node ? asNumber(convert(node.type, value)) : value;
}

function exact(op: PureOp, onPlain: (x: number) => number): (x: number) => number {
  return (source) => {
    const x = read(source);
    if (!(x instanceof Node)) return onPlain(x as number);
    if (x.type !== 'i32') return asNumber(builder.pure(op, x.type, [x]));
    if (op === 'abs') return asNumber(builder.select(convert('bool', lt(x, 0)), negate(x) as Node, x));
    return asNumber(op === 'sqrt' ? builder.pure(op, 'f64', [convert('f64', x)]) : x);
  };
}

export const abs = exact('abs', Math.abs);
export const sqrt = exact('sqrt', Math.sqrt);
export const floor = exact('floor', Math.floor);
export const ceil = exact('ceil', Math.ceil);
export const trunc = exact('trunc', Math.trunc);
/** Rounds to the nearest whole number, and a half to the even one. */
export const nearest = exact('nearest', (x) => builder.pure('nearest', 'f64', [constant('f64', x)]).value);

/** Computed in double precision. The result is an f32 if the arguments are, as with C++'s overloads. */
function transcendental(name: MathFunction): (...args: number[]) => number {
  return (...sources) => {
    const args = sources.map(read);
    if (!args.some((arg) => arg instanceof Node)) return mathsLibrary()[name](...(args as number[]));
    const wide = args.map((arg) => convert('f64', arg));
    const result = builder.pure('math', 'f64', wide, 0, name);
    const isSingle = args.every((arg) => !(arg instanceof Node) || arg.type === 'f32');
    return asNumber(isSingle ? convert('f32', result) : result);
  };
}

type Unary = (x: number) => number;
type Binary = (a: number, b: number) => number;

export const sin: Unary = transcendental('sin');
export const cos: Unary = transcendental('cos');
export const tan: Unary = transcendental('tan');
export const asin: Unary = transcendental('asin');
export const acos: Unary = transcendental('acos');
export const atan: Unary = transcendental('atan');
export const sinh: Unary = transcendental('sinh');
export const cosh: Unary = transcendental('cosh');
export const tanh: Unary = transcendental('tanh');
export const exp: Unary = transcendental('exp');
export const log: Unary = transcendental('log');
export const log2: Unary = transcendental('log2');
export const log10: Unary = transcendental('log10');
export const atan2: Binary = transcendental('atan2');
export const pow: Binary = transcendental('pow');
export const hypot: Binary = transcendental('hypot');

function extreme(prefers: (a: unknown, b: unknown) => unknown): Binary {
  return (left, right) => {
    const [a, b] = [read(left), read(right)];
    if (!(a instanceof Node || b instanceof Node)) return asNumber(prefers(a, b) ? a : b);
    const [x, y] = [a, b].map((value) => convert(commonType(a, b), value));
    return asNumber(builder.select(convert('bool', prefers(x, y)), x, y));
  };
}

/** `a < b ? a : b`, so `b` if either is NaN. */
export const min: Binary = extreme(lt);
/** `a > b ? a : b`, so `b` if either is NaN. */
export const max: Binary = extreme(gt);

export function copysign(magnitude: number, sign: number): number {
  const type = commonType(read(magnitude), read(sign)) === 'f64' ? 'f64' : 'f32';
  return asNumber(builder.pure('copysign', type, [convert(type, magnitude), convert(type, sign)]));
}

/** Integer division, towards zero. By zero it gives zero, as `%` does. */
export const quotient = (a: i32, b: i32): i32 =>
  asNumber(divideIntegers('div', assignable('i32', a), assignable('i32', b)));

/** The product of two i32, wrapped. The same as `*`, but it also wraps when both are literals. */
export const wrappingProduct = (a: i32, b: i32): i32 =>
  asNumber(builder.pure('mul', 'i32', [assignable('i32', a), assignable('i32', b)]));

const reinterpreting =
  (op: PureOp, from: Type, to: Type): Unary =>
  (value) =>
    asNumber(builder.pure(op, to, [assignable(from, value)]));

export const leadingZeros: Unary = reinterpreting('leadingZeros', 'i32', 'i32');
export const trailingZeros: Unary = reinterpreting('trailingZeros', 'i32', 'i32');
/** An i32's bits as an unsigned number, in an f64. */
export const unsigned: Unary = reinterpreting('unsignedToF64', 'i32', 'f64');
export const bitsOfFloat: Unary = reinterpreting('cast', 'f32', 'i32');
export const floatFromBits: Unary = reinterpreting('cast', 'i32', 'f32');

/** Whether 0 <= index < count, for a count that is not negative. */
export const isBelow = (index: i32, count: i32): boolean =>
  plain(builder.pure('ltUnsigned', 'bool', [assignable('i32', index), assignable('i32', count)])) as boolean;

/** Four lanes, each picked from `a` (0 to 3) or `b` (4 to 7). */
export const shuffle = (a: f32x4, b: f32x4, lanes: readonly [number, number, number, number]): f32x4 =>
  asNumber(builder.pure('shuffle', 'f32x4', [convert('f32x4', a), convert('f32x4', b)], 0, lanes));

export const laneOf = (vector: f32x4, lane: 0 | 1 | 2 | 3): f32 =>
  asNumber(builder.pure('lane', 'f32', [convert('f32x4', vector)], lane));

/** `min(a, b)` in each lane. */
export const lanewiseMin = (a: f32x4, b: f32x4): f32x4 =>
  asNumber(builder.pure('min', 'f32x4', [convert('f32x4', b), convert('f32x4', a)]));

/** `max(a, b)` in each lane. */
export const lanewiseMax = (a: f32x4, b: f32x4): f32x4 =>
  asNumber(builder.pure('max', 'f32x4', [convert('f32x4', b), convert('f32x4', a)]));
