// JavaScript's operators, on values that may not be known until the synth runs. Plain numbers are computed at once.
import { int, Node, type PureOp, type Type } from '../../compiler/ir.ts';
import { builder } from './trace.ts';
import { assignable, commonType, convert, plain, read } from './values.ts';

type Operator = (a: unknown, b: unknown) => unknown;

function operator(
  onPlain: (a: number, b: number) => unknown,
  onNodes: (a: Node, b: Node, type: Type) => Node,
  typeFor: (a: unknown, b: unknown) => Type = commonType,
): Operator {
  return (left, right) => {
    const a = read(left);
    const b = read(right);
    if (!(a instanceof Node || b instanceof Node)) return onPlain(a as number, b as number);
    const type = typeFor(a, b);
    return plain(onNodes(assignable(type, a), assignable(type, b), type));
  };
}

function numeric(op: PureOp): (a: Node, b: Node, type: Type) => Node {
  return (a, b, type) => {
    if (type === 'bool') throw new TypeError('a boolean is no number; use `condition ? 1 : 0`');
    // With constants on the right, ranges and offsets are easier to find.
    const swaps = a.op === 'const' && type === 'i32' && (op === 'add' || op === 'mul' || op === 'and');
    return builder.pure(op, type, swaps ? [b, a] : [a, b]);
  };
}

const isVector = (value: unknown): value is Node => value instanceof Node && value.type === 'f32x4';

/** On a vector it works on the bits of each lane. */
function bitwise(op: PureOp, onPlain: (a: number, b: number) => number): Operator {
  const onIntegers = operator(onPlain, numeric(op), () => 'i32');
  const bitsOf = (value: unknown): Node =>
    isVector(value)
      ? builder.pure('cast', 'i32x4', [value])
      : builder.pure('splat', 'i32x4', [assignable('i32', value)]);
  return (left, right) => {
    const [a, b] = [read(left), read(right)];
    if (!isVector(a)) return onIntegers(a, b);
    const operand = op.startsWith('sh') ? assignable('i32', b) : bitsOf(b);
    return builder.pure('cast', 'f32x4', [builder.pure(op, 'i32x4', [bitsOf(a), operand])]);
  };
}

const comparison = (op: PureOp, onPlain: (a: number, b: number) => boolean): Operator =>
  operator(onPlain, (a, b) => builder.pure(op, 'bool', [a, b]));

/** Integer division that cannot trap: by zero it gives zero. */
export function divideIntegers(op: 'div' | 'rem', a: Node, b: Node): Node {
  const isTrap = builder.pure('ltUnsigned', 'bool', [builder.pure('add', 'i32', [b, int(1)]), int(2)]);
  const result = builder.pure(op, 'i32', [a, builder.select(isTrap, int(1), b)]);
  return builder.select(isTrap, op === 'div' ? builder.pure('mul', 'i32', [a, b]) : int(0), result);
}

export const add: Operator = operator((a, b) => a + b, numeric('add'));
export const sub: Operator = operator((a, b) => a - b, numeric('sub'));
export const mul: Operator = operator(
  (a, b) => a * b,
  (a, b, type) => {
    const isPowerOfTwo = type === 'i32' && b.op === 'const' && b.value > 0 && (b.value & (b.value - 1)) === 0;
    return isPowerOfTwo ? shiftLeft(a, Math.log2(b.value)) : numeric('mul')(a, b, type);
  },
);
export const div: Operator = operator(
  (a, b) => a / b,
  numeric('div'),
  (a, b) => (commonType(a, b) === 'i32' ? 'f64' : commonType(a, b)),
);
export const rem: Operator = operator(
  (a, b) => a % b,
  (a, b) => divideIntegers('rem', a, b),
  () => 'i32',
);

/** (x >> n & mask) << bits, which is how a phase becomes an address, needs only one shift. */
function shiftMasked({ op, args: [field, mask] }: Node, bits: number): Node | undefined {
  if (op !== 'and' || mask.op !== 'const' || field.op !== 'shr' || field.args[1].op !== 'const') return undefined;
  const rest = (field.args[1].value & 31) - bits;
  if (rest < 0) return undefined;
  return builder.pure('and', 'i32', [builder.pure('shr', 'i32', [field.args[0], int(rest)]), int(mask.value << bits)]);
}

export function shiftLeft(value: Node, bits: number): Node {
  const merged = shiftMasked(value, bits);
  if (merged) return merged;
  const inner = value.op === 'shl' && value.args[1].op === 'const' ? value.args[1].value : undefined;
  return inner !== undefined && inner >= 0 && inner + bits < 32
    ? builder.pure('shl', 'i32', [value.args[0], int(inner + bits)])
    : builder.pure('shl', 'i32', [value, int(bits)]);
}

export const bitAnd: Operator = bitwise('and', (a, b) => a & b);
export const bitOr: Operator = bitwise('or', (a, b) => a | b);
export const bitXor: Operator = bitwise('xor', (a, b) => a ^ b);
export const shl: Operator = bitwise('shl', (a, b) => a << b);
export const shr: Operator = bitwise('shr', (a, b) => a >> b);
export const shrUnsigned: Operator = bitwise('shrUnsigned', (a, b) => a >>> b);

export const lt: Operator = comparison('lt', (a, b) => a < b);
export const le: Operator = comparison('le', (a, b) => a <= b);
export const gt: Operator = comparison('gt', (a, b) => a > b);
export const ge: Operator = comparison('ge', (a, b) => a >= b);
const equal = comparison('eq', (a, b) => a === b);
const unequal = comparison('ne', (a, b) => a !== b);

// Asking whether an optional argument was given must not read it.
export const eq: Operator = (a, b) => (a === undefined || b === undefined ? a === b : equal(a, b));
export const ne: Operator = (a, b) => (a === undefined || b === undefined ? a !== b : unequal(a, b));

export function power(a: unknown, b: unknown): number {
  if (typeof a !== 'number' || typeof b !== 'number') throw new TypeError('** needs plain numbers; use pow()');
  return a ** b;
}

export function negate(source: unknown): unknown {
  const value = read(source);
  if (!(value instanceof Node)) return -(value as number);
  return value.type === 'i32' ? sub(0, value) : builder.pure('neg', value.type, [value]);
}

export const bitNot = (value: unknown): unknown => bitXor(value, -1);

export function not(source: unknown): unknown {
  const value = read(source);
  return value instanceof Node ? plain(builder.pure('not', 'bool', [convert('bool', value)])) : !value;
}
