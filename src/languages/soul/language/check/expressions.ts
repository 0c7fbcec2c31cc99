// Gives each written expression its meaning: a value, a type, a module or an endpoint.
import type { Place } from '../../../../core/text/diagnostics.ts';
import { leaf } from '../arithmetic.ts';
import type { Property, Value } from '../checked.ts';
import { fail } from '../limits.ts';
import type { Expression, Written } from '../syntax/tree.ts';
import {
  arrayOf,
  BOOL,
  boundedOf,
  FLOAT64,
  INT32,
  isComplex,
  leafTypeOf,
  PRIMITIVES,
  STRING,
  sliceOf,
  type Type,
  VOID,
  vectorOf,
} from '../types.ts';
import { elementOf, memberOf, rangeOf } from './access.ts';
import { call } from './calls.ts';
import { constantInteger, construct, convert } from './conversions.ts';
import { libraryHint, libraryOf } from './library.ts';
import { isMetafunction, metafunction } from './metafunctions.ts';
import { binary, step, ternary, unary } from './operators.ts';
import {
  type Argument,
  type Instance,
  isValue,
  type Meaning,
  type Member,
  type NamedType,
  type Scope,
  type Template,
} from './scope.ts';
import { asValue, boolOf, constantOf, describe, intOf, numberOf } from './values.ts';

const BUILT_IN_NAMES = new Map<string, Meaning>([
  ['pi', numberOf(FLOAT64, Math.PI)],
  ['twoPi', numberOf(FLOAT64, 2 * Math.PI)],
  ['nan', numberOf(FLOAT64, NaN)],
  ['inf', numberOf(FLOAT64, Infinity)],
  ['console', { kind: 'console' }],
]);

export function argumentOf(scope: Scope, written: Expression): Argument {
  const { budget } = scope.session;
  budget.enter(written.at);
  scope.facts.weight++;
  return budget.leave({ at: written.at, meaning: meaningOf(scope, written) });
}

export const checkValue = (scope: Scope, written: Expression): Value => asValue(scope, argumentOf(scope, written));

export const integerOf = (scope: Scope, written: Expression, what: string): number =>
  constantInteger(scope, argumentOf(scope, written), what);

export function asType({ at, meaning }: Argument): NamedType {
  return meaning.kind === 'type' ? meaning : fail(at, `expected a type, and found ${describe(meaning)}`);
}

export const namedTypeOf = (scope: Scope, written: Expression): NamedType => asType(preferring('type', scope, written));

/** The type of something that is stored. `what` names that in an error. */
export function storedTypeOf(scope: Scope, written: Expression, what: string): NamedType {
  const type = namedTypeOf(scope, written);
  if (type.isReference) fail(written.at, `${what} cannot be a reference; only a function's parameter can`);
  if (type.named === VOID) fail(written.at, `${what} cannot be void`);
  return type;
}

/** A type or a module is not hidden by a variable or a node of its name. */
export function preferring(role: Member['role'], scope: Scope, written: Expression): Argument {
  const found = written.kind === 'name' && !written.qualifier ? find(scope, written, role) : undefined;
  return found ? { at: written.at, meaning: found } : argumentOf(scope, written);
}

/** Inside a specialisation, the module's bare name stands for that. Elsewhere it takes its defaults. */
export function instanceOf(scope: Scope, at: Place, template: Template): Instance {
  const enclosing = scope.chain().find(({ origin }) => origin?.template === template);
  return enclosing?.origin?.instance ?? template.specialise(at, []);
}

function scopeNamed(scope: Scope, written: Expression): Scope {
  if (written.kind === 'name' && written.name === 'intrinsics' && written.qualifier?.kind === 'name') {
    if (written.qualifier.name === 'soul') return scope.session.prelude;
  }
  // The patch format's own example has `midi::Message`, for `soul::midi::Message`.
  const isUnknown = written.kind === 'name' && !written.qualifier && !find(scope, written, 'module');
  const member = isUnknown ? libraryOf(scope, written.at)?.members.get(written.name) : undefined;
  const { at, meaning } =
    member?.role === 'module'
      ? { at: written.at, meaning: member.meaning(written.at) }
      : preferring('module', scope, written);
  if (meaning.kind !== 'module') return fail(at, `expected a namespace before '::', and found ${describe(meaning)}`);
  return instanceOf(scope, at, meaning).scope;
}

function reach(scope: Scope, at: Place, home: Scope, member: Member): Meaning {
  const meaning = member.meaning(at);
  if (meaning.kind === 'local') return scope.facts.use(meaning.local);
  const isVariable = meaning.kind === 'global' && !meaning.global.isConst;
  const isOwn = meaning.kind === 'global' && scope.session.instanceConstants.has(meaning.global);
  if (isVariable || isOwn || meaning.kind === 'endpoint') {
    if (home.owner !== scope.owner)
      fail(at, `this belongs to each instance of ${home.name}, and cannot be used outside it`);
    scope.facts.usesInstance = true;
    if (isVariable) scope.facts.variableUse ??= at;
  }
  return meaning;
}

function find(scope: Scope, { at, name }: Written<'name'>, role?: Member['role']): Meaning | undefined {
  for (let home: Scope | undefined = scope; home; home = home.parent) {
    const member = home.members.get(name);
    if (member && (role ?? member.role) === member.role) return reach(scope, at, home, member);
  }
  return undefined;
}

function named(scope: Scope, written: Written<'name'>): Meaning {
  const { at, name, qualifier } = written;
  if (qualifier) {
    const home = scopeNamed(scope, qualifier);
    return reach(
      scope,
      at,
      home,
      home.members.get(name) ?? fail(at, `there is nothing named ${home.qualify(name)}${libraryHint(scope, name)}`),
    );
  }
  const found = find(scope, written) ?? BUILT_IN_NAMES.get(name);
  if (found) return found;
  const isFunction = scope.chain().some(({ functions }) => functions.has(name));
  return fail(
    at,
    isFunction
      ? `${name} is a function, and needs parentheses`
      : `there is nothing named ${name}${libraryHint(scope, name)}`,
  );
}

function property(scope: Scope, { at, name }: Written<'property'>): Value {
  const { owner } = scope;
  if (!owner) return fail(at, `processor.${name} can only be used inside a processor`);
  if (name === 'latency') return intOf(owner.latency?.(at) ?? fail(at, "a graph's latency cannot be read"));
  if (!/^(frequency|period|id|session)$/.test(name)) {
    fail(at, `a processor has a frequency, a period, an id, a session and a latency, but no ${name}`);
  }
  scope.facts.usesInstance = true;
  return { kind: 'property', type: name === 'id' || name === 'session' ? INT32 : FLOAT64, name: name as Property };
}

function member(scope: Scope, at: Place, subject: Argument, name: string): Meaning {
  const { meaning } = subject;
  const isAsked = isMetafunction(name);
  const value = isValue(meaning)
    ? meaning
    : meaning.kind === 'endpoint' && !isAsked
      ? asValue(scope, subject)
      : undefined;
  if (value?.type.kind === 'struct') scope.session.budget.spend(at, value.type.members.length / 64);
  const found = value && memberOf(value, name);
  if (found) return found;
  return isAsked
    ? metafunction(at, name, subject)
    : fail(at, `${value?.type.name ?? describe(meaning)} has no member named ${name}`);
}

function applied(scope: Scope, at: Place, callee: Meaning, args: readonly Argument[]): Meaning {
  if (callee.kind === 'module') return callee.specialise(at, args);
  if (callee.kind !== 'type' || callee.named === VOID) return fail(at, `${describe(callee)} cannot be called`);
  return construct(scope, at, callee.named, args);
}

function called(scope: Scope, { at, callee, args: written }: Written<'call'>): Meaning {
  const args = (): Argument[] => written.map((each) => argumentOf(scope, each));
  if (callee.kind === 'member') {
    const subject = argumentOf(scope, callee.of);
    if (!/^(type|elementType|primitiveType|remove(Const|Reference))$/.test(callee.name)) {
      return call(scope, at, callee.name, [subject, ...args()]);
    }
    return applied(scope, at, member(scope, at, subject, callee.name), args());
  }
  if (callee.kind !== 'name') return applied(scope, at, argumentOf(scope, callee).meaning, args());
  const within = callee.qualifier && scopeNamed(scope, callee.qualifier);
  for (const home of within ? [within] : scope.chain()) {
    if (home.functions.has(callee.name)) break;
    const found = home.members.get(callee.name);
    if (found && found.role !== 'value') return applied(scope, at, found.meaning(at), args());
  }
  return call(scope, at, callee.name, args(), within);
}

function indexed(scope: Scope, { at, of, index }: Written<'index'>): Meaning {
  const subject = argumentOf(scope, of);
  if (subject.meaning.kind === 'type') {
    const element = subject.meaning.named;
    return {
      kind: 'type',
      named: index ? arrayOf(at, element, integerOf(scope, index, "an array's size")) : sliceOf(at, element),
    };
  }
  const value = asValue(scope, subject);
  return index ? elementOf(scope, index.at, value, checkValue(scope, index), true) : fail(at, 'an index is missing');
}

function angled(scope: Scope, { at, of, size }: Written<'angled'>): Type {
  if (of.kind === 'name' && !of.qualifier && (of.name === 'wrap' || of.name === 'clamp')) {
    return boundedOf(size.at, of.name, integerOf(scope, size, `the limit of a ${of.name}`));
  }
  return vectorOf(at, namedTypeOf(scope, of).named, integerOf(scope, size, "a vector's size"));
}

function literal({ type: name, value }: Written<'number'>): Value {
  const type = PRIMITIVES[name];
  return isComplex(type)
    ? constantOf(
        type,
        [0, value].map((part) => leaf(leafTypeOf(type), part)),
      )
    : numberOf(type, value);
}

function meaningOf(scope: Scope, written: Expression): Meaning {
  const { at } = written;
  switch (written.kind) {
    case 'number':
      return literal(written);
    case 'bool':
      return boolOf(written.value);
    case 'string':
      return numberOf(STRING, scope.session.pool.indexOf(written.value));
    case 'primitive':
      return { kind: 'type', named: PRIMITIVES[written.name] };
    case 'name':
      return named(scope, written);
    case 'property':
      return property(scope, written);
    case 'list':
      return { kind: 'list', items: written.items.map((item) => argumentOf(scope, item)) };
    case 'member':
      return member(scope, at, argumentOf(scope, written.of), written.name);
    case 'call': {
      const meaning = called(scope, written);
      if (meaning.kind !== 'call' || !meaning.callee.body.advances || scope.facts.mayAdvance === written)
        return meaning;
      return fail(at, 'this function advances, so its call cannot be part of a larger expression');
    }
    case 'index':
      return indexed(scope, written);
    case 'range': {
      const of = checkValue(scope, written.of);
      const [from, to] = [written.from, written.to].map((end) => end && integerOf(scope, end, 'the end of a range'));
      return rangeOf(at, of, from, to);
    }
    case 'angled':
      return { kind: 'type', named: angled(scope, written) };
    case 'const':
      return { ...namedTypeOf(scope, written.of), isConst: true };
    case 'reference':
      return { ...namedTypeOf(scope, written.of), isReference: true };
    case 'unary':
      return unary(scope, at, written.operator, checkValue(scope, written.of));
    case 'step':
      return step(scope, at, written.operator, checkValue(scope, written.of), written.yields);
    case 'binary':
      return binary(scope, at, written.operator, argumentOf(scope, written.left), argumentOf(scope, written.right));
    case 'ternary': {
      const condition = convert(scope, argumentOf(scope, written.condition), BOOL);
      return ternary(scope, at, condition, checkValue(scope, written.yes), checkValue(scope, written.no));
    }
  }
}
