// What UGen code handles while it is traced, and C's rules for mixing types.
import { constant, Node, type Type, type Variable } from '../../compiler/ir.ts';
import { builder } from './trace.ts';

/** A value that is read anew wherever it is used, such as an input. */
export class Live {
  readonly read: () => unknown;

  constructor(read: () => unknown) {
    this.read = read;
  }

  /** It throws unless the value is a constant. Plain JavaScript would otherwise compute NaN. */
  valueOf(): unknown {
    return (read(this) as object).valueOf();
  }
}

/** A `let`. */
export class Cell {
  readonly variable: Variable;

  constructor(variable: Variable) {
    this.variable = variable;
  }

  get(): unknown {
    return plain(builder.get(this.variable));
  }

  set(value: unknown): unknown {
    const node = assignable(this.variable.type, value);
    builder.set(this.variable, node);
    return plain(node);
  }
}

export function read(value: unknown): unknown {
  return value instanceof Live ? read(value.read()) : value;
}

/** A condition that is already settled becomes a JavaScript boolean, so that only one branch is traced. */
export function plain(node: Node): Node | boolean {
  return node.op === 'const' && node.type === 'bool' ? node.value !== 0 : node;
}

function typeOf(value: unknown): Type | 'literal' {
  if (value instanceof Node) return value.type;
  if (typeof value === 'number') return 'literal';
  if (typeof value === 'boolean') return 'bool';
  throw new TypeError(`expected a number or a boolean, not ${Array.isArray(value) ? 'a list' : typeof value}`);
}

const RANKS: Readonly<Partial<Record<Type, number>>> = { i32: 1, f32: 2, f64: 3, f32x4: 4 };

/** The type in which two values that have been read are combined. A literal takes the type of the other. */
export function commonType(a: unknown, b: unknown): Type {
  const [typeA, typeB] = [typeOf(a), typeOf(b)];
  if (typeA === 'literal' && typeB === 'literal') {
    const both = [a, b] as number[];
    if (both.every((value) => Object.is(value, value | 0))) return 'i32';
    return both.every((value) => Object.is(value, Math.fround(value))) ? 'f32' : 'f64';
  }
  if (typeA === typeB) return typeA as Type;
  if (typeA === 'bool' || typeB === 'bool') throw new TypeError('a boolean is no number; use `condition ? 1 : 0`');
  if (typeA === 'literal') return commonType(b, a);
  if (typeB === 'literal') return typeA === 'i32' && !Number.isInteger(b) ? 'f64' : typeA;
  return (RANKS[typeA] ?? 0) > (RANKS[typeB] ?? 0) ? typeA : typeB;
}

/** A cast. */
export function convert(type: Type, source: unknown): Node {
  const value = read(source);
  const from = typeOf(value);
  if (from === type && value instanceof Node) return value;
  if ((from === 'bool') !== (type === 'bool') || from === 'f32x4') throw new TypeError(`${from} cannot become ${type}`);
  if (type === 'f32x4') return builder.pure('splat', type, [convert('f32', value)]);
  if (!(value instanceof Node)) {
    return type === 'i32' && !Number.isInteger(value)
      ? convert(type, constant('f64', value as number))
      : constant(type, Number(value));
  }
  if (value.op === 'select' && value.args[0].op === 'const' && value.args[1].op === 'const') {
    return builder.select(value.args[2], convert(type, value.args[0]), convert(type, value.args[1]));
  }
  return builder.pure(type === 'i32' ? 'toI32' : type === 'f32' ? 'toF32' : 'toF64', type, [value]);
}

/** The conversion that an assignment makes. Dropping a fraction has to be asked for. */
export function assignable(type: Type, source: unknown): Node {
  const value = read(source);
  if (type === 'i32' && commonType(value, 0) !== 'i32' && !Number.isInteger(value)) {
    throw new TypeError('a float is used where an i32 is needed; convert it with i32()');
  }
  return convert(type, value);
}

/** The number, if it is known while the def is compiled. */
export function knownValue(source: unknown): number | undefined {
  const value = read(source);
  return typeof value === 'number' ? value : value instanceof Node && value.op === 'const' ? value.value : undefined;
}
