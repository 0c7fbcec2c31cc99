// Functions, and the specialisations of generic ones.
import type { Place } from '../../../../core/text/diagnostics.ts';
import { fail, noting } from '../limits.ts';
import type { Expression, FunctionDeclaration } from '../syntax/tree.ts';
import { type Type, VOID } from '../types.ts';
import { widens } from './conversions.ts';
import { integerOf, namedTypeOf } from './expressions.ts';
import {
  type Argument,
  type CheckedRoutine,
  Facts,
  isValue,
  lazy,
  type NamedType,
  type Overload,
  type Scope,
  type Signature,
} from './scope.ts';
import { BodyChecker, canFinish } from './statements.ts';

/** A call costs about as much as a few operations, so only for small functions does it matter. */
const MAX_INLINED_WEIGHT = 200;

function routineOf(outer: Scope, declaration: FunctionDeclaration, types: readonly NamedType[]): CheckedRoutine {
  const { at, name } = declaration;
  const facts = new Facts();
  const scope = outer.inner(facts);
  const returned = declaration.result && namedTypeOf(outer, declaration.result);
  if (returned?.isReference) fail(at, 'a function cannot return a reference');
  if (returned?.isConst && returned.named.kind !== 'slice') fail(at, "a function's result cannot be const");
  const result = returned?.named ?? VOID;
  const params = declaration.params.map(({ at, name }, index) => {
    const { named: type, isConst = false, isReference = false } = types[index];
    const local = facts.declare(type, { isConst, isReference, isParameter: true });
    scope.define(at, name, 'value', () => ({ kind: 'local', type, local }));
    return local;
  });
  const body = new BodyChecker(result).block(scope, declaration.body);
  if (result !== VOID && canFinish(body)) fail(at, `${name}() can reach its end without returning ${result.name}`);
  return { at, name, params, result, body, facts, isInlined: facts.weight <= MAX_INLINED_WEIGHT, isCalled: false };
}

export function signatureOf(scope: Scope, declaration: FunctionDeclaration): Signature {
  const params = declaration.params.map(({ at, type: written }) => {
    const type = namedTypeOf(scope, written);
    return type.named === VOID ? fail(at, 'a parameter cannot be void') : type;
  });
  const cycle = `${declaration.name}() leads back to itself, and SOUL has no recursion`;
  return { params, routine: lazy(scope.session, cycle, () => routineOf(scope, declaration, params)) };
}

/** Finds the types for which the wildcards in a parameter's type stand. */
function bind(scope: Scope, pattern: Expression, type: Type, bound: Map<string, Type | undefined>): boolean {
  const isSize = (size: Expression, wanted: number): boolean => integerOf(scope, size, 'a size') === wanted;
  const mentions = (part: Expression): boolean =>
    part.kind === 'name' ? bound.has(part.name) : 'of' in part && part.kind !== 'member' && mentions(part.of);
  if (!mentions(pattern)) return true;
  switch (pattern.kind) {
    case 'name': {
      const known = bound.get(pattern.name);
      if (!pattern.qualifier && (!known || (widens(known, type) && !widens(type, known))))
        bound.set(pattern.name, type);
      return true;
    }
    case 'const':
    case 'reference':
      return bind(scope, pattern.of, type, bound);
    case 'angled':
      return type.kind === 'vector' && isSize(pattern.size, type.size) && bind(scope, pattern.of, type.element, bound);
    case 'index':
      if (type.kind !== 'array' && type.kind !== 'slice') return false;
      if (pattern.index && !(type.kind === 'array' && isSize(pattern.index, type.size))) return false;
      return bind(scope, pattern.of, type.element, bound);
    default:
      return true;
  }
}

function generic(scope: Scope, declaration: FunctionDeclaration): Overload['signatureFor'] {
  const { name, wildcards, params } = declaration;
  const specialisations = new Map<string, Signature>();
  const specialise = (at: Place, types: readonly Type[]): Signature => {
    scope.session.countSpecialisation(at);
    const inner = scope.inner();
    for (const [index, named] of types.entries())
      inner.define(declaration.at, wildcards[index], 'type', () => ({ kind: 'type', named }));
    const note = `${name}() is called here, with ${types.map((type, index) => `${wildcards[index]} = ${type.name}`).join(', ')}`;
    const signature = noting(at, note, () => signatureOf(inner, declaration));
    return { params: signature.params, routine: (at) => noting(at, note, () => signature.routine(at)) };
  };
  return (at: Place, args: readonly Argument[]) => {
    const bound = new Map<string, Type | undefined>(wildcards.map((wildcard) => [wildcard, undefined]));
    const fits = ({ meaning }: Argument, index: number): boolean =>
      !isValue(meaning) || (meaning.type !== VOID && bind(scope, params[index].type, meaning.type, bound));
    if (args.length !== params.length || !args.every(fits)) return undefined;
    const types = wildcards.map((wildcard) => bound.get(wildcard));
    if (!types.every((type) => type !== undefined)) return undefined;
    const key = types.map(({ key }) => key).join();
    const signature = specialisations.get(key) ?? specialise(at, types);
    specialisations.set(key, signature);
    return signature;
  };
}

/** Gives the function's own signature, unless it is generic. */
export function declareFunction(scope: Scope, declaration: FunctionDeclaration): (() => Signature) | undefined {
  const { at, name, wildcards, params } = declaration;
  if (scope.members.has(name)) fail(at, `the name '${name}' is taken`);
  const overloads = scope.functions.get(name) ?? [];
  scope.functions.set(name, overloads);
  if (wildcards.length > 0) {
    overloads.push({ isGeneric: true, signatureFor: generic(scope, declaration) });
    return undefined;
  }
  const signature = lazy(scope.session, `the parameters of ${name}() depend on a call of it`, () =>
    signatureOf(scope, declaration),
  );
  overloads.push({
    isGeneric: false,
    signatureFor: (at, args) => (args.length === params.length ? signature(at) : undefined),
  });
  return () => signature(at);
}
