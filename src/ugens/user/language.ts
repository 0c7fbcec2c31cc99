// What a user's file gets for 'tssynth/ugen': the public module, with the checks that the package's own UGens do without.
import { currentUnit } from '../../core/dsp/graph/unit-trace.ts';
import { builder } from '../../core/dsp/staging/trace.ts';
import { knownValue } from '../../core/dsp/staging/values.ts';
import { Rate } from '../../core/synthdef/types.ts';
import * as language from '../public.ts';
import { fuelledChunks, fuelledKernel, fuelledRoutine } from './fuel.ts';

type AnyFunction = (...args: unknown[]) => unknown;

/** Made while the synth runs, they would take more memory for each sample. */
const WITH_MEMORY =
  'floats doubles ints ring records frameMemory delayLine wrappingLine delayed comb allpass feedback'.split(' ');
/** Made while the synth runs, they would forget at once. */
const WITH_STATE = [...WITH_MEMORY, ...'risingEdge warnOnce ownSeed onePole'.split(' ')];

const MAX_UNROLLED = 1 << 16;
const MAX_TABLE = 1 << 24;

function checkCount(count: unknown, most: number, instead: string): void {
  const known = knownValue(count);
  if (known !== undefined && !(Number.isInteger(known) && known >= 0 && known <= most)) {
    throw new RangeError(`the count has to be a whole number from 0 to ${most}, and is ${known}; ${instead}`);
  }
}

const checkTable = (_name: unknown, length: unknown): void => checkCount(length, MAX_TABLE, 'use a buffer for more');

const CHECKS: Readonly<Record<string, (...args: unknown[]) => void>> = {
  times: (count) => checkCount(count, MAX_UNROLLED, 'use a for loop for more'),
  table: checkTable,
  doubleTable: checkTable,
  ring(count) {
    if (!Number.isInteger(Math.log2(knownValue(count) ?? 1))) {
      throw new RangeError("a ring's length has to be a power of two; use nextPowerOfTwo(), or a delayLine");
    }
  },
};

function checkInSetup(name: string): void {
  const unit = currentUnit();
  if (!unit.isInSetup || builder.scope !== unit.code.start) {
    throw new Error(
      `${name}() makes state; call it once in setup, outside any branch or loop, and for several use times(n, make)`,
    );
  }
  // Peeking does not put memory back. Like scsynth's delays, such a unit starts from silence.
  if (WITH_MEMORY.includes(name) && unit.rate !== Rate.scalar) unit.usualFirst = 'none';
}

function guarded(name: string, original: AnyFunction): AnyFunction {
  const call: AnyFunction = (...args) => {
    if (WITH_STATE.includes(name)) checkInSetup(name);
    const missing = Array.from({ length: original.length }, (_, index) => args[index]).indexOf(undefined);
    if (missing >= 0) throw new TypeError(`argument ${missing + 1} of ${name}() is missing; check its name`);
    CHECKS[name]?.(...args);
    const result = original(...args);
    if (Number.isNaN(result) && (args.length === 0 || args.some((arg) => typeof arg !== 'number'))) {
      throw new TypeError(`${name}() takes numbers; check what it is given`);
    }
    return result;
  };
  return Object.assign(call, original);
}

function strictly(name: string, whole: object): object {
  return new Proxy(whole, {
    get(_, key): unknown {
      if (typeof key === 'symbol' || key in whole) return Reflect.get(whole, key);
      throw new TypeError(`${name} has no ${key}; it has ${Object.keys(whole).join(', ')}`);
    },
  });
}

const REPLACED = {
  routine: fuelledRoutine,
  kernel: fuelledKernel,
  eachChunk: fuelledChunks,
  unit: strictly('unit', language.unit),
  server: strictly('server', language.server),
};

/** All but `ugen`, which a file's loader adds. */
export const GUARDED: Readonly<Record<string, unknown>> = Object.fromEntries(
  Object.entries({ ...language, ...REPLACED }).map(([name, value]) => [
    name,
    typeof value === 'function' ? guarded(name, value as AnyFunction) : value,
  ]),
);
