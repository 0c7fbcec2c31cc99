import type { Place } from '../../../../core/text/diagnostics.ts';
import type { Endpoint } from '../checked.ts';
import { fail, MAX_ARRAY_OF_NODES, MAX_EVENT_TYPES } from '../limits.ts';
import type { EndpointDeclaration, Expression, Module } from '../syntax/tree.ts';
import { areAlike, arrayOf, isFloat, isInteger, isSmall, laneOf, simplest, type Type } from '../types.ts';
import { annotationsOf } from './annotations.ts';
import { widens } from './conversions.ts';
import { integerOf, storedTypeOf } from './expressions.ts';
import type { Scope } from './scope.ts';

/** The size of an array of endpoints or of processors. */
export function countOf(scope: Scope, written: Expression): number {
  const size = integerOf(scope, written, "an array's size");
  if (size >= 1 && size <= MAX_ARRAY_OF_NODES) return size;
  return fail(written.at, `such an array has from 1 to ${MAX_ARRAY_OF_NODES} elements, not ${size}`);
}

export function declaredEndpoint(scope: Scope, declaration: EndpointDeclaration & { kind: 'endpoint' }): Endpoint {
  const { at, name, direction, flow } = declaration;
  if (flow !== 'event' && declaration.types.length > 1) fail(at, 'only an endpoint of events can have several types');
  const size = declaration.size && countOf(scope, declaration.size);
  const types: Type[] = [];
  for (const written of declaration.types) {
    const type = storedTypeOf(scope, written, "an endpoint's type").named;
    if (types.length === MAX_EVENT_TYPES) fail(written.at, `an endpoint can have at most ${MAX_EVENT_TYPES} types`);
    if (types.some((other) => areAlike(other, type))) fail(written.at, `${type.name} is in the list already`);
    if (flow === 'stream' && !isFloat(laneOf(type)) && !isInteger(laneOf(type))) {
      fail(written.at, `a stream carries floats, integers or vectors of them, not ${type.name}`);
    }
    if (size && type.kind === 'array') fail(written.at, 'an array of endpoints cannot carry arrays');
    types.push(type);
  }
  const stored = size && flow !== 'event' ? arrayOf(at, types[0], size) : types[0];
  return { at, name, direction, flow, types, size, stored, annotations: annotationsOf(scope, declaration.annotations) };
}

export function endpointNamed(scope: Scope, at: Place, name: string): Endpoint | undefined {
  const meaning = scope.members.get(name)?.meaning(at);
  return meaning?.kind === 'endpoint' ? meaning.endpoint : undefined;
}

/** In the order of their declarations. */
export function endpointsOf(scope: Scope, module: Module): Endpoint[] {
  const endpoints: Endpoint[] = [];
  let hasBegun = false;
  for (const member of module.members) {
    hasBegun ||= member.kind === 'function' || member.kind === 'variable';
    if (member.kind !== 'endpoint' && member.kind !== 'exposed') continue;
    if (hasBegun) {
      fail(member.at, `endpoints must come first in a ${module.kind}`);
    }
    endpoints.push(endpointNamed(scope, member.at, member.name) as Endpoint);
  }
  if (!endpoints.some(({ direction }) => direction === 'output')) fail(module.at, `a ${module.kind} needs an output`);
  return endpoints;
}

/** For each type of an event, the target's type that it arrives as, or -1. */
export function typeRoutes(from: Endpoint, to: Endpoint): number[] {
  return from.types.map((type) => {
    const same = to.types.findIndex((other) => areAlike(type, other));
    const canWiden = same < 0 && from.types.length === 1 && isSmall(type);
    return canWiden ? to.types.findIndex((other) => simplest(other).kind !== 'vector' && widens(type, other)) : same;
  });
}
