// Namespaces, processors and graphs: their members, and their specialisations.
import { hexOf } from '../../../../core/memory/bytes.ts';
import type { Place } from '../../../../core/text/diagnostics.ts';
import type { Graph, Processor } from '../checked.ts';
import { fail, noting } from '../limits.ts';
import type { Declaration, FunctionDeclaration, Module, ModuleParameter } from '../syntax/tree.ts';
import { initialValue } from './conversions.ts';
import { declaredEndpoint } from './endpoints.ts';
import { argumentOf, asType, instanceOf, namedTypeOf, preferring, storedTypeOf } from './expressions.ts';
import { declareFunction } from './functions.ts';
import { GraphChecker } from './graphs.ts';
import { latencyOf, processorOf } from './processors.ts';
import { type Argument, Facts, type Instance, lazy, type Meaning, type Member, Scope, type Template } from './scope.ts';
import { bytesOf, describe } from './values.ts';
import { globalOf, isUniversal, structType, variableValue } from './variables.ts';

/** A processor or graph of the patch's own that takes no arguments, or has defaults for all. */
export interface Candidate {
  readonly module: Module;
  readonly outer: Scope;
  readonly template: Template;
}

function moduleOf(scope: Scope, { at, meaning }: Argument, wanted: 'namespace' | 'processor'): Template {
  if (meaning.kind !== 'module' || (meaning.form === 'namespace') !== (wanted === 'namespace')) {
    fail(at, `expected a ${wanted}, and found ${describe(meaning)}`);
  }
  // A processor's arguments may be given by the graph that takes it.
  return wanted === 'namespace' ? instanceOf(scope, at, meaning) : meaning;
}

/** Defines a parameter in a specialisation's scope. Gives a text that is the same for the same argument. */
function bindParameter(scope: Scope, { at, name, type }: ModuleParameter, argument: Argument): string {
  const bind = (role: Member['role'], meaning: Meaning, key: string): string => {
    scope.define(at, name, role, () => meaning);
    return key;
  };
  if (type === 'using')
    return bind('type', { kind: 'type', named: asType(argument).named }, asType(argument).named.key);
  if (typeof type === 'string') {
    const template = moduleOf(scope, argument, type);
    return bind('module', template, template.key);
  }
  const inner = scope.inner(new Facts());
  const value = initialValue(inner, argument, storedTypeOf(scope, type, "a module's parameter").named);
  if (!isUniversal(scope, value)) fail(argument.at, `the argument for ${name} must be a constant`);
  const bytes = bytesOf(value);
  scope.session.budget.spend(argument.at, (bytes?.length ?? 0) / 64);
  return bind(
    'value',
    globalOf(inner, argument.at, value, true),
    bytes ? hexOf(bytes) : `${scope.session.nextNumber()}`,
  );
}

/** Fills scopes with declarations. Those of the patch's own files are all checked in the end, used or not. */
export class Declarer {
  readonly candidates: Candidate[] = [];
  /** Namespaces without parameters, which a later declaration may add to. */
  private readonly open = new Map<Member, Instance>();
  private readonly signatures = new Map<Scope, Set<string>>();
  private readonly isOwn: (at: Place) => boolean;

  constructor(isOwn: (at: Place) => boolean) {
    this.isOwn = isOwn;
  }

  declare(scope: Scope, members: readonly Declaration[], form: Module['kind'], graph?: GraphChecker): void {
    for (const member of members) {
      scope.session.budget.spend(member.at, 2);
      this.member(scope, member, form, graph as GraphChecker);
    }
  }

  private member(scope: Scope, member: Declaration, form: Module['kind'], graph: GraphChecker): unknown {
    const { at } = member;
    const { session } = scope;
    const define = (name: string, role: Member['role'], work: () => Meaning): void => {
      const meaning = lazy(session, `${name} is defined in terms of itself`, work);
      scope.define(at, name, role, meaning);
      if (this.isOwn(at)) session.pending.push(() => meaning(at));
    };
    switch (member.kind) {
      case 'namespace':
      case 'processor':
      case 'graph':
        return this.module(scope, member);
      case 'struct':
        return define(member.name, 'type', () => ({
          kind: 'type',
          named: structType(scope, at, member.name, member.fields),
        }));
      case 'using':
        return define(member.name, 'type', () => {
          const type = namedTypeOf(scope, member.value);
          return type.isReference ? fail(at, "'using' cannot name a reference") : type;
        });
      case 'alias':
        return define(member.name, 'module', () =>
          moduleOf(scope, preferring('module', scope, member.value), 'namespace'),
        );
      case 'variable':
        return define(member.name, 'value', () => variableValue(scope, member, form));
      case 'node':
        return define(member.name, 'value', () => graph.node(member.name, member.value));
      case 'endpoint':
      case 'exposed':
        if (member.name === 'run' || member.name === 'init') fail(at, `an endpoint cannot be named ${member.name}`);
        return define(member.name, 'value', () => ({
          kind: 'endpoint',
          endpoint: member.kind === 'exposed' ? graph.exposed(member) : declaredEndpoint(scope, member),
        }));
      case 'function':
        return member.result && this.function(scope, member);
      case 'assertion':
        return session.pending.push(() => argumentOf(scope, member.value));
      default:
        return undefined;
    }
  }

  private function(scope: Scope, declaration: FunctionDeclaration): void {
    const { at, name } = declaration;
    const { pending } = scope.session;
    const signature = declareFunction(scope, declaration);
    if (!signature || !this.isOwn(at)) return;
    pending.push(() => {
      const known = this.signatures.get(scope) ?? new Set();
      const key = `${name} ${signature().params.map(({ named }) => named.key)}`;
      if (known.has(key)) fail(at, `there is a function named ${name} with these parameters already`);
      this.signatures.set(scope, known.add(key));
      const routine = signature().routine(at);
      // By then all of the processor's functions have been checked.
      pending.push(() => {
        if (routine.body.advances === 0 || routine.isCalled || name === 'run') return;
        fail(at, `${name}() calls advance(), so it must be called from run()`);
      });
    });
  }

  private module(outer: Scope, module: Module): void {
    const { at, name, kind, params, members } = module;
    const isPlainNamespace = kind === 'namespace' && params.length === 0;
    const earlier = outer.members.get(name);
    const reopened = earlier && isPlainNamespace ? this.open.get(earlier) : undefined;
    if (reopened) {
      this.declare(reopened.scope, members, kind);
      return;
    }
    // Nothing else is checked of a module that is never specialised.
    const names = new Set<string>();
    for (const param of params) {
      if (names.size === names.add(param.name).size) fail(param.at, `the name '${param.name}' is taken`);
    }
    const twin = members.find((member) => 'name' in member && names.has(member.name));
    if (twin) fail(twin.at, `${name} has a parameter of this name`);
    outer.session.budget.spend(at, members.length / 16);
    const template = this.template(outer, module);
    const meaning = isPlainNamespace ? template.specialise(at, []) : template;
    outer.define(at, name, 'module', () => meaning);
    if (isPlainNamespace) this.open.set(outer.members.get(name) as Member, meaning as Instance);
    if (kind === 'namespace' || !this.isOwn(at)) return;
    if (params.length === 0) outer.session.pending.push(() => template.specialise(at, []));
    const isSpecialised = outer.chain().some(({ origin }) => origin && origin.instance.key !== origin.template.key);
    if (!isSpecialised && params.every(({ fallback }) => fallback)) this.candidates.push({ module, outer, template });
  }

  private template(outer: Scope, module: Module): Template {
    const { session } = outer;
    const { kind: form, params } = module;
    const name = outer.qualify(module.name);
    const instances = new Map<string, Instance>();
    const specialise = (at: Place, args: readonly Argument[]): Instance => {
      const missing = params.slice(args.length).find(({ fallback }) => !fallback);
      if (missing) fail(at, `${name} needs an argument for ${missing.name}`);
      if (args.length > params.length) fail(args[params.length].at, `${name} has no parameter for this argument`);
      const scope = new Scope(session, outer, name);
      session.budget.enter(at, 2);
      const keys = params.map((param, index) => {
        const argument = args[index] ?? argumentOf(scope, param.fallback as NonNullable<typeof param.fallback>);
        return bindParameter(scope, param, argument);
      });
      const key = keys.join();
      if (!instances.has(key)) {
        if (params.length > 0) session.countSpecialisation(at);
        instances.set(key, this.instance(scope, module, template, at));
      }
      return session.budget.leave(instances.get(key) as Instance, 2);
    };
    const template: Template = { kind: 'module', form, name, key: `#${session.nextNumber()}`, specialise };
    return template;
  }

  private instance(scope: Scope, module: Module, template: Template, usedAt: Place): Instance {
    const { session } = scope;
    const { kind, params } = module;
    const { name } = template;
    const graph = kind === 'graph' ? new GraphChecker(scope) : undefined;
    const check = (): Processor | Graph => graph?.finish(module) ?? processorOf(scope, module);
    const unit = lazy(
      session,
      `${name} cannot hold itself`,
      params.length > 0 ? () => noting(usedAt, `${name} is specialised here`, check) : check,
    );
    const specialise = (at: Place, args: readonly Argument[]): Instance =>
      args.length === 0 ? instance : fail(at, `${name} takes no ${params.length > 0 ? 'more ' : ''}arguments`);
    const key = params.length > 0 ? `#${session.nextNumber()}` : template.key;
    const instance: Instance = { ...template, key, scope, unit, specialise };
    scope.origin = { template, instance };
    if (kind !== 'namespace') scope.owner = scope;
    if (kind === 'processor')
      scope.latency = lazy(session, 'the latency depends on itself', () => latencyOf(scope, module));
    if (kind !== 'namespace') session.pending.push(() => unit(module.at));
    this.declare(scope, module.members, kind, graph);
    return instance;
  }
}
