// What the code of a processor and that of a graph have in common. All instances of one, at one rate, share it.
//
// An instance's state also holds its functions' large variables and temporary values. Nothing recurses, so no stack
// is needed. And no byte ever holds two types, so a wrap is always in range and a slice always sound.
import type { Node, Procedure } from '../../../../core/compiler/ir.ts';
import { alignUp } from '../../../../core/memory/layout.ts';
import type { Place } from '../../../../core/text/diagnostics.ts';
import type { Endpoint, Graph, Processor } from '../checked.ts';
import { fail, MAX_BYTES } from '../limits.ts';
import type { Assembly } from './assembly.ts';
import { Address, Emitter, parameter, SELF } from './emitter.ts';

/** Hands out bytes, counted from an address. */
export class Layout {
  size: number;
  private readonly base: Node;

  constructor(base: Node, start: number) {
    this.base = base;
    this.size = start;
  }

  place(at: Place, { bytes, alignment }: { bytes: number; alignment: number }): Address {
    const offset = alignUp(this.size, alignment);
    this.size = offset + bytes;
    if (this.size > MAX_BYTES) fail(at, `the patch needs more than ${MAX_BYTES >> 20} MiB for its variables`);
    return new Address(this.base, offset);
  }
}

/** An event on its way: which endpoint of an array it is for, and where its value is. */
export interface Event {
  readonly typeIndex: number;
  readonly index: Node;
  readonly payload: Node;
}

/** Passes on an event from an instance's output. In this code SELF is that instance. */
type Site = (emitter: Emitter, endpoint: Endpoint, event: Event) => void;

/** Which of the code's sites an instance is at, and its `processor.id`. */
const SITE = new Address(SELF, 0);
export const ID = new Address(SELF, 4);
const HEADER_BYTES = 8;

/** The parameters of a procedure that takes an event. */
export const eventOf = (typeIndex: number): Event => ({ typeIndex, index: parameter(2), payload: parameter(3) });

export class InstanceCode {
  readonly assembly: Assembly;
  readonly unit: Processor | Graph;
  readonly layout = new Layout(SELF, HEADER_BYTES);
  /** Takes the site and the id. */
  readonly init: Procedure;
  /** Runs one frame. Its caller takes the fuel for `stepWork`. */
  step: Procedure | undefined;
  stepWork = 0;
  /** By input and type. An event with none is dropped. */
  readonly receivers = new Map<Endpoint, (Procedure | undefined)[]>();
  readonly sites: Site[] = [];
  private readonly ports = new Map<Endpoint, Address>();
  private readonly senders = new Map<Endpoint, Procedure[]>();

  constructor(assembly: Assembly, unit: Processor | Graph) {
    this.assembly = assembly;
    this.unit = unit;
    this.init = assembly.procedure('i32', 'i32');
    assembly.budget.spend(unit.at, unit.endpoints.length);
    for (const endpoint of unit.endpoints) {
      if (endpoint.flow !== 'event') this.ports.set(endpoint, this.layout.place(endpoint.at, endpoint.stored));
    }
  }

  /** Where a stream or a value is, in the instance at `instance`. */
  port(endpoint: Endpoint, instance: Address = new Address(SELF)): Address {
    return instance.plus((this.ports.get(endpoint) as Address).offset);
  }

  /** Gives the emitter for the rest of `init`. */
  startInit(): Emitter {
    const emitter = new Emitter(this.assembly, this.unit.at, this.init);
    emitter.set(SITE, parameter(2));
    emitter.set(ID, parameter(3));
    return emitter;
  }

  /** Sends an event out of the instance at `self`. */
  send(emitter: Emitter, self: Node, endpoint: Endpoint, { typeIndex, index, payload }: Event): void {
    const senders = this.senders.get(endpoint) ?? [];
    this.senders.set(endpoint, senders);
    senders[typeIndex] ??= this.sender(endpoint, typeIndex);
    emitter.call(senders[typeIndex], [self, index, payload]);
  }

  private sender(endpoint: Endpoint, typeIndex: number): Procedure {
    const procedure = this.assembly.procedure('i32', 'i32');
    this.assembly.unfinished.push(() => {
      const emitter = new Emitter(this.assembly, endpoint.at, procedure);
      const among = (first: number, end: number): void => {
        const middle = (first + end) >> 1;
        if (middle === first) this.sites[first](emitter, endpoint, eventOf(typeIndex));
        else
          emitter.branch(
            emitter.test('lt', emitter.get(SITE), middle),
            () => among(first, middle),
            () => among(middle, end),
          );
      };
      emitter.charged(endpoint.at, () => among(0, this.sites.length));
    });
    return procedure;
  }
}
