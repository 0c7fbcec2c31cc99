// Memory for UGens: a unit's own arrays, lookup tables, and views of the engine's buses and buffers.
import { int, Node, Region, SCRATCH, SYNTH, type Type, Variable } from '../compiler/ir.ts';
import { alignUp, Shared, World } from '../memory/layout.ts';
import { allocateForSynth } from './calls.ts';
import { asNumber, type f32, type f32x4, type f64, type i32, max } from './numbers.ts';
import { ne } from './staging/arithmetic.ts';
import { dispatch } from './staging/control.ts';
import { constantArray, variable } from './staging/lowered.ts';
import { NumberArray, RecordArray, type RecordLayout, sizeOf } from './staging/memory-array.ts';
import { sharingOf } from './staging/sharing.ts';
import { builder, trace } from './staging/trace.ts';
import { assignable, Cell, convert, knownValue, read } from './staging/values.ts';

/** Outside the array a read gives zero and a write is dropped. */
interface MemoryArray<Item> {
  [index: number]: Item;
  readonly length: i32;
  readonly address: i32;
  /** The same memory from `start` on, cut to what the array holds. */
  part(start: i32, length?: i32): this;
  /**
   * The same for a length that is known while the def is compiled; `start` is moved so that all of it fits. If the
   * array is too short for that, it is memory with no meaning.
   */
  window(start: i32, length: number): this;
}

export type Floats = MemoryArray<f32>;
export type Doubles = MemoryArray<f64>;
export type Ints = MemoryArray<i32>;

/** An array whose length is a power of two, and whose indices wrap. */
export interface Ring {
  [index: number]: f32;
  readonly length: i32;
}

export interface Records<Fields> {
  [index: number]: { -readonly [Name in keyof Fields]: number };
  readonly length: i32;
}

/** Arrays of a known size lie inside the synth while it is smaller than this. */
const MAX_SYNTH_BYTES = 16 << 20;

/** Zeroed memory that lasts as long as the synth. If there is none to be had, `length` is `lengthWithout`. */
function allocate(count: unknown, size: number, lengthWithout: number): [base: Node, offset: number, length: unknown] {
  const { frame } = trace();
  const wanted = max(asNumber(assignable('i32', count)), lengthWithout);
  const known = knownValue(wanted);
  if (known !== undefined && frame.size + known * size <= MAX_SYNTH_BYTES) {
    return [frame.base, frame.place(known * size, 16), known];
  }
  const address = convert('i32', allocateForSynth(wanted, size));
  const isGiven = convert('bool', ne(address, 0));
  const length = builder.select(isGiven, convert('i32', wanted), int(lengthWithout));
  return [builder.select(isGiven, address, int(World.trash)), 0, length];
}

const ownRegion = (): Region => new Region("a unit's array", 'private');

function numbers<View>(type: Type, count: i32): View {
  return new NumberArray(type, ...allocate(count, sizeOf(type), 0), ownRegion()) as View;
}

export const floats = (count: i32): Floats => numbers('f32', count);
export const doubles = (count: i32): Doubles => numbers('f64', count);
export const ints = (count: i32): Ints => numbers('i32', count);

/** `count` has to be a power of two. */
export const ring = (count: i32): Ring =>
  new NumberArray('f32', ...allocate(count, 4, 1), ownRegion(), true) as unknown as Ring;

/** The largest record: one that is out of range has to fit in World.zeros. */
const MAX_RECORD_BYTES = 256;

/** An array of structures: `records(8, { phase: f64, age: i32 })`. */
export function records<Fields extends Record<string, { readonly type: Type }>>(
  count: i32,
  types: Fields,
): Records<Fields> {
  let end = 0;
  const fields = Object.entries(types).map(([name, { type }]) => {
    end = alignUp(end, sizeOf(type)) + sizeOf(type);
    return { name, type, offset: end - sizeOf(type) };
  });
  const layout: RecordLayout = { fields, size: alignUp(end, 8) };
  if (layout.size > MAX_RECORD_BYTES) throw new RangeError(`a record holds at most ${MAX_RECORD_BYTES} bytes`);
  return new RecordArray(layout, ...allocate(count, layout.size, 0), ownRegion()) as unknown as Records<Fields>;
}

/** A read-only array of values that are known while the def is compiled. */
export const constants = (values: readonly number[]): Floats => constantArray(values) as unknown as Floats;

export const vectorAt = (array: Floats, index: i32): f32x4 => asNumber((read(array) as NumberArray).vectorAt(index));

export function setVector(array: Floats, index: i32, value: f32x4): void {
  (read(array) as NumberArray).putVector(index, value);
}

/** `use(items[index])` for an index that is only known at run time. One out of range takes the nearest end. */
export const pick = <Item, Result>(
  items: readonly Item[],
  index: i32,
  use: (item: Item, at: number) => Result,
): Result => dispatch(items, index, use) as Result;

/** `[make(0), ..., make(count - 1)]`, for a count that is known while the def is compiled. */
export function times<Item>(count: number, make: (index: number) => Item): Item[] {
  const length = knownValue(count);
  if (length === undefined) throw new TypeError('times() needs a constant count; use a loop');
  return Array.from({ length }, (_, index) => make(index));
}

/** A part of the engine's memory that all synths share. The caller answers for the addresses and lengths it gives. */
export class Area {
  readonly region: Region;

  /** `sharing` is a bit of Shared, or 0 for memory that no other synth writes while the tree runs; or an area of the same bytes. */
  constructor(name: string, sharing: number | Area = Shared.other) {
    this.region = new Region(name, 'shared', sharing instanceof Area ? sharing.region : undefined);
    if (typeof sharing === 'number') sharingOf.set(this.region, sharing);
  }

  floats(address: i32, length: i32): Floats {
    return this.view('f32', address, length);
  }

  doubles(address: i32, length: i32): Doubles {
    return this.view('f64', address, length);
  }

  ints(address: i32, length: i32): Ints {
    return this.view('i32', address, length);
  }

  private view<View>(type: Type, address: i32, length: i32): View {
    return new NumberArray(type, assignable('i32', address), 0, length, this.region) as View;
  }
}

/** The address of the running synth. */
export const synthAddress: i32 = asNumber(SYNTH);

/** The address of the running thread's scratch space. */
export const scratchAddress: i32 = asNumber(SCRATCH);

export interface Field {
  value: number;
}

function fieldOf(cell: Cell): Field {
  return {
    get value(): number {
      return asNumber(cell.get());
    },
    set value(value: number) {
      cell.set(value);
    },
  };
}

/** A variable with the type of its first value, for code that serves both f32 and f64. */
export function variableLike(initial: number): Field {
  const value = read(initial);
  return fieldOf(variable(value instanceof Node ? value.type : 'f32', value));
}

const variables = new WeakMap<Field, Variable>();

/** A word of the running synth, or at an offset from the address in another field. It is held in a register in loops. */
export function synthField({ type }: { readonly type: Type }, offset: number, base?: Field): Field {
  const cell = new Cell(new Variable(type, offset, base && variables.get(base)));
  const field = fieldOf(cell);
  variables.set(field, cell.variable);
  return field;
}
