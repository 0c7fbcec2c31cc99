// What makes a set of functions a processor: run(), init() and the event handlers.
import type { Endpoint, Processor, Routine } from '../checked.ts';
import { fail, MAX_DELAY } from '../limits.ts';
import type { FunctionDeclaration, Module } from '../syntax/tree.ts';
import { areAlike, INT32, VOID } from '../types.ts';
import { annotationsOf } from './annotations.ts';
import { endpointNamed, endpointsOf } from './endpoints.ts';
import { integerOf } from './expressions.ts';
import { signatureOf } from './functions.ts';
import type { CheckedRoutine, Scope } from './scope.ts';

export function latencyOf(scope: Scope, { members }: Module): number {
  const [first, second] = members.filter((member) => member.kind === 'latency');
  if (second) fail(second.at, 'the latency is set already');
  const latency = first?.kind === 'latency' ? integerOf(scope, first.value, 'a latency') : 0;
  return latency >= 0 && latency <= MAX_DELAY ? latency : fail(first.at, `a latency is from 0 to ${MAX_DELAY} frames`);
}

function refuseTime({ at, body, facts }: CheckedRoutine, what: string): void {
  if (body.advances > 0) fail(at, `${what} cannot call advance()`);
  if (facts.streamUse) fail(facts.streamUse, `a stream cannot be used in ${what}, nor in a function that it calls`);
}

function special(scope: Scope, functions: readonly FunctionDeclaration[], name: string): CheckedRoutine | undefined {
  const [declaration, other] = functions.filter((each) => each.result && each.name === name);
  if (!declaration) return undefined;
  if (other) fail(other.at, `a processor has only one ${name}()`);
  const { at } = declaration;
  const routine = scope.functions.get(name)?.[0].signatureFor(at, [])?.routine(at);
  return routine?.result === VOID ? routine : fail(at, `this must be declared as 'void ${name}()'`);
}

function addHandler(scope: Scope, declaration: FunctionDeclaration, handlers: Map<Endpoint, Routine[]>): void {
  const { at, name } = declaration;
  const endpoint = endpointNamed(scope, at, name);
  if (endpoint?.flow !== 'event' || endpoint.direction !== 'input') fail(at, `there is no input event named ${name}`);
  const signature = signatureOf(scope, declaration);
  const { params } = signature;
  if (!endpoint.size && params.length !== 1) fail(at, 'an event handler takes one parameter: the event');
  if (endpoint.size && (params.length !== 2 || params[0].named !== INT32)) {
    fail(
      at,
      "the handler for an array of endpoints takes two parameters: an int for the endpoint's index, and the event",
    );
  }
  if (params.some(({ isConst, isReference }) => isReference && !isConst))
    fail(at, 'a reference to an event must be const');
  const type = params[params.length - 1].named;
  const index = endpoint.types.findIndex((each) => areAlike(each, type));
  if (index < 0) fail(at, `${name} does not carry ${type.name}`);
  const routines = handlers.get(endpoint) ?? [];
  if (routines[index]) fail(at, `${name} has a handler for ${type.name} already`);
  const routine = signature.routine(at);
  refuseTime(routine, 'an event handler');
  routines[index] = routine;
  handlers.set(endpoint, routines);
}

export function processorOf(scope: Scope, module: Module): Processor {
  const { at } = module;
  const endpoints = endpointsOf(scope, module);
  const functions = module.members.filter((member) => member.kind === 'function');
  const [run, init] = [special(scope, functions, 'run'), special(scope, functions, 'init')];
  if (!run && endpoints.some(({ flow }) => flow === 'stream'))
    fail(at, 'a processor with streams needs a run() function');
  if (run && run.facts.advances === 0) fail(run.at, 'run() must call advance()');
  if (init) refuseTime(init, 'init()');
  const handlers = new Map<Endpoint, Routine[]>();
  for (const declaration of functions) if (!declaration.result) addHandler(scope, declaration, handlers);
  const extent = { processorCount: 1, levels: 0, latency: scope.latency?.(at) ?? 0 };
  const annotations = annotationsOf(scope, module.annotations);
  return { kind: 'processor', at, name: scope.name, annotations, endpoints, run, init, handlers, ...extent };
}
