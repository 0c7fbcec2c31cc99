// Generates a processor's code.
import { constant, type Node, type Procedure } from '../../../../core/compiler/ir.ts';
import { StateField } from '../../layout.ts';
import type { Endpoint, Global, Processor, Property, Routine } from '../checked.ts';
import { INT32, isSmall, leavesOf, type Type } from '../types.ts';
import { ActionGenerator, type Host, isPassedByAddress, type Subroutine } from './actions.ts';
import type { Assembly } from './assembly.ts';
import { Address, Emitter, ROOT, SELF, type Storage } from './emitter.ts';
import { type Event, eventOf, ID, InstanceCode } from './instance.ts';
import type { Outbox } from './outbox.ts';

class ProcessorGenerator implements Host {
  readonly code: InstanceCode;
  private readonly processor: Processor;
  private readonly rate: number;
  private readonly outbox: Outbox;
  private readonly globals = new Map<Global, Address>();
  private readonly subroutines = new Map<Routine, Subroutine>();
  /** What has been used, and is still to be generated. */
  private readonly wanted: (() => void)[] = [];
  private readonly firstValues: { order: number; nodes: Node[] }[] = [];
  private readonly starter: Emitter;

  constructor(assembly: Assembly, outbox: Outbox, processor: Processor, rate: number) {
    this.code = new InstanceCode(assembly, processor);
    this.processor = processor;
    this.rate = rate;
    this.outbox = outbox;
    this.starter = this.code.startInit();
  }

  generate(): InstanceCode {
    const { code, starter } = this;
    const { run, init, handlers } = this.processor;
    if (run) this.step(run);
    for (const [endpoint, routines] of handlers) {
      code.receivers.set(
        endpoint,
        routines.map((routine, index) => routine && this.receiver(routine, index)),
      );
    }
    const own = starter.capture(
      () => init && starter.charged(init.at, () => new ActionGenerator(starter, this).inline(init, [])),
    );
    for (const generate of this.wanted) generate();
    for (const { nodes } of this.firstValues.sort((a, b) => a.order - b.order)) starter.append(nodes);
    starter.append(own);
    starter.charge(this.processor.at, starter.work);
    return code;
  }

  allocate(type: Pick<Type, 'bytes' | 'alignment'>): Address {
    return this.code.layout.place(this.processor.at, type);
  }

  global(global: Global): Address {
    const known = this.globals.get(global);
    if (known) return known;
    const { at, type, value, order } = global;
    const address = this.code.layout.place(at, type);
    this.globals.set(global, address);
    if (!value || (value.kind === 'constant' && isSmall(type) && value.bytes.every((byte) => byte === 0)))
      return address;
    this.wanted.push(() => {
      const { starter } = this;
      const build = (): void => new ActionGenerator(starter, this).store(address, value);
      this.firstValues.push({ order, nodes: starter.capture(build) });
    });
    return address;
  }

  port(endpoint: Endpoint): Address {
    return this.code.port(endpoint);
  }

  property(emitter: Emitter, name: Property): Node {
    if (name === 'frequency' || name === 'period')
      return constant('f64', name === 'period' ? 1 / this.rate : this.rate);
    return emitter.get(name === 'id' ? ID : new Address(ROOT, StateField.session));
  }

  subroutine(routine: Routine): Subroutine {
    const known = this.subroutines.get(routine);
    if (known) return known;
    const { assembly } = this.code;
    const { at, params, result: type } = routine;
    const types = params.flatMap((param) => leavesOf(isPassedByAddress(param) ? INT32 : param.type));
    const procedure = assembly.procedure(...types.map(({ type }) => type));
    const result = type.leafCount > 1 ? this.allocate(type) : undefined;
    this.subroutines.set(routine, { procedure, result });
    this.wanted.push(() => {
      const emitter = new Emitter(assembly, at, procedure);
      emitter.charged(at, () => {
        const returned = new ActionGenerator(emitter, this).called(routine);
        if (result) emitter.copy(result, returned, type);
        else [procedure.result] = emitter.read(returned, type);
      });
    });
    return { procedure, result };
  }

  send(emitter: Emitter, endpoint: Endpoint, event: Event): void {
    this.code.send(emitter, SELF, endpoint, event);
  }

  print(emitter: Emitter, type: Type, payload: Node): void {
    this.outbox.post(emitter, undefined, type, payload);
  }

  private step(run: Routine): void {
    const { code } = this;
    code.step = code.assembly.procedure();
    const emitter = new Emitter(code.assembly, run.at, code.step);
    const generator = new ActionGenerator(emitter, this);
    for (const endpoint of this.processor.endpoints) {
      const { direction, flow, stored } = endpoint;
      if (direction === 'output' && flow === 'stream')
        generator.store(this.port(endpoint), { kind: 'zero', type: stored });
    }
    generator.resume(run, this.allocate(INT32));
    code.stepWork = emitter.work;
  }

  private receiver(handler: Routine, typeIndex: number): Procedure {
    const { assembly } = this.code;
    const { at, params } = handler;
    const procedure = assembly.procedure('i32', 'i32');
    const emitter = new Emitter(assembly, at, procedure);
    const { index, payload } = eventOf(typeIndex);
    emitter.charged(at, () => {
      const { type, isInMemory, isAssigned } = params[params.length - 1];
      let event: Storage = new Address(payload);
      // A slice may be made of what has an address, and the sender's bytes may hold another type later.
      if (isAssigned || isInMemory) {
        const copy = this.allocate(type);
        emitter.copy(copy, event, type);
        event = copy;
      }
      new ActionGenerator(emitter, this).inline(handler, params.length > 1 ? [[index], event] : [event]);
    });
    return procedure;
  }
}

export const processorCode = (assembly: Assembly, outbox: Outbox, processor: Processor, rate: number): InstanceCode =>
  new ProcessorGenerator(assembly, outbox, processor, rate).generate();
