// Names and what they stand for. Declarations may come in any order, so each is checked when it is first needed.
import type { Place } from '../../../../core/text/diagnostics.ts';
import type { Child, Endpoint, Global, Graph, Local, Processor, Routine, Value } from '../checked.ts';
import { ConstantPool } from '../constants.ts';
import type { CompileRequest } from '../interface.ts';
import { Budget, fail, MAX_SPECIALISATIONS } from '../limits.ts';
import type { Expression, Module } from '../syntax/tree.ts';
import type { Type } from '../types.ts';

const MAX_CHECKING_STEPS = 1_000_000;

export interface NamedType {
  readonly kind: 'type';
  readonly named: Type;
  readonly isConst?: boolean;
  readonly isReference?: boolean;
}

/** A namespace, a processor or a graph. Its arguments may be still to come. */
export interface Template {
  readonly kind: 'module';
  readonly form: Module['kind'];
  readonly name: string;
  readonly key: string;
  specialise(at: Place, args: readonly Argument[]): Instance;
}

export interface Instance extends Template {
  readonly scope: Scope;
  /** Not for a namespace. */
  unit(at: Place): Processor | Graph;
}

export type Meaning =
  | Value
  | NamedType
  | Template
  | { readonly kind: 'list'; readonly items: readonly Argument[] }
  | { readonly kind: 'endpoint'; readonly endpoint: Endpoint }
  | { readonly kind: 'node'; readonly children: readonly Child[] }
  | { readonly kind: 'console' };

export interface Argument {
  readonly at: Place;
  readonly meaning: Meaning;
}

export const isValue = (meaning: Meaning): meaning is Value => 'type' in meaning;

export interface Member {
  /** Lets a search pass over a name that cannot be meant, without checking its declaration. */
  readonly role: 'value' | 'type' | 'module';
  readonly meaning: (at: Place) => Meaning;
}

export interface CheckedRoutine extends Routine {
  readonly name: string;
  readonly facts: Facts;
  isCalled: boolean;
}

export interface Signature {
  readonly params: readonly NamedType[];
  routine(at: Place): CheckedRoutine;
}

export interface Overload {
  readonly isGeneric: boolean;
  /** Undefined if the count of arguments is wrong, or their types do not fit the wildcards. */
  signatureFor(at: Place, args: readonly Argument[]): Signature | undefined;
}

/** Works a result out once. `cycle` is the error if that needs the result itself. */
export function lazy<T>(session: Session, cycle: string, work: () => T): (at: Place) => T {
  let result: { value: T } | undefined;
  let isStarted = false;
  return (at) => {
    if (result) return result.value;
    if (isStarted) fail(at, cycle);
    isStarted = true;
    session.budget.enter(at, 2);
    result = { value: work() };
    return session.budget.leave(result.value, 2);
  };
}

/** What one compile shares. */
export class Session {
  readonly request: CompileRequest;
  readonly budget = new Budget(MAX_CHECKING_STEPS);
  readonly pool = new ConstantPool();
  /** Checks that nothing has had to ask for yet. */
  readonly pending: (() => unknown)[] = [];
  /** Where each struct is declared, by its key: its functions are looked for there. */
  readonly homes = new Map<string, Scope>();
  /** The constants that differ between a processor's instances, or with its rate. */
  readonly instanceConstants = new Set<Global>();
  /** By declaration and type, so that specialisations share their data. */
  readonly externals = new Map<Place, Map<string, Value>>();
  readonly prelude: Scope = new Scope(this, undefined, '');
  private lastNumber = 0;
  private specialisations = 0;

  constructor(request: CompileRequest) {
    this.request = request;
  }

  nextNumber(): number {
    return ++this.lastNumber;
  }

  countSpecialisation(at: Place): void {
    if (++this.specialisations <= MAX_SPECIALISATIONS) return;
    fail(at, `more than ${MAX_SPECIALISATIONS} specialisations are needed; does one lead to another for ever?`);
  }
}

/** What is learnt about a function, or an initial value, while it is checked. */
export class Facts {
  /** Roughly, its size once small functions are inlined. */
  weight = 0;
  /** How deep its calls go. */
  levels = 0;
  /** It needs the state, endpoints or properties of its processor. */
  usesInstance = false;
  variableUse: Place | undefined;
  streamUse: Place | undefined;
  /** The one call that may advance, because its statement can be cut in two there. */
  mayAdvance: Expression | undefined;
  advances = 0;
  /** For each local, how many came before it, and how many advances. */
  private readonly births = new Map<Local, { rank: number; advances: number }>();
  private readonly uses: Local[] = [];

  declare(type: Type, traits: Partial<Local> = {}): Local {
    const plain = { isConst: false, isReference: false, isParameter: false, isInMemory: false, isAssigned: false };
    const local = { type, ...plain, ...traits };
    this.births.set(local, { rank: this.births.size, advances: this.advances });
    return local;
  }

  use(local: Local): Value {
    this.uses.push(local);
    if (this.births.get(local)?.advances !== this.advances) local.isInMemory = true;
    return { kind: 'local', type: local.type, local };
  }

  /** A loop that advances comes back to whatever it uses of what was there before it. */
  loop<T>(check: () => T): T {
    const [{ advances }, older, firstUse] = [this, this.births.size, this.uses.length];
    const result = check();
    if (this.advances === advances) return result;
    for (const local of this.uses.splice(firstUse)) {
      if ((this.births.get(local)?.rank ?? 0) < older) local.isInMemory = true;
    }
    return result;
  }
}

export class Scope {
  readonly session: Session;
  readonly parent: Scope | undefined;
  /** Qualified, without the arguments of specialisations. */
  readonly name: string;
  readonly members = new Map<string, Member>();
  readonly functions = new Map<string, Overload[]>();
  facts: Facts;
  /** The processor or graph that it is in. */
  owner: Scope | undefined;
  /** If it is a module's: what it is a specialisation of, and itself as that. */
  origin: { readonly template: Template; readonly instance: Instance } | undefined;
  latency: ((at: Place) => number) | undefined;

  constructor(session: Session, parent: Scope | undefined, name: string) {
    this.session = session;
    this.parent = parent;
    this.name = name;
    this.facts = parent?.facts ?? new Facts();
    this.owner = parent?.owner;
  }

  qualify(name: string): string {
    return this.name ? `${this.name}::${name}` : name;
  }

  inner(facts: Facts = this.facts): Scope {
    const scope = new Scope(this.session, this, this.name);
    scope.facts = facts;
    return scope;
  }

  define(at: Place, name: string, role: Member['role'], meaning: Member['meaning']): void {
    if (this.members.has(name) || this.functions.has(name)) fail(at, `the name '${name}' is taken`);
    this.members.set(name, { role, meaning });
  }

  /** This scope, and then those around it. */
  chain(): Scope[] {
    const scopes: Scope[] = [];
    for (let scope: Scope | undefined = this; scope; scope = scope.parent) scopes.push(scope);
    return scopes;
  }
}
