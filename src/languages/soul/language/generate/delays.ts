// Delayed connections. Both kinds are rings, addressed from a graph's state.
import { int, type Node } from '../../../../core/compiler/ir.ts';
import { alignUp } from '../../../../core/memory/layout.ts';
import type { Wire } from '../checked.ts';
import { INT32, type Type } from '../types.ts';
import { Address, type Emitter } from './emitter.ts';
import type { Layout } from './instance.ts';
import { countLostEvent } from './outbox.ts';

const FEWEST_QUEUED_EVENTS = 64;
const MOST_QUEUED_EVENTS = 1024;
/** A queued event is the frame at which it is due, the index of its type, and its value. */
const ENTRY_HEADER_BYTES = 8;

const powerOfTwoFrom = (count: number): number => 2 ** Math.ceil(Math.log2(count));

/** For a stream or a value. In each frame it is read before it is written. */
export class DelayLine {
  private readonly delay: number;
  private readonly type: Type;
  private readonly length: number;
  private readonly ring: Address;

  constructor(layout: Layout, { at, from }: Wire, delay: number) {
    [this.type] = from.endpoint.types;
    this.delay = delay;
    this.length = powerOfTwoFrom(delay);
    this.ring = layout.place(at, { bytes: this.length * this.type.bytes, alignment: 8 });
  }

  oldest(emitter: Emitter, now: Node): Address {
    return this.newest(emitter, emitter.add(now, -this.delay));
  }

  newest(emitter: Emitter, now: Node): Address {
    return emitter.indexed(this.ring, emitter.wrap(now, int(this.length)), this.type.bytes);
  }
}

export class EventQueue {
  private readonly wire: Wire;
  private readonly delay: number;
  private readonly length: number;
  private readonly stride: number;
  private readonly entries: number;
  /** How many events have been put in, and taken out. */
  private readonly added: number;
  private readonly taken: number;

  constructor(layout: Layout, wire: Wire, delay: number) {
    const { at, from } = wire;
    this.wire = wire;
    this.delay = delay;
    this.length = Math.min(Math.max(powerOfTwoFrom(2 * delay), FEWEST_QUEUED_EVENTS), MOST_QUEUED_EVENTS);
    this.stride = alignUp(ENTRY_HEADER_BYTES + Math.max(...from.endpoint.types.map(({ bytes }) => bytes)), 8);
    this.entries = layout.place(at, { bytes: this.length * this.stride, alignment: 8 }).offset;
    [this.added, this.taken] = [layout.place(at, INT32).offset, layout.place(at, INT32).offset];
  }

  add(emitter: Emitter, graph: Address, now: Node, typeIndex: number, payload: Node): void {
    const added = emitter.get(graph.plus(this.added));
    const waiting = emitter.apply('sub', added, emitter.get(graph.plus(this.taken)));
    const write = (): void => {
      const entry = this.entry(emitter, graph, added);
      emitter.set(entry, emitter.add(now, this.delay));
      emitter.set(entry.plus(4), int(typeIndex));
      emitter.copy(entry.plus(ENTRY_HEADER_BYTES), new Address(payload), this.wire.from.endpoint.types[typeIndex]);
      emitter.set(graph.plus(this.added), emitter.add(added, 1));
    };
    emitter.branch(emitter.test('lt', waiting, this.length), write, () => countLostEvent(emitter));
  }

  /** An entry is only given up once its event has been handled, since the handler may add to the queue. */
  deliverDue(emitter: Emitter, graph: Address, now: Node, deliver: (typeIndex: number, payload: Node) => void): void {
    emitter.enclose('loop', (leave) => {
      const taken = emitter.get(graph.plus(this.taken));
      const entry = this.entry(emitter, graph, taken);
      emitter.branch(emitter.test('eq', taken, emitter.get(graph.plus(this.added))), leave);
      emitter.branch(emitter.test('ne', emitter.get(entry), now), leave);
      emitter.charged(this.wire.at, () => {
        for (const typeIndex of this.wire.from.endpoint.types.keys()) {
          const isOfType = emitter.test('eq', emitter.get(entry.plus(4)), typeIndex);
          emitter.branch(isOfType, () => deliver(typeIndex, emitter.pointer(entry.plus(ENTRY_HEADER_BYTES))));
        }
        emitter.set(graph.plus(this.taken), emitter.add(taken, 1));
      });
    });
  }

  private entry(emitter: Emitter, graph: Address, count: Node): Address {
    return emitter.indexed(graph.plus(this.entries), emitter.wrap(count, int(this.length)), this.stride);
  }
}
