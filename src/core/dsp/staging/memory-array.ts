// Arrays in the engine's memory. No index reaches outside one: a read there gives zero, and a write is dropped.
import { upperBound } from '../../compiler/fold.ts';
import { constant, int, Node, type Region, type Type } from '../../compiler/ir.ts';
import { World } from '../../memory/layout.ts';
import { add, bitAnd, gt, lt, mul, sub } from './arithmetic.ts';
import { choose } from './control.ts';
import { builder, trace } from './trace.ts';
import { assignable, convert, knownValue } from './values.ts';

export const sizeOf = (type: Type): number => (type === 'f64' ? 8 : type === 'f32x4' ? 16 : 4);

/** Where an access goes: a computed address plus a fixed offset. */
interface Place {
  readonly address: Node;
  readonly offset: number;
}

/** The index of the sample that a UGen's loop is at. An array as long as a block is accessed there in lockstep. */
export const sampleIndices: WeakMap<Node, number> = new WeakMap();

export abstract class Indexed {
  readonly base: Node;
  readonly offset: number;
  /** A plain number if it is known while the def is compiled. */
  readonly length: number | Node;
  readonly region: Region;

  constructor(base: Node, offset: number, length: unknown, region: Region) {
    const isAbsolute = base.op === 'const';
    this.base = isAbsolute ? int(0) : base;
    this.offset = isAbsolute ? offset + (base.value >>> 0) : offset;
    this.length = knownValue(length) ?? assignable('i32', length);
    this.region = region;
  }

  abstract at(index: unknown): unknown;

  abstract put(index: unknown, value: unknown): void;

  get address(): Node {
    return add(this.base, this.offset) as Node;
  }

  /** Item `index` of `limit`, or `fallback` if there is none. */
  protected place(index: Node, size: number, fallback: number, limit: unknown = this.length): Place {
    if (upperBound(index) < (knownValue(limit) ?? 0)) return this.uncheckedPlace(index, size);
    const inRange = builder.pure('ltUnsigned', 'bool', [index, assignable('i32', limit)]);
    const address = builder.select(inRange, add(this.address, mul(index, size)) as Node, int(fallback));
    return { address, offset: 0 };
  }

  protected uncheckedPlace(index: Node, size: number): Place {
    if (index.op === 'const') return { address: this.base, offset: this.offset + index.value * size };
    const isShifted = index.op === 'add' && upperBound(index) < Infinity;
    return {
      address: add(this.base, mul(isShifted ? index.args[0] : index, size)) as Node,
      offset: this.offset + (isShifted ? index.args[1].value * size : 0),
    };
  }

  protected load(type: Type, { address, offset }: Place): Node {
    if (this.region.kind === 'constant') return builder.pure('load', type, [address], offset, this.region);
    return builder.emit(new Node('load', type, [address], offset, this.region));
  }

  protected store(type: Type, { address, offset }: Place, value: unknown): void {
    if (this.region.kind === 'constant') throw new TypeError(`${this.region.name} cannot be written`);
    builder.emit(new Node('store', 'void', [address, assignable(type, value)], offset, this.region));
  }
}

function trashFor(bytes: number): Node {
  const { config, layout, frame } = trace();
  if (bytes <= World.end - World.trash) return int(World.trash);
  if (bytes <= 4 * config.world.blockSize) return int(layout.trashBus);
  if (bytes <= 4 * config.blockSize) return add(frame.base, trace().trashOf(bytes)) as Node;
  throw new RangeError('so long a window needs an array of known size');
}

export class NumberArray extends Indexed {
  readonly type: Type;
  /** Its length is a power of two, and indices wrap. */
  private readonly isRing: boolean;

  constructor(type: Type, base: Node, offset: number, length: unknown, region: Region, isRing: boolean = false) {
    super(base, offset, length, region);
    this.type = type;
    this.isRing = isRing;
  }

  at(at: unknown): Node {
    const index = assignable('i32', at);
    if (this.isInLockstep(index))
      return builder.emit(new Node('loadSample', 'f32', [this.base], this.offset, this.region));
    return this.load(this.type, this.placeOf(index, World.zeros));
  }

  put(at: unknown, value: unknown): void {
    const index = assignable('i32', at);
    if (this.isInLockstep(index)) {
      builder.emit(new Node('storeSample', 'void', [this.base, assignable('f32', value)], this.offset, this.region));
    } else {
      this.store(this.type, this.placeOf(index, World.trash), value);
    }
  }

  /** The part that starts at `start`, cut to what the array holds. It is empty if `start` is outside. */
  part(start: unknown, length: unknown = this.length): NumberArray {
    const first = assignable('i32', start);
    const inRange = builder.pure('ltUnsigned', 'bool', [first, assignable('i32', this.length)]);
    const room = builder.select(inRange, assignable('i32', sub(this.length, first)), int(0));
    const wanted = choose(
      gt(length, 0),
      () => length,
      () => 0,
    );
    const kept = choose(
      lt(wanted, room),
      () => wanted,
      () => room,
    );
    const size = sizeOf(this.type);
    return first.op === 'const'
      ? new NumberArray(this.type, this.base, this.offset + Math.max(first.value, 0) * size, kept, this.region)
      : new NumberArray(this.type, add(this.base, mul(first, size)) as Node, this.offset, kept, this.region);
  }

  /** `length` items, from as near to `start` as they fit. Unlike a part it can be accessed in lockstep. */
  window(start: unknown, length: number): NumberArray {
    const first = assignable('i32', start);
    const isLongEnough = convert('bool', gt(this.length, length - 1));
    const last = builder.select(isLongEnough, assignable('i32', sub(this.length, length)), int(0));
    const fitted = builder.select(builder.pure('ltUnsigned', 'bool', [first, last]), first, last);
    const whole = typeof this.length === 'number' && this.length >= length ? this : this.orTrash(isLongEnough, length);
    const { address, offset } = whole.uncheckedPlace(fitted, sizeOf(this.type));
    return new NumberArray(this.type, address, offset, length, this.region);
  }

  /** This array if `isKept`, and otherwise `length` items that nobody else reads. */
  private orTrash(isKept: Node, length: number): NumberArray {
    const base = builder.select(isKept, this.address, trashFor(length * sizeOf(this.type)));
    return new NumberArray(this.type, base, 0, length, this.region);
  }

  /** Four floats from `index` on, as one vector. */
  vectorAt(index: unknown): Node {
    return this.load('f32x4', this.vectorPlace(index, World.zeros));
  }

  putVector(index: unknown, value: unknown): void {
    this.store('f32x4', this.vectorPlace(index, World.trash), value);
  }

  private vectorPlace(index: unknown, fallback: number): Place {
    const limit = choose(
      gt(this.length, 3),
      () => sub(this.length, 3),
      () => 0,
    );
    return this.place(assignable('i32', index), 4, fallback, limit);
  }

  private isInLockstep(index: Node): boolean {
    const blockSize = sampleIndices.get(index) ?? Infinity;
    return this.type === 'f32' && typeof this.length === 'number' && this.length >= blockSize && this.isFixedInLoop();
  }

  /** Whether the array was found before the loop over samples began. */
  private isFixedInLoop(): boolean {
    const scope = this.base.scope as typeof builder.scope | undefined;
    return scope === undefined || (scope.repeated === scope.root && scope.root === builder.scope.root);
  }

  private placeOf(index: Node, fallback: number): Place {
    const size = sizeOf(this.type);
    if (!this.isRing) return this.place(index, size, fallback);
    return this.uncheckedPlace(bitAnd(index, sub(this.length, 1)) as Node, size);
  }
}

/** An item of a RecordArray. Its fields read and write memory. */
export class RecordView {}

export class RecordArray extends Indexed {
  private readonly layout: RecordLayout;

  constructor(layout: RecordLayout, base: Node, offset: number, length: unknown, region: Region) {
    super(base, offset, length, region);
    this.layout = layout;
  }

  at(at: unknown): RecordView {
    const index = assignable('i32', at);
    const { fields, size } = this.layout;
    const field = (fallback: number, offset: number): Place => {
      const start = this.place(index, size, fallback);
      return { address: start.address, offset: start.offset + offset };
    };
    const view = new RecordView();
    for (const { name, type, offset } of fields) {
      Object.defineProperty(view, name, {
        enumerable: true,
        get: () => this.load(type, field(World.zeros, offset)),
        set: (value: unknown) => this.store(type, field(World.trash, offset), value),
      });
    }
    return view;
  }

  /** Copies a record, or an object with the same fields. A field that is missing becomes zero. */
  put(index: unknown, value: unknown): void {
    const source = { ...(value as Record<string, unknown>) };
    const target = this.at(index) as Record<string, unknown>;
    for (const { name, type } of this.layout.fields) target[name] = source[name] ?? constant(type, 0);
  }
}

export interface RecordLayout {
  readonly fields: readonly { readonly name: string; readonly type: Type; readonly offset: number }[];
  readonly size: number;
}
