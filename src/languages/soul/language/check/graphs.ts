// A graph's children, and the wires that its connections stand for.
import type { Place } from '../../../../core/text/diagnostics.ts';
import type { Child, Endpoint, Graph, Terminal, Wire } from '../checked.ts';
import { fail, MAX_CLOCK_RATIO, MAX_DELAY, MAX_LEVELS, MAX_PROCESSORS } from '../limits.ts';
import { schedule } from '../schedule.ts';
import type { Connection, Direction, EndpointDeclaration, Expression, Module } from '../syntax/tree.ts';
import { areAlike } from '../types.ts';
import { annotationsOf } from './annotations.ts';
import { countOf, endpointsOf, typeRoutes } from './endpoints.ts';
import { argumentOf, instanceOf, integerOf, preferring } from './expressions.ts';
import { addResamplers, methodNamed } from './resamplers.ts';
import type { Argument, Instance, Meaning, Scope } from './scope.ts';
import { describe } from './values.ts';

/** One side of a connection. */
interface Side {
  readonly name: string;
  readonly endpoint: Endpoint;
  readonly terminals: readonly Terminal[];
}

const terminalsOf = (child: Child | undefined, endpoint: Endpoint): Terminal[] =>
  Array.from({ length: endpoint.size ?? 1 }, (_, index) => ({ child, endpoint, index }));

export class GraphChecker {
  private readonly scope: Scope;
  private readonly children: Child[] = [];
  private readonly wires: Wire[] = [];
  private readonly named = new Set<Instance>();
  private readonly unnamed = new Map<Instance, { written: Expression; children: Child[] }>();
  private readonly methods = new Map<Child, Partial<Record<Direction, string>>>();

  constructor(scope: Scope) {
    this.scope = scope;
  }

  /** `let name = Processor (args)[count] * ratio`. */
  node(name: string, whole: Expression): Meaning {
    const isScaled = whole.kind === 'binary' && (whole.operator === '*' || whole.operator === '/');
    const ratio = isScaled ? this.ratio(whole.right) ** (whole.operator === '*' ? 1 : -1) : 1;
    const scaled = isScaled ? whole.left : whole;
    const count = scaled.kind === 'index' && scaled.index ? countOf(this.scope, scaled.index) : undefined;
    const written = scaled.kind === 'index' && count ? scaled.of : scaled;
    const instance = this.instance(preferring('module', this.scope, written));
    if (written.kind === 'name' && !written.qualifier && written.name === name)
      fail(written.at, 'a node needs a name of its own');
    this.named.add(instance);
    return { kind: 'node', children: this.add(written.at, name, instance, count ?? 1, ratio) };
  }

  exposed({ at, name, direction, path, annotations: written }: EndpointDeclaration & { kind: 'exposed' }): Endpoint {
    const inner = this.side(path, direction, true);
    const annotations = { ...inner.endpoint.annotations, ...annotationsOf(this.scope, written) };
    const endpoint = { ...inner.endpoint, at, name, annotations };
    const outer = { name, endpoint, terminals: terminalsOf(undefined, endpoint) };
    this.join(at, direction === 'input' ? outer : inner, direction === 'input' ? inner : outer, 0);
    return endpoint;
  }

  finish(module: Module): Graph {
    const { scope, children, wires } = this;
    const { at } = module;
    for (const member of module.members) if (member.kind === 'node') scope.members.get(member.name)?.meaning(member.at);
    const endpoints = endpointsOf(scope, module);
    for (const member of module.members) if (member.kind === 'connection') this.connect(member);
    for (const child of children) addResamplers(scope, at, child, this.methods.get(child) ?? {});
    const processorCount = children.reduce((sum, { unit }) => sum + unit.processorCount, 1);
    if (processorCount > MAX_PROCESSORS) fail(at, `a patch can have at most ${MAX_PROCESSORS} processors`);
    const levels = children.reduce((most, { unit }) => Math.max(most, unit.levels + 1), 0);
    if (levels > MAX_LEVELS) fail(at, `graphs can be nested at most ${MAX_LEVELS} deep`);
    const { latency } = schedule(children, wires, scope.session.budget);
    const annotations = annotationsOf(scope, module.annotations);
    return {
      kind: 'graph',
      at,
      name: scope.name,
      annotations,
      endpoints,
      children,
      wires,
      processorCount,
      levels,
      latency,
    };
  }

  private ratio(written: Expression): number {
    const ratio = integerOf(this.scope, written, 'a ratio of rates');
    if (ratio >= 1 && ratio <= MAX_CLOCK_RATIO && (ratio & (ratio - 1)) === 0) return ratio;
    return fail(written.at, `a ratio of rates must be a power of two up to ${MAX_CLOCK_RATIO}, not ${ratio}`);
  }

  private instance({ at, meaning }: Argument): Instance {
    if (meaning.kind === 'module' && meaning.form !== 'namespace') return instanceOf(this.scope, at, meaning);
    return fail(at, `expected a processor, and found ${describe(meaning)}`);
  }

  private add(at: Place, name: string, instance: Instance, count: number, ratio: number): Child[] {
    const unit = instance.unit(at);
    this.scope.session.budget.spend(at, count * (1 + unit.endpoints.length));
    const children = Array.from({ length: count }, (): Child => ({ name, unit, ratio, resamplers: new Map() }));
    this.children.push(...children);
    return children;
  }

  /** A processor that a connection names directly has one instance. */
  private childrenOf(written: Expression, argument: Argument): readonly Child[] {
    if (argument.meaning.kind === 'node') return argument.meaning.children;
    const instance = this.instance(argument);
    const { at } = written;
    if (this.named.has(instance) && written.kind === 'name')
      fail(at, `${instance.name} has a node already: use that node's name`);
    const known = this.unnamed.get(instance) ?? { written, children: this.add(at, instance.name, instance, 1, 1) };
    if (written.kind === 'call' && known.written !== written)
      fail(at, "to use this processor twice, name it with 'let'");
    this.unnamed.set(instance, known);
    return known.children;
  }

  private pick<Item>(items: readonly Item[], written: Expression): Item {
    const index = integerOf(this.scope, written, 'an index');
    return items[index] ?? fail(written.at, `there is no element ${index} among ${items.length}`);
  }

  private nodesAt(written: Expression): readonly Child[] {
    if (written.kind === 'index' && written.index) return [this.pick(this.nodesAt(written.of), written.index)];
    if (written.kind === 'member')
      fail(written.at, 'a connection cannot reach inside a child graph; expose the endpoint there');
    return this.childrenOf(written, argumentOf(this.scope, written));
  }

  /** `direction` is that of a child's endpoint. The graph's own have the other. A deep path may go on into a child graph. */
  private side(written: Expression, direction: Direction, isDeep: boolean = false): Side {
    const { at } = written;
    if (written.kind === 'index' && written.index && (written.of.kind === 'member' || this.ownEndpoint(written.of))) {
      const { name, endpoint, terminals } = this.side(written.of, direction);
      if (!endpoint.size) fail(at, `${name} is not an array of endpoints`);
      const { index } = this.pick(terminals.slice(0, endpoint.size), written.index);
      return { name, endpoint, terminals: terminals.filter((terminal) => terminal.index === index) };
    }
    const own = this.ownEndpoint(written);
    if (own?.direction === direction)
      fail(at, `${own.name} is an ${direction} of the graph, so it belongs on the other side of '->'`);
    if (own) return { name: own.name, endpoint: own, terminals: terminalsOf(undefined, own) };
    const path: { at: Place; name: string }[] = [];
    let node = written;
    for (; node.kind === 'member' && (isDeep || path.length === 0); node = node.of) path.unshift(node);
    const children = this.nodesAt(node);
    const endpoint = this.endpointAt(at, children[0], path, direction);
    this.scope.session.budget.spend(at, children.length * (endpoint.size ?? 1));
    const name = [children[0].name, ...path.map(({ name }) => name)].join('.');
    return { name, endpoint, terminals: children.flatMap((child) => terminalsOf(child, endpoint)) };
  }

  private ownEndpoint(written: Expression): Endpoint | undefined {
    const member = written.kind === 'name' && !written.qualifier ? this.scope.members.get(written.name) : undefined;
    const meaning = member?.meaning(written.at);
    return meaning?.kind === 'endpoint' ? meaning.endpoint : undefined;
  }

  private endpointAt(
    at: Place,
    child: Child,
    path: readonly { at: Place; name: string }[],
    direction: Direction,
  ): Endpoint {
    const { unit } = child;
    const [first, ...rest] = path;
    this.scope.session.budget.spend(
      at,
      (unit.endpoints.length + (unit.kind === 'graph' ? unit.children.length : 0)) / 32,
    );
    if (rest.length > 0) {
      const inner = unit.kind === 'graph' ? unit.children.filter(({ name }) => name === first.name) : [];
      if (inner.length === 0) fail(first.at, `${child.name} has no node named ${first.name}`);
      return this.tunnel(at, unit as Graph, inner, this.endpointAt(at, inner[0], rest, direction));
    }
    const fitting = unit.endpoints.filter(
      (each) => each.direction === direction && (first ? each.name === first.name : each.name),
    );
    if (first) return fitting[0] ?? fail(first.at, `${child.name} has no ${direction} named ${first.name}`);
    return fitting.length === 1
      ? fitting[0]
      : fail(at, `${child.name} has ${fitting.length} ${direction}s; a connection needs to name one`);
  }

  /** Gives a child graph an endpoint with no name, which leads to one of its own children's. */
  private tunnel(at: Place, graph: Graph, children: readonly Child[], inner: Endpoint): Endpoint {
    const endpoint = { ...inner, name: '' };
    graph.endpoints.push(endpoint);
    for (const child of children) {
      this.scope.session.budget.spend(at, inner.size ?? 1);
      addResamplers(this.scope, at, child, {});
      for (const deep of terminalsOf(child, inner)) {
        const own = { child: undefined, endpoint, index: deep.index };
        graph.wires.push(
          inner.direction === 'input' ? { at, from: own, to: deep, delay: 0 } : { at, from: deep, to: own, delay: 0 },
        );
      }
    }
    return endpoint;
  }

  private connect({ at, from, to, delay: written, interpolation }: Connection): void {
    const delay = written ? integerOf(this.scope, written, 'a delay') : 0;
    if (written && (delay < 1 || delay > MAX_DELAY))
      fail(written.at, `a delay is from 1 to ${MAX_DELAY} frames, not ${delay}`);
    if (from.length > 1 && to.length > 1) fail(at, "only one side of '->' can be a list");
    const [sources, targets] = [
      from.map((each) => this.side(each, 'output')),
      to.map((each) => this.side(each, 'input')),
    ];
    for (const source of sources) for (const target of targets) this.join(at, source, target, delay);
    if (!interpolation) return;
    const method = methodNamed(interpolation);
    for (const { child, endpoint } of [...sources, ...targets].flatMap(({ terminals }) => terminals)) {
      if (!child || child.ratio === 1) continue;
      const methods = this.methods.get(child) ?? {};
      if ((methods[endpoint.direction] ?? method) !== method) {
        fail(interpolation, `all the ${endpoint.direction}s of ${child.name} must have the same interpolation`);
      }
      this.methods.set(child, { ...methods, [endpoint.direction]: method });
    }
  }

  private join(at: Place, source: Side, target: Side, delay: number): void {
    const [from, to] = [source.endpoint, target.endpoint];
    const refuse = (one: unknown, other: unknown): never =>
      fail(at, `${source.name} (${one}) cannot be connected to ${target.name} (${other})`);
    if (from.flow !== to.flow) refuse(from.flow, to.flow);
    const isTyped =
      from.flow === 'event' ? typeRoutes(from, to).some((index) => index >= 0) : areAlike(from.types[0], to.types[0]);
    if (!isTyped)
      refuse(...([from, to].map(({ types }) => types.map(({ name }) => name).join(', ')) as [string, string]));
    const [sources, targets] = [source.terminals, target.terminals];
    const count = Math.max(sources.length, targets.length);
    if (sources.length !== targets.length && Math.min(sources.length, targets.length) > 1) {
      refuse(`${sources.length} endpoints`, `${targets.length} endpoints`);
    }
    this.scope.session.budget.spend(at, count * from.types.length * to.types.length);
    for (let index = 0; index < count; index++) {
      this.wires.push({ at, from: sources[index % sources.length], to: targets[index % targets.length], delay });
    }
  }
}
