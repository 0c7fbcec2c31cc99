// What JavaScript's globals mean in a user's 'use dsp' file.
import { read } from '../../core/dsp/staging/values.ts';
import { randomUnit } from '../parts/random.ts';
import { isTraced } from './lists.ts';
import { TRACED_MATH, TRACED_TESTS } from './math.ts';
import { checkNumber } from './operators.ts';

type AnyFunction = (...args: number[]) => unknown;

/** A copy of a global, whose functions take traced values too. */
function widened(whole: object, traced: Readonly<Record<string, AnyFunction>>): Record<string, unknown> {
  const members = whole as Record<string, AnyFunction>;
  const copy: Record<string, unknown> = Object.fromEntries(
    Object.getOwnPropertyNames(whole).map((name) => [name, members[name]]),
  );
  for (const [name, compute] of Object.entries(traced)) {
    copy[name] = (...given: unknown[]): unknown => {
      // As a callback of `map`, it is also given the index and the list.
      const count = ['min', 'max', 'hypot'].includes(name) ? Math.max(given.length, 1) : members[name].length;
      const args = Array.from({ length: count }, (_, index) => read(given[index])) as number[];
      args.forEach(checkNumber);
      return (args.some(isTraced) ? compute : members[name])(...args);
    };
  }
  return copy;
}

function refused(message: string): unknown {
  const refuse = (): never => {
    throw new TypeError(message);
  };
  return new Proxy(Function, { get: refuse, apply: refuse, construct: refuse });
}

const { name: _name, length: _length, prototype: _prototype, ...numbers } = widened(Number, TRACED_TESTS);
const clock = refused('the time of day would be read once, as the def is compiled; count samples in a let');
const timer = refused('a UGen cannot wait; count samples in a let');

/** `new Array(n)` would take a traced count for an item. */
const listOf = (args: unknown[]): unknown[] =>
  args.length === 1 && isTraced(args[0]) ? new Array(Number(args[0])) : Reflect.construct(Array, args);

export const GLOBALS: Readonly<Record<string, unknown>> = {
  Math: { ...widened(Math, TRACED_MATH), random: randomUnit, [Symbol.toStringTag]: 'Math' },
  Number: Object.assign((value: unknown) => Number(read(value)), numbers),
  Boolean(value: unknown): boolean {
    if (isTraced(read(value))) throw new TypeError('compare the value instead, as in `x !== 0`');
    return Boolean(read(value));
  },
  Array: new Proxy(Array, { construct: (_, args) => listOf(args), apply: (_, __, args) => listOf(args) }),
  isNaN: numbers.isNaN,
  isFinite: numbers.isFinite,
  parseInt: refused('use Math.trunc() or i32()'),
  parseFloat: refused('a signal is a number already; leave this out'),
  console: refused('this would print once, as the def is compiled; return the value, and poll it from the client'),
  Date: clock,
  performance: clock,
  setTimeout: timer,
  setInterval: timer,
};
