// Lists and objects only exist while a def is compiled. This refuses the uses that would quietly not do what they say.
import { Node } from '../../core/compiler/ir.ts';
import { Indexed } from '../../core/dsp/staging/memory-array.ts';
import { builder } from '../../core/dsp/staging/trace.ts';
import { Live, read } from '../../core/dsp/staging/values.ts';
import type { Place } from '../../core/text/diagnostics.ts';

const CHANGERS = new Set<unknown>(
  'push pop shift unshift splice sort reverse fill copyWithin set add delete clear'.split(' '),
);
const SEARCHERS = new Set<unknown>('filter find findIndex findLast findLastIndex some every'.split(' '));
const COMPARERS = new Set<unknown>('includes indexOf lastIndexOf sort toSorted has get'.split(' '));

interface Origin {
  readonly place: Place;
  /** The stretch of code that runs as one, such as a constructor, a sample or the arm of a branch. */
  readonly scope: object | undefined;
}

const origins = new WeakMap<object, Origin>();

/** Whether it is only known while the synth runs. */
export const isTraced = (value: unknown): boolean => value instanceof Node || value instanceof Live;

const isCollection = (value: unknown): value is Iterable<unknown> =>
  Array.isArray(value) || ArrayBuffer.isView(value) || value instanceof Map || value instanceof Set;

/** Call it with the value of each expression. The first that gives an object has made it. */
export function noteOrigin(value: unknown, place: Place): void {
  if (value instanceof Object && !isTraced(value) && !origins.has(value)) {
    origins.set(value, { place, scope: builder.openScope });
  }
}

export const placeOf = (value: object): Place | undefined => origins.get(value)?.place;

function checkChange(target: object, method: unknown): void {
  if (origins.get(target)?.scope === builder.openScope) return;
  throw new TypeError(
    `${method} would happen once, as the def is compiled, and not as the synth runs; keep state in a let, in floats(n) or in a delayLine, and build a list with times(n, make)`,
  );
}

/** Gives the arguments to call the method with, or throws. */
export function checkMethod(owner: unknown, name: unknown, args: readonly unknown[]): readonly unknown[] {
  if (name instanceof Node) return args;
  if (typeof (owner as Record<string, unknown>)[name as string] !== 'function') {
    const isNumber = owner instanceof Node || typeof owner === 'number';
    const instead = isNumber
      ? 'use a function, as in tanh(x)'
      : owner instanceof Indexed
        ? 'go through it with a for loop'
        : 'check its name';
    const named = (owner as { [Symbol.toStringTag]?: string })[Symbol.toStringTag] ?? 'this';
    throw new TypeError(`${isNumber ? 'a number' : named} has no method ${String(name)}; ${instead}`);
  }
  if (owner === Object && name === 'assign') checkChange(args[0] as object, 'Object.assign');
  if (
    owner instanceof Indexed &&
    name === 'window' &&
    !(Number.isInteger(args[1]) && (args[1] as number) > 0 && (args[1] as number) < 2 ** 24)
  ) {
    throw new RangeError("a window's length has to be a plain whole number above 0; use part() for any other");
  }
  if (!isCollection(owner)) return args;
  if (CHANGERS.has(name)) checkChange(owner, name);
  const refuse = (): never => {
    throw new TypeError(
      `${name} cannot decide on values that are computed while the synth runs; use reduce, or a loop`,
    );
  };
  if (COMPARERS.has(name) && [...args, ...(Array.isArray(owner) ? owner : [])].some(isTraced)) refuse();
  if (!SEARCHERS.has(name)) return args;
  return [
    (...given: unknown[]): unknown => {
      const verdict = read((args[0] as (...values: unknown[]) => unknown)(...given));
      return isTraced(verdict) ? refuse() : verdict;
    },
  ];
}
