// Generates a graph's code. Streams and values are copied from port to port, frame by frame. Events are calls.
import { int, type Node } from '../../../../core/compiler/ir.ts';
import { typeRoutes } from '../check/endpoints.ts';
import type { Child, Endpoint, Graph, Processor, Terminal, Wire } from '../checked.ts';
import { schedule } from '../schedule.ts';
import { areAlike, INT32 } from '../types.ts';
import type { Assembly } from './assembly.ts';
import { DelayLine, EventQueue } from './delays.ts';
import { Address, Emitter, SELF } from './emitter.ts';
import { type Event, eventOf, ID, InstanceCode } from './instance.ts';

export type CodeFor = (unit: Processor | Graph, rate: number) => InstanceCode;

/** An instance inside the graph's own. */
interface Placed {
  readonly code: InstanceCode;
  readonly offset: number;
  readonly site: number;
}

const OWN = new Address(SELF);

/** Lists of wires, by the child and the endpoint at one of their ends. */
class WireIndex {
  private readonly lists = new Map<Child | undefined, Map<Endpoint, Wire[]>>();

  constructor(wires: readonly Wire[], end: 'from' | 'to') {
    for (const wire of wires) {
      const { child, endpoint } = wire[end];
      const byEndpoint = this.lists.get(child) ?? new Map<Endpoint, Wire[]>();
      this.lists.set(child, byEndpoint);
      if (!byEndpoint.get(endpoint)?.push(wire)) byEndpoint.set(endpoint, [wire]);
    }
  }

  at(child: Child | undefined, endpoint: Endpoint): readonly Wire[] {
    return this.lists.get(child)?.get(endpoint) ?? [];
  }
}

class GraphGenerator {
  private readonly code: InstanceCode;
  private readonly graph: Graph;
  private readonly order: readonly Child[];
  private readonly leaving: WireIndex;
  private readonly arriving: WireIndex;
  private readonly children = new Map<Child, Placed>();
  /** For each element of the endpoint. */
  private readonly resamplers = new Map<Child, Map<Endpoint, Placed[]>>();
  private readonly lines = new Map<Wire, DelayLine>();
  private readonly queues = new Map<Wire, EventQueue>();
  /** Room for an event that changes its type on the way. */
  private readonly widened = new Map<Wire, number>();
  /** Counts the frames. */
  private readonly clock: number;

  constructor(assembly: Assembly, graph: Graph, rate: number, codeFor: CodeFor) {
    const { at, children, wires } = graph;
    this.graph = graph;
    this.code = new InstanceCode(assembly, graph);
    const { layout } = this.code;
    const { order, delays } = schedule(children, wires, assembly.budget);
    assembly.budget.spend(at, wires.length);
    [this.order, this.leaving, this.arriving] = [order, new WireIndex(wires, 'from'), new WireIndex(wires, 'to')];
    this.clock = layout.place(at, INT32).offset;
    for (const child of children) {
      this.children.set(child, this.place(codeFor(child.unit, rate * child.ratio), child));
      const placed = [...child.resamplers].map(([endpoint, unit]): [Endpoint, Placed[]] => [
        endpoint,
        Array.from({ length: endpoint.size ?? 1 }, () => this.place(codeFor(unit, 1), child)),
      ]);
      this.resamplers.set(child, new Map(placed));
    }
    for (const [index, wire] of wires.entries()) {
      const [from, to] = [wire.from.endpoint, wire.to.endpoint];
      if (delays[index] > 0 && from.flow === 'event')
        this.queues.set(wire, new EventQueue(layout, wire, delays[index]));
      else if (delays[index] > 0) this.lines.set(wire, new DelayLine(layout, wire, delays[index]));
      const target = from.flow === 'event' && from.types.length === 1 ? to.types[typeRoutes(from, to)[0]] : undefined;
      if (target && !areAlike(from.types[0], target)) this.widened.set(wire, layout.place(wire.at, target).offset);
    }
  }

  generate(): InstanceCode {
    const { code } = this;
    const { assembly } = code;
    this.init();
    this.step();
    for (const endpoint of this.graph.endpoints) {
      if (endpoint.direction !== 'input' || endpoint.flow !== 'event') continue;
      const receivers = endpoint.types.map((_, typeIndex) => {
        const procedure = assembly.procedure('i32', 'i32');
        const emitter = new Emitter(assembly, endpoint.at, procedure);
        emitter.charged(endpoint.at, () => this.route(emitter, OWN, undefined, endpoint, eventOf(typeIndex)));
        return procedure;
      });
      code.receivers.set(endpoint, receivers);
    }
    return code;
  }

  private place(code: InstanceCode, child: Child): Placed {
    const { at } = this.graph;
    code.assembly.budget.spend(at, 1);
    const { offset } = this.code.layout.place(at, { bytes: code.layout.size, alignment: 8 });
    const count = code.sites.push((emitter, endpoint, event) =>
      this.route(emitter, new Address(emitter.add(SELF, -offset)), child, endpoint, event),
    );
    return { code, offset, site: count - 1 };
  }

  /** Those that take events start before those that may send them. */
  private init(): void {
    const emitter = this.code.startInit();
    const ids = new Map<Child, number>();
    let count = 0;
    for (const child of this.graph.children) {
      ids.set(child, count);
      count += child.unit.processorCount;
    }
    for (const child of this.order.toReversed()) {
      const id = emitter.add(emitter.get(ID), ids.get(child) as number);
      for (const { code, offset, site } of [this.children.get(child) as Placed, ...this.resamplersOf(child)]) {
        emitter.call(code.init, [emitter.add(SELF, offset), int(site), id]);
      }
    }
  }

  private resamplersOf(child: Child, direction?: Endpoint['direction']): Placed[] {
    const all = [...(this.resamplers.get(child) ?? [])];
    return all.flatMap(([endpoint, placed]) =>
      (direction ?? endpoint.direction) === endpoint.direction ? placed : [],
    );
  }

  /** `graph` is the address of the graph's instance. */
  private route(emitter: Emitter, graph: Address, child: Child | undefined, endpoint: Endpoint, event: Event): void {
    const { typeIndex, index, payload } = event;
    for (const wire of this.leaving.at(child, endpoint)) {
      emitter.assembly.budget.spend(wire.at, (wire.to.endpoint.types.length * endpoint.types.length) / 64);
      if (typeRoutes(endpoint, wire.to.endpoint)[typeIndex] < 0) continue;
      const pass = (): void => {
        const queue = this.queues.get(wire);
        if (queue) queue.add(emitter, graph, emitter.get(graph.plus(this.clock)), typeIndex, payload);
        else this.deliver(emitter, graph, wire, typeIndex, payload);
      };
      if (endpoint.size) emitter.branch(emitter.test('eq', index, wire.from.index), pass);
      else pass();
    }
  }

  private deliver(emitter: Emitter, graph: Address, wire: Wire, sentIndex: number, sent: Node): void {
    const { child, endpoint } = wire.to;
    const typeIndex = typeRoutes(wire.from.endpoint, endpoint)[sentIndex];
    if (typeIndex < 0) return;
    let payload = sent;
    const room = this.widened.get(wire);
    if (room !== undefined) {
      const [from, to] = [wire.from.endpoint.types[sentIndex], endpoint.types[typeIndex]];
      emitter.copy(graph.plus(room), emitter.convert(emitter.read(new Address(sent), from), from, to), to);
      payload = emitter.pointer(graph.plus(room));
    }
    const index = int(wire.to.index);
    const placed = child && this.children.get(child);
    const receiver = placed?.code.receivers.get(endpoint)?.[typeIndex];
    if (!placed) this.code.send(emitter, emitter.pointer(graph), endpoint, { typeIndex, index, payload });
    else if (receiver) emitter.call(receiver, [emitter.pointer(graph.plus(placed.offset)), index, payload]);
  }

  private step(): void {
    const { code, graph } = this;
    code.step = code.assembly.procedure();
    const emitter = new Emitter(code.assembly, graph.at, code.step);
    const now = emitter.get(OWN.plus(this.clock));
    for (const [wire, queue] of this.queues) {
      queue.deliverDue(emitter, OWN, now, (typeIndex, payload) => this.deliver(emitter, OWN, wire, typeIndex, payload));
    }
    for (const child of this.order) {
      for (const endpoint of child.unit.endpoints)
        if (endpoint.direction === 'input') this.gather(emitter, now, child, endpoint);
      this.stepChild(emitter, now, child);
    }
    for (const endpoint of graph.endpoints)
      if (endpoint.direction === 'output') this.gather(emitter, now, undefined, endpoint);
    for (const [{ from }, line] of this.lines) {
      emitter.copy(line.newest(emitter, now), this.outside(emitter, now, from), from.endpoint.types[0]);
    }
    emitter.set(OWN.plus(this.clock), emitter.add(now, 1));
    code.stepWork = emitter.work;
  }

  /** Streams add up. Of several values, the last counts. */
  private gather(emitter: Emitter, now: Node, child: Child | undefined, endpoint: Endpoint): void {
    emitter.assembly.budget.spend(endpoint.at, 0.25);
    if (endpoint.flow === 'event') return;
    const [type] = endpoint.types;
    const sums = new Map<number, Node[]>();
    for (const wire of this.arriving.at(child, endpoint)) {
      const source = this.lines.get(wire)?.oldest(emitter, now) ?? this.outside(emitter, now, wire.from);
      if (endpoint.flow === 'value') {
        emitter.copy(this.outside(emitter, now, wire.to), source, type);
      } else {
        const [sum, added] = [sums.get(wire.to.index), emitter.read(source, type)];
        sums.set(wire.to.index, sum ? emitter.binary('+', type, sum, added) : added);
      }
    }
    for (const [index, sum] of sums) emitter.copy(this.outside(emitter, now, { child, endpoint, index }), sum, type);
  }

  /** The terminal's own port. */
  private inside({ child, endpoint, index }: Terminal): Address {
    const { code, offset } = child ? (this.children.get(child) as Placed) : { code: this.code, offset: 0 };
    return code.port(endpoint, OWN.plus(offset)).plus(index * endpoint.types[0].bytes);
  }

  /** The terminal as the graph sees it in this frame: for a child at another rate, a port of its resampler. */
  private outside(emitter: Emitter, now: Node, terminal: Terminal): Address {
    const { child, endpoint, index } = terminal;
    const resampler = child && this.resamplers.get(child)?.get(endpoint)?.[index];
    if (!child || !resampler) return this.inside(terminal);
    const isInput = endpoint.direction === 'input';
    // A slow child runs in the first of its frames, whose input is then the last that it has gathered.
    const phase = child.ratio < 1 ? emitter.wrap(emitter.add(now, isInput ? -1 : 0), int(1 / child.ratio)) : int(0);
    return this.sampleOf(emitter, resampler, isInput, phase);
  }

  private sampleOf(emitter: Emitter, { code, offset }: Placed, isInput: boolean, phase: Node): Address {
    const endpoint = code.unit.endpoints[isInput ? 0 : 1];
    return emitter.indexed(code.port(endpoint, OWN.plus(offset)), phase, endpoint.types[0].bytes);
  }

  private stepChild(emitter: Emitter, now: Node, child: Child): void {
    const { ratio } = child;
    const run = ({ code, offset }: Placed): void => {
      if (code.step) emitter.call(code.step, [emitter.add(SELF, offset)]);
      emitter.work += code.stepWork;
    };
    const exchange = (direction: Endpoint['direction'], phase: Node): void => {
      for (const [endpoint, placed] of this.resamplers.get(child) ?? []) {
        for (const [index, resampler] of endpoint.direction === direction ? placed.entries() : []) {
          const [port, sample] = [
            this.inside({ child, endpoint, index }),
            this.sampleOf(emitter, resampler, direction === 'output', phase),
          ];
          emitter.copy(direction === 'input' ? port : sample, direction === 'input' ? sample : port, endpoint.types[0]);
        }
      }
    };
    const frame = (phase: Node): void => {
      exchange('input', phase);
      run(this.children.get(child) as Placed);
      exchange('output', phase);
    };
    const frames = (): void => {
      this.resamplersOf(child, 'input').forEach(run);
      if (ratio > 1) emitter.times(ratio, frame);
      else frame(int(0));
      this.resamplersOf(child, 'output').forEach(run);
    };
    if (ratio >= 1) frames();
    else emitter.branch(emitter.test('eq', emitter.wrap(now, int(1 / ratio)), 0), frames);
  }
}

export const graphCode = (assembly: Assembly, graph: Graph, rate: number, codeFor: CodeFor): InstanceCode =>
  new GraphGenerator(assembly, graph, rate, codeFor).generate();
