// What SOUL's operators and conversions compute. The same code folds constants and generates instructions.
import { fold } from '../../../core/compiler/fold.ts';
import { constant, Node, type PureOp } from '../../../core/compiler/ir.ts';
import { isBounded, isComplex, type LeafType, laneOf, leafTypeOf, type Type } from './types.ts';

export function leaf(type: LeafType, value: number | bigint): Node {
  if (type !== 'i64') return constant(type, Number(value));
  const exact = BigInt.asIntN(64, BigInt(value));
  return new Node('const', type, [], Number(exact), String(exact));
}

export const exactOf = (node: Node): bigint => BigInt(node.ref as string);
export const like = (model: Node, value: number): Node => leaf(model.type as LeafType, value);
const isReal = ({ type }: Node): boolean => type === 'f32' || type === 'f64';

const INT64_RULES: Partial<Record<PureOp, (a: bigint, b: bigint) => bigint | boolean>> = {
  add: (a, b) => a + b,
  sub: (a, b) => a - b,
  mul: (a, b) => a * b,
  div: (a, b) => a / b,
  rem: (a, b) => a % b,
  and: (a, b) => a & b,
  or: (a, b) => a | b,
  xor: (a, b) => a ^ b,
  shl: (a, b) => a << (b & 63n),
  shr: (a, b) => a >> (b & 63n),
  shrUnsigned: (a, b) => BigInt.asUintN(64, a) >> (b & 63n),
  eq: (a, b) => a === b,
  ne: (a, b) => a !== b,
  lt: (a, b) => a < b,
  le: (a, b) => a <= b,
  gt: (a, b) => a > b,
  ge: (a, b) => a >= b,
  ltUnsigned: (a, b) => BigInt.asUintN(64, a) < BigInt.asUintN(64, b),
  cast: (a) => BigInt.asIntN(32, a),
  toF32: (a) => a,
  toF64: (a) => a,
};

function foldInt64(op: PureOp, type: LeafType, args: Node[]): Node | undefined {
  const [a, b = a, condition] = args;
  if (op === 'select') return condition.op === 'const' ? args[condition.value ? 0 : 1] : undefined;
  if (a.op !== 'const' || b.op !== 'const') return undefined;
  if (op === 'toI64') {
    return leaf(type, a.value >= 2 ** 63 ? 2n ** 63n - 1n : Math.trunc(Math.max(a.value, -(2 ** 63))) || 0);
  }
  return leaf(type, BigInt(INT64_RULES[op]?.(exactOf(a), exactOf(b)) as bigint));
}

const OPERATIONS: Readonly<Record<string, PureOp>> = {
  ...{ '+': 'add', '-': 'sub', '*': 'mul', '&': 'and', '|': 'or', '^': 'xor' },
  ...{ '<<': 'shl', '>>': 'shr', '>>>': 'shrUnsigned' },
};
const COMPARISONS: Readonly<Record<string, PureOp>> = {
  ...{ '==': 'eq', '!=': 'ne', '<': 'lt', '<=': 'le', '>': 'gt', '>=': 'ge' },
};

/** Cuts leaves into rows of `length`. */
function chunks(leaves: readonly Node[], length: number): Node[][] {
  return Array.from({ length: leaves.length / length }, (_, row) => leaves.slice(row * length, (row + 1) * length));
}

/** Given constants it gives constants, so only a subclass that takes other values needs to `emit`. */
export class Arithmetic {
  emit(node: Node): Node {
    throw new Error(`${node.op} could not be folded`);
  }

  op(op: PureOp, type: LeafType, args: Node[], ref?: string): Node {
    const isWide = type === 'i64' || args[0].type === 'i64';
    return (
      (isWide ? foldInt64(op, type, args) : fold(op, type, args, ref)) ?? this.emit(new Node(op, type, args, 0, ref))
    );
  }

  /** An operation whose result has the type of its arguments. */
  apply(op: PureOp, ...args: Node[]): Node {
    return this.op(op, args[0].type as LeafType, args);
  }

  test(op: PureOp, a: Node, b: Node | number): Node {
    return this.op(op, 'bool', [a, typeof b === 'number' ? like(a, b) : b]);
  }

  select(condition: Node, yes: Node, no: Node): Node {
    return this.apply('select', yes, no, condition);
  }

  negate(a: Node): Node {
    return isReal(a) ? this.apply('neg', a) : this.apply('sub', like(a, 0), a);
  }

  abs(a: Node): Node {
    return isReal(a) ? this.apply('abs', a) : this.select(this.test('lt', a, 0), this.negate(a), a);
  }

  min(a: Node, b: Node): Node {
    return this.select(this.test('lt', a, b), a, b);
  }

  max(a: Node, b: Node): Node {
    return this.select(this.test('gt', a, b), a, b);
  }

  clamp(a: Node, low: Node, high: Node): Node {
    return this.select(this.test('lt', a, low), low, this.select(this.test('gt', a, high), high, a));
  }

  /** A function of the maths library, rounded to the type of its arguments. */
  math(name: string, args: Node[]): Node {
    const wide = args.map((arg) => this.cast(arg, 'f64'));
    return this.cast(this.op('math', 'f64', wide, name), args[0].type as LeafType);
  }

  /** What is left of `a` after a whole number of `b`, rounded as given. */
  leftOver(rounding: 'trunc' | 'nearest', a: Node, b: Node): Node {
    const [x, y] = [this.cast(a, 'f64'), this.cast(b, 'f64')];
    const whole = this.apply('mul', y, this.apply(rounding, this.apply('div', x, y)));
    return this.cast(this.apply('sub', x, whole), a.type as LeafType);
  }

  /** An integer divided by 0 gives 0. WebAssembly would trap there, and at the lowest integer divided by -1. */
  divide(op: 'div' | 'rem', a: Node, b: Node): Node {
    if (isReal(a)) return op === 'div' ? this.apply(op, a, b) : this.leftOver('trunc', a, b);
    const isUnsafe = this.test('ltUnsigned', this.apply('add', b, like(b, 1)), 2);
    const result = this.apply(op, a, this.select(isUnsafe, like(b, 1), b));
    return op === 'rem' ? result : this.select(isUnsafe, this.apply('mul', a, b), result);
  }

  /** From 0 up to `range`. */
  wrap(a: Node, range: Node): Node {
    const { op, type, value } = range;
    if (op === 'const' && type === 'i32' && value > 0 && (value & (value - 1)) === 0) {
      return this.apply('and', a, like(a, value - 1));
    }
    const rest = this.divide('rem', a, range);
    const wrapped = this.select(this.test('lt', rest, 0), this.apply('add', rest, range), rest);
    return isReal(a) ? this.select(this.test('eq', range, 0), like(a, 0), wrapped) : wrapped;
  }

  cast(a: Node, to: LeafType): Node {
    if (a.type === to) return a;
    if (to === 'bool') return this.test('ne', a, 0);
    if (to === 'i32' && a.type === 'bool') return this.op('and', to, [a, leaf(to, 1)]);
    if (to === 'i32') return this.op(isReal(a) ? 'toI32' : 'cast', to, [a]);
    return this.op(to === 'i64' ? 'toI64' : to === 'f32' ? 'toF32' : 'toF64', to, [a]);
  }

  /** Between numbers, bools, and vectors or arrays of them. A lone value fills all the elements. */
  convert(leaves: Node[], from: Type, to: Type): Node[] {
    if (from.key === to.key) return leaves;
    if (to.kind === 'vector' || to.kind === 'array') {
      if (from.kind === to.kind && from.size === to.size) {
        return chunks(leaves, from.element.leafCount).flatMap((part) => this.convert(part, from.element, to.element));
      }
      return new Array<Node[]>(to.size).fill(this.convert(leaves, from, to.element)).flat();
    }
    const type = leafTypeOf(to);
    if (isComplex(to)) return [this.cast(leaves[0], type), leaves[1] ? this.cast(leaves[1], type) : leaf(type, 0)];
    if (!isBounded(to) || (isBounded(from) && from.limit <= to.limit)) return [this.cast(leaves[0], type)];
    const whole = this.cast(leaves[0], leaves[0].type === 'i64' || isReal(leaves[0]) ? 'i64' : 'i32');
    if (to.kind === 'wrap') return [this.cast(this.wrap(whole, like(whole, to.limit)), type)];
    return [this.cast(this.clamp(whole, like(whole, 0), like(whole, to.limit - 1)), type)];
  }

  /** Both sides have the type given. */
  binary(operator: string, type: Type, left: Node[], right: Node[]): Node[] {
    if (!isComplex(laneOf(type))) return left.map((a, index) => this.real(operator, a, right[index]));
    const others = chunks(right, 2);
    return chunks(left, 2).flatMap((a, index) => this.complex(operator, a, others[index]));
  }

  unary(operator: string, leaves: Node[]): Node[] {
    if (operator === '!') return leaves.map((a) => this.op('not', 'bool', [a]));
    return leaves.map((a) => (operator === '-' ? this.negate(a) : this.apply('xor', a, like(a, -1))));
  }

  private real(operator: string, a: Node, b: Node): Node {
    if (operator === '/' || operator === '%') return this.divide(operator === '/' ? 'div' : 'rem', a, b);
    return operator in COMPARISONS ? this.test(COMPARISONS[operator], a, b) : this.apply(OPERATIONS[operator], a, b);
  }

  private complex(operator: string, [a, b]: Node[], [c, d]: Node[]): Node[] {
    const products = (op: PureOp, w: Node, x: Node, y: Node, z: Node): Node =>
      this.apply(op, this.apply('mul', w, x), this.apply('mul', y, z));
    if (operator === '*') return [products('sub', a, c, b, d), products('add', a, d, b, c)];
    if (operator === '/') {
      const norm = products('add', c, c, d, d);
      return [products('add', a, c, b, d), products('sub', b, c, a, d)].map((part) => this.apply('div', part, norm));
    }
    const parts = [this.real(operator, a, c), this.real(operator, b, d)];
    return operator in COMPARISONS ? [this.apply(operator === '==' ? 'and' : 'or', ...parts)] : parts;
  }
}
