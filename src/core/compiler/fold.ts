// Constant folding and algebra. Every rule gives the bits that the operation itself would.
import { type MathFunction, mathsLibrary } from '../maths/library.ts';
import { constant, type Node, type PureOp, type Type } from './ir.ts';

export const LOWEST_INT = -(2 ** 31);

const bitsAsFloat = new Float32Array(1);
const floatAsBits = new Int32Array(bitsAsFloat.buffer);

type Rule = (a: number, b: number, type: Type) => number | boolean;

const RULES: Partial<Record<PureOp, Rule>> = {
  add: (a, b) => a + b,
  sub: (a, b) => a - b,
  mul: (a, b, type) => (type === 'i32' ? Math.imul(a, b) : a * b),
  div: (a, b) => a / b,
  rem: (a, b) => a % b,
  neg: (a) => -a,
  abs: Math.abs,
  sqrt: Math.sqrt,
  copysign: (a, b) => (b < 0 || Object.is(b, -0) ? -Math.abs(a) : Math.abs(a)),
  floor: Math.floor,
  ceil: Math.ceil,
  trunc: Math.trunc,
  nearest: (a) => (Math.abs(a % 1) === 0.5 ? 2 * Math.round(a / 2) : Math.round(a)),
  and: (a, b) => a & b,
  or: (a, b) => a | b,
  xor: (a, b) => a ^ b,
  not: (a) => !a,
  shl: (a, b) => a << b,
  shr: (a, b) => a >> b,
  shrUnsigned: (a, b) => a >>> b,
  leadingZeros: Math.clz32,
  trailingZeros: (a) => (a === 0 ? 32 : 31 - Math.clz32(a & -a)),
  eq: (a, b) => a === b,
  ne: (a, b) => a !== b,
  lt: (a, b) => a < b,
  le: (a, b) => a <= b,
  gt: (a, b) => a > b,
  ge: (a, b) => a >= b,
  ltUnsigned: (a, b) => a >>> 0 < b >>> 0,
  toI32: (a) => (Math.abs(a) < 2 ** 31 ? Math.trunc(a) : LOWEST_INT),
  toF32: (a) => a,
  toF64: (a) => a,
  unsignedToF64: (a) => a >>> 0,
  cast: (a, _b, type) => {
    if (type === 'i32') bitsAsFloat[0] = a;
    else floatAsBits[0] = a;
    return type === 'i32' ? floatAsBits[0] : bitsAsFloat[0];
  },
};

const isConstant = (node: Node | undefined, value: number): boolean =>
  node?.op === 'const' && Object.is(node.value, value);

/** An existing or constant node that equals the operation, if there is one. */
export function fold(op: PureOp, type: Type, args: readonly Node[], ref?: unknown): Node | undefined {
  const a = args[0];
  const b: Node | undefined = args[1];
  if (op === 'select') return foldSelect(a, b, args[2]);
  if (a.op === 'const' && (b === undefined || b.op === 'const') && a.type !== 'f32x4') {
    if (op === 'math') return constant(type, mathsLibrary()[ref as MathFunction](a.value, b?.value ?? 0));
    const rule = RULES[op];
    if (rule) return constant(type, Number(rule(a.value, b?.value ?? 0, type)));
  }
  if (op === 'mul') return isConstant(b, 1) ? a : isConstant(a, 1) ? b : undefined;
  if (op === 'div') return isConstant(b, 1) ? a : undefined;
  if (op === 'sub') return isConstant(b, 0) ? a : undefined;
  if (op === 'toF32') return a.op === 'toF64' && a.args[0].type === 'f32' ? a.args[0] : undefined;
  if (op === 'not') return a.op === 'not' ? a.args[0] : undefined;
  if (type !== 'i32') return undefined;
  if (op === 'add' || op === 'or' || op === 'xor') return isConstant(b, 0) ? a : isConstant(a, 0) ? b : undefined;
  if (op === 'shl' || op === 'shr' || op === 'shrUnsigned') return isConstant(b, 0) ? a : undefined;
  return undefined;
}

function foldSelect(ifTrue: Node, ifFalse: Node, condition: Node): Node | undefined {
  if (condition.op === 'const') return condition.value ? ifTrue : ifFalse;
  if (isSame(ifTrue, ifFalse)) return ifTrue;
  if (ifTrue.type === 'bool' && isConstant(ifTrue, 1) && isConstant(ifFalse, 0)) return condition;
  return undefined;
}

export function isSame(a: Node, b: Node): boolean {
  return a === b || (a.op === 'const' && a.type === b.type && isConstant(b, a.value));
}

/** The largest value that an i32 can have, if it is known never to be negative; otherwise Infinity. */
export function upperBound(node: Node): number {
  const [a, b, condition] = node.args;
  const bounded = (limit: number): number => (limit < 2 ** 31 ? limit : Infinity);
  switch (node.op) {
    case 'const':
      return node.value >= 0 ? node.value : Infinity;
    case 'and':
      return Math.min(b.op === 'const' ? upperBound(b) : Infinity, a.op === 'const' ? upperBound(a) : Infinity);
    case 'add':
      return b.op === 'const' ? bounded(upperBound(a) + upperBound(b)) : Infinity;
    case 'mul':
      return b.op === 'const' && b.value > 0 ? bounded(upperBound(a) * b.value) : Infinity;
    case 'shl':
      return b.op === 'const' ? bounded(upperBound(a) * 2 ** (b.value & 31)) : Infinity;
    case 'shrUnsigned':
      return b.op === 'const' ? bounded(Math.min(upperBound(a), 2 ** 32 - 1) >>> b.value) : Infinity;
    case 'select':
      return condition.op === 'ltUnsigned' && condition.args[0] === a
        ? Math.max(upperBound(condition.args[1]) - 1, upperBound(b))
        : Infinity;
    default:
      return Infinity;
  }
}
