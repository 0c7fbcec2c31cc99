// Demand rate: a stream is two functions, which the units that read it call.
import type { Callee, Node } from '../compiler/ir.ts';
import { callFunction, type Traced, traceFunction } from './functions.ts';
import { currentUnit, type UnitTrace } from './graph/unit-trace.ts';
import { asNumber, type f32, type i32, type Signal } from './numbers.ts';
import { assignable } from './staging/values.ts';
import { asInput } from './unit.ts';

/** Streams that share others can fan out exponentially. One pull or reset may lead to this many calls at most. */
const MAX_CALLS = 1 << 14;

const callCounts = new WeakMap<Callee['target'], number>();
const nexts = new WeakMap<UnitTrace, Traced>();
const resets = new WeakMap<UnitTrace, Traced>();

function traceNext(source: UnitTrace): Traced {
  const next = (index: unknown): unknown => {
    source.sampleIndex = index as Node;
    const value = assignable('f32', source.stream?.next());
    source.write([value]);
    return value;
  };
  return traceFunction(next, { name: 'next', params: ['i32'], result: 'f32' });
}

function traceReset(source: UnitTrace): Traced {
  return traceFunction(() => source.stream?.reset(), { name: 'reset', params: [], result: 'void' });
}

/** The most calls to streams that the code makes, if each loop turns once. */
function countCalls(nodes: readonly Node[]): number {
  let count = 0;
  for (const { op, ref, blocks } of nodes) {
    count += op === 'call' ? (callCounts.get((ref as Callee).target) ?? 0) : Math.max(0, ...blocks.map(countCalls));
  }
  return count;
}

function limited(traced: Traced): Traced {
  const count = 1 + countCalls(traced.procedure.body);
  if (count > MAX_CALLS) {
    throw new RangeError(`one pull or reset of its demand-rate inputs may take over ${MAX_CALLS} steps, the limit`);
  }
  callCounts.set(traced.procedure, count);
  return traced;
}

function call(source: UnitTrace, cache: typeof nexts, make: typeof traceNext, args: readonly unknown[]): unknown {
  const traced = cache.get(source) ?? limited(source.inRoutine(() => make(source)));
  cache.set(source, traced);
  return callFunction(traced, traced.procedure, args);
}

export const isStream = (input: Signal): boolean => asInput(input).source?.unit.stream !== undefined;

/** The next value of a stream. Any other input gives its sample at `index`, which is the current one by default. */
export function pull(input: Signal, index: i32 = asNumber(currentUnit().sampleIndex)): f32 {
  const wire = asInput(input);
  const source = wire.source?.unit;
  return asNumber(source?.stream ? call(source, nexts, traceNext, [index]) : wire.at(assignable('i32', index)));
}

/** Starts a stream again. It does nothing to any other input. */
export function reset(input: Signal): void {
  const source = asInput(input).source?.unit;
  if (source?.stream) call(source, resets, traceReset, []);
}

/** The most steps that a reset and a pull of an input take, once both have been traced. */
export function stepsOf(input: Signal): number {
  const source = asInput(input).source?.unit as UnitTrace;
  const stepsIn = (traced: Traced | undefined): number => (traced && callCounts.get(traced.procedure)) ?? 0;
  return stepsIn(nexts.get(source)) + stepsIn(resets.get(source));
}
