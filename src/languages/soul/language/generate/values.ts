// Generates expressions.
import { CONSTANTS, int, type Node } from '../../../../core/compiler/ir.ts';
import { leaf } from '../arithmetic.ts';
import type { Endpoint, Global, Local, Property, Routine, Value } from '../checked.ts';
import { readLeaves } from '../constants.ts';
import { isSmall, leavesOf, type Sized, type Type } from '../types.ts';
import { Address, type Emitter, partIn, type Storage } from './emitter.ts';

type Of<Kind extends Value['kind']> = Value & { readonly kind: Kind };

/** What code needs of the processor that it runs in. */
export interface Surroundings {
  allocate(type: Pick<Type, 'bytes' | 'alignment'>): Address;
  global(global: Global): Address;
  port(endpoint: Endpoint): Address;
  property(emitter: Emitter, name: Property): Node;
}

export abstract class ValueGenerator<Host extends Surroundings> {
  protected readonly emitter: Emitter;
  protected readonly host: Host;
  /** Nothing recurses, so each variable is in one place at a time. */
  protected readonly locals = new Map<Local, () => Storage>();

  constructor(emitter: Emitter, host: Host) {
    this.emitter = emitter;
    this.host = host;
  }

  protected abstract call(callee: Routine, args: readonly Value[]): Storage;

  /** Writes a value that does not read the target, or reads it all before it writes. */
  store(target: Storage, value: Value): void {
    const { emitter } = this;
    const { type } = value;
    if (value.kind === 'zero' && target instanceof Address && !isSmall(type)) {
      emitter.bulk('fillBytes', target, int(0), type.bytes);
    } else if (value.kind === 'fill' && target instanceof Address && !isSmall(type)) {
      const [item, { element, size }] = [this.snapshot(value.of), type as Sized];
      emitter.times(size, (index) => emitter.copy(emitter.indexed(target, index, element.bytes), item, element));
    } else {
      emitter.copy(target, this.storage(value), type);
    }
  }

  protected leaves(value: Value): Node[] {
    return this.emitter.read(this.storage(value), value.type);
  }

  protected scalar(value: Value): Node {
    return this.leaves(value)[0];
  }

  /** A copy, which nothing that comes later changes. */
  protected snapshot(value: Value): Storage {
    if (isSmall(value.type)) return this.leaves(value);
    const copy = this.host.allocate(value.type);
    this.store(copy, value);
    return copy;
  }

  /** Of the variable itself, if the checker knew that it needs one. Otherwise of a copy. */
  protected address(value: Value): Address {
    if (value.kind === 'constant') return this.emitter.constant(value.bytes);
    const storage = this.storage(value);
    if (storage instanceof Address) return storage;
    const copy = this.host.allocate(value.type);
    this.emitter.copy(copy, storage, value.type);
    return copy;
  }

  protected room(type: Type, isInMemory: boolean = false): Storage {
    if (isInMemory || !isSmall(type)) return this.host.allocate(type);
    return leavesOf(type).map((each) => this.emitter.variable(each.type));
  }

  /** Where the value is. If that is a variable, what comes later may change it. */
  protected storage(value: Value): Storage {
    const { emitter, host } = this;
    const { type } = value;
    emitter.assembly.budget.spend(emitter.at, 0.25);
    switch (value.kind) {
      case 'constant':
        return isSmall(type) ? readLeaves(type, value.bytes) : emitter.constant(value.bytes);
      case 'local':
        return (this.locals.get(value.local) as () => Storage)();
      case 'global':
        return host.global(value.global);
      case 'port':
        return host.port(value.endpoint);
      case 'property':
        return [host.property(emitter, value.name)];
      case 'part':
        return partIn(this.storage(value.of), value.part);
      case 'element':
        if (value.of.type.kind === 'slice') return this.sliceElement(value);
        return emitter.indexed(this.address(value.of), this.scalar(value.index), type.bytes);
      case 'components':
        return emitter.cells(this.storage(value.of), value.of.type).filter((_, index) => index % 2 === value.which);
      case 'formula':
        return value.formula(emitter, ...value.operands.map((operand) => this.leaves(operand)));
      case 'aggregate':
        return isSmall(type) ? value.items.flatMap((item) => this.leaves(item)) : this.largeAggregate(value);
      case 'zero':
        return isSmall(type) ? leavesOf(type).map((each) => leaf(each.type, 0)) : this.snapshot(value);
      case 'fill':
        return isSmall(type)
          ? new Array<Node[]>((type as Sized).size).fill(this.leaves(value.of)).flat()
          : this.snapshot(value);
      case 'convert':
        return this.converted(this.address(value.of), value.of.type, type);
      case 'view': {
        const pointer = emitter.pointer(this.address(value.of));
        return [emitter.op('sub', 'i32', [pointer, CONSTANTS]), int((value.of.type as Sized).size)];
      }
      case 'choice':
        return this.chosen(value);
      case 'call':
        return this.call(value.callee, value.args);
      case 'assign':
        return this.assigned(value);
    }
  }

  private largeAggregate({ type, items }: Of<'aggregate'>): Address {
    const whole = this.host.allocate(type);
    for (const [index, item] of items.entries()) {
      this.store(whole.plus(type.kind === 'struct' ? type.members[index].offset : index * item.type.bytes), item);
    }
    return whole;
  }

  private converted(source: Address, from: Type, to: Type, target: Address = this.host.allocate(to)): Address {
    const { emitter } = this;
    if (isSmall(to)) {
      emitter.copy(target, emitter.convert(emitter.read(source, from), from, to), to);
      return target;
    }
    const [before, after] = [(from as Sized).element, (to as Sized).element];
    emitter.times((to as Sized).size, (index) => {
      this.converted(
        emitter.indexed(source, index, before.bytes),
        before,
        after,
        emitter.indexed(target, index, after.bytes),
      );
    });
    return target;
  }

  /** The index wraps round. An empty slice gives zeros. */
  private sliceElement({ type, of, index: given }: Of<'element'>): Address {
    const { emitter } = this;
    const [distance, size] = this.leaves(of);
    const wide = this.scalar(given);
    const index = wide.type === 'i64' ? emitter.cast(emitter.wrap(wide, emitter.cast(size, 'i64')), 'i32') : wide;
    const at = (index: Node): Node => emitter.indexed(new Address(distance), index, type.bytes).base;
    const found = emitter.variable('i32');
    emitter.assembly.budget.spend(emitter.at, type.bytes / 256);
    const zeros = int(emitter.assembly.pool.placeZeros(emitter.at, type.bytes));
    emitter.branch(
      emitter.test('ltUnsigned', index, size),
      () => emitter.set(found, at(index)),
      () => emitter.set(found, emitter.select(emitter.test('eq', size, 0), zeros, at(emitter.wrap(index, size)))),
    );
    return new Address(emitter.add(CONSTANTS, emitter.get(found)));
  }

  private chosen({ type, condition, yes, no }: Of<'choice'>): Storage {
    const test = this.scalar(condition);
    if (test.op === 'const') return this.snapshot(test.value ? yes : no);
    if (isSmall(type))
      return this.emitter.choose(
        test,
        () => this.leaves(yes),
        () => this.leaves(no),
      );
    const result = this.host.allocate(type);
    this.emitter.branch(
      test,
      () => this.store(result, yes),
      () => this.store(result, no),
    );
    return result;
  }

  private assigned({ target: written, value, current, yields }: Of<'assign'>): Storage {
    const target = this.storage(written);
    if (current) this.locals.set(current, () => target);
    const old = yields === 'old' ? this.emitter.read(target, written.type) : [];
    if (yields !== 'new') {
      this.store(target, value);
      return old;
    }
    const leaves = this.leaves(value);
    this.emitter.copy(target, leaves, written.type);
    return leaves;
  }
}
