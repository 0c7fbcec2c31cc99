// What the build rewrites a 'use dsp' file to call, in place of operators, control flow, variables and indexing.
import { CONSTANTS, Node, Region, type Type } from '../../compiler/ir.ts';
import { ge, lt } from './arithmetic.ts';
import { choose, dispatch } from './control.ts';
import { Indexed, NumberArray, RecordView } from './memory-array.ts';
import { builder, trace } from './trace.ts';
import { assignable, Cell, knownValue, Live, plain, read } from './values.ts';

export * from './arithmetic.ts';
export { and, choose, loop, or, when, withExit } from './control.ts';
export { read } from './values.ts';

/** A value with a type annotation. An optional one may be missing. */
export function typed(type: Type, value: unknown): unknown {
  return value === undefined ? value : plain(assignable(type, value));
}

let onDeclare: ((cell: Cell) => void) | undefined;

/** Runs `work`, and returns the variables that it declares outside any branch or loop. */
export function collectCells(work: () => void): Cell[] {
  const cells: Cell[] = [];
  const { scope } = builder;
  const outer = onDeclare;
  onDeclare = (cell) => builder.scope === scope && cells.push(cell);
  try {
    work();
  } finally {
    onDeclare = outer;
  }
  return cells;
}

export function variable(type: Type, initial: unknown = type === 'bool' ? false : 0): Cell {
  const cell = new Cell(builder.declare(assignable(type, initial)));
  onDeclare?.(cell);
  return cell;
}

/** What a pattern takes apart. The parts of a live value are live. */
export function parts(whole: unknown): unknown {
  if (!(whole instanceof Live)) return whole;
  const part = (key: PropertyKey): Live => new Live(() => (read(whole) as Record<PropertyKey, unknown>)[key]);
  function* items(): Generator<Live> {
    for (let index = 0; ; index++) yield part(index);
  }
  return new Proxy({}, { get: (_, key) => (key === Symbol.iterator ? items : part(key)) });
}

const CONSTANT_LISTS = new Region('a list of constants', 'constant');

/** An array that holds the values, rounded to f32. */
export function constantArray(values: readonly number[]): NumberArray {
  const { constants } = trace();
  const array = new NumberArray('f32', CONSTANTS, 4 * constants.length, values.length, CONSTANT_LISTS);
  for (const value of values) constants.push(value);
  return array;
}

/** Lists up to this long are searched with comparisons, which vectorise better than a table. */
const SHORT_LIST = 4;

export function item(container: unknown, at: unknown): unknown {
  const list = read(container);
  const index = read(at);
  if (list instanceof Indexed) return list.at(index);
  if (!(index instanceof Node)) return (list as Record<PropertyKey, unknown>)[index as PropertyKey];
  const items = list as readonly unknown[];
  if (index.op === 'const') return dispatch(items, index, (value) => value);
  const values = items.map((value) =>
    value instanceof Live ? (value as { constant?: number }).constant : knownValue(value),
  );
  const areFloats = items.every((value) => value instanceof Live || (value instanceof Node && value.type === 'f32'));
  if (items.length <= SHORT_LIST || !areFloats || values.includes(undefined))
    return dispatch(items, index, (value) => value);
  const last = items.length - 1;
  const clamped = choose(
    lt(index, 0),
    () => 0,
    () =>
      choose(
        ge(index, last),
        () => last,
        () => index,
      ),
  );
  return constantArray(values as number[]).at(clamped);
}

/** `container[at](...args)` */
export function invoke(container: unknown, at: unknown, args: readonly unknown[]): unknown {
  const [owner, key] = [read(container), read(at)];
  const call = (method: unknown): unknown => Reflect.apply(method as () => unknown, owner, args);
  return key instanceof Node
    ? dispatch(owner as readonly unknown[], key, call)
    : call((owner as Record<string, unknown>)[key as string]);
}

/** What a `for...of` unrolls. */
export const unrolled = read;

export function setItem(container: unknown, index: unknown, value: unknown): unknown {
  const array = read(container);
  if (!(array instanceof Indexed))
    throw new TypeError('only an array in memory, such as floats(n), can be assigned to');
  array.put(index, value);
  return value;
}

export function updateItem(container: unknown, index: unknown, change: (old: unknown) => unknown): unknown {
  return setItem(container, index, change(item(container, index)));
}

export function updateField(owner: unknown, name: string, change: (old: unknown) => unknown): unknown {
  return setField(owner, name, change((read(owner) as Record<string, unknown>)[name]));
}

export function setField(owner: unknown, name: string, value: unknown): unknown {
  const object = read(owner) as Record<string, unknown>;
  if (!(object instanceof RecordView || Object.getOwnPropertyDescriptor(object, name)?.set)) {
    throw new TypeError(`${name} cannot be assigned to: it is neither a record's field nor has it a setter`);
  }
  object[name] = value;
  return value;
}

/** `x++` where its value is used. */
export function exchange(cell: Cell, change: (old: unknown) => unknown): unknown {
  const old = cell.get();
  cell.set(change(old));
  return old;
}

/** The annotations of a function that is compiled by itself. An array parameter is named by its element type. */
export interface Signature {
  readonly name: string;
  readonly params: readonly (Type | `${Type}[]`)[];
  readonly result: Type;
}

export type Signed = ((...args: unknown[]) => unknown) & { signature: Signature };

export function signed(body: (...args: unknown[]) => unknown, signature: Signature): Signed {
  return Object.assign(body, { signature });
}
