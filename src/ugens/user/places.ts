// Where in a user's file the trace is, so that a mistake is told with its line and a way out.
import type { Place } from '../../core/text/diagnostics.ts';
import * as language from '../public.ts';

/** The core's messages, which a newcomer could not act on. */
const ADVICE: readonly (readonly [message: RegExp, instead: string | ((match: string[]) => string)])[] = [
  [
    /^sampleRate is not defined$/,
    "sampleRate is not defined; use unit.sampleRate, and import unit from 'tssynth/ugen'",
  ],
  [
    /^(\w+) is not defined$/,
    ([all, name]) => `${all}; ${name in language ? "import it from 'tssynth/ugen'" : 'declare or import it'}`,
  ],
  [/not undefined$/, 'a value is missing here; check the names, and that each path of a function ends with a return'],
  [/not a list$/, 'a list is not a number; take an item of it, or use map. For a list that changes, use floats(n)'],
  [
    /^expected a number or a boolean, not (\w+)$/,
    ([, kind]) => `a number is needed here, and this is of the type ${kind}; call it, or take one of its parts`,
  ],
  [/^bool cannot become/, 'a boolean is no number; use `condition ? 1 : 0`'],
  [/cannot become bool$/, 'a number is no boolean; compare it, as in `x > 0`'],
  [
    /^a float is used where an i32/,
    'an index, a count or a bit pattern has to be an i32; convert it with i32(), or start a variable with i32(0)',
  ],
  [/^only an array in memory/, 'a plain list cannot hold state; make the array with floats(n), in setup'],
  [
    /^(\w+) cannot be assigned to: it is neither/,
    ([, name]) => `a plain object cannot hold state; declare ${name} with let, in setup`,
  ],
  [
    /^a value that is computed while the synth runs.*/,
    ([all]) => `${all}; use the functions of 'tssynth/ugen', and start a helper's file with 'use dsp'`,
  ],
  [/^this can only be done inside a UGen/, 'this only has a meaning in a running synth; move it into setup'],
  [/^Maximum call stack/, 'this calls itself without end, as both arms of a branch are written out; use a loop'],
  [
    /^Cannot read properties of undefined \(reading '(.*)'\)$/,
    ([, key]) => `what should have '${key}' is missing; check its name`,
  ],
];

function advised(message: string): string {
  for (const [pattern, instead] of ADVICE) {
    const match = pattern.exec(message);
    if (match) return typeof instead === 'string' ? instead : instead(match);
  }
  return message;
}

/** For each error that has been given its place: that, with the line itself. */
const accounts = new WeakMap<Error, string>();
let current: Place | undefined;

/** The innermost expression of a user's that is running. */
export const here = (): Place => current as Place;

/** The full account of a mistake that was placed, whatever has wrapped it since. */
export function accountOf(error: unknown): string | undefined {
  return error instanceof Error ? (accounts.get(error) ?? accountOf(error.cause)) : undefined;
}

/** The error stays the same object, as the compiler tells some by their class. Its message stays one line. */
export function blame(place: Place, thrown: unknown): Error {
  const error = thrown instanceof Error ? thrown : new Error(String(thrown));
  if (accountOf(error)) return error;
  const account = place.source.describe(place.offset, advised(error.message));
  error.message = account.replace(/\n.*/s, '');
  accounts.set(error, account);
  return error;
}

export function within<Result>(place: Place, work: () => Result): Result {
  const outer = current;
  current = place;
  try {
    return work();
  } catch (error) {
    throw blame(place, error);
  } finally {
    current = outer;
  }
}

export function nameOf({ source, offset }: Place): string {
  const { line, column } = source.locate(offset);
  return `${source.name}:${line}:${column}`;
}
