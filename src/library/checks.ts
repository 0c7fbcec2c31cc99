// Checks what callers pass, since plain JavaScript has no compiler to do that.
import { isRelease, RELEASES } from '../core/releases.ts';
import { shown } from './shown.ts';

export interface Rule {
  /** Completes "it must be". */
  readonly wanted: string;
  accepts(value: unknown): boolean;
}

export const rule = (wanted: string, accepts: Rule['accepts']): Rule => ({ wanted, accepts });

const isWithin = (value: unknown, min: number, max: number): boolean =>
  typeof value === 'number' && value >= min && value <= max;

export const wholeNumber = (min: number, max: number): Rule =>
  rule(`a whole number from ${min} to ${max}`, (value) => Number.isInteger(value) && isWithin(value, min, max));

export const powerOfTwo = (max: number): Rule =>
  rule(`a power of two up to ${max}`, (value) => isWithin(value, 1, max) && Math.log2(value as number) % 1 === 0);

export const oneOf = (...choices: string[]): Rule =>
  rule(`one of ${choices.join(', ')}`, (value) => choices.includes(value as string));

/** A time tag holds no more. */
const MAX_SECONDS = 2 ** 31 - 1;

export const TIME = rule('a number of seconds from 0 on', (value) => isWithin(value, 0, MAX_SECONDS));
export const LENGTH = rule('a number of seconds above 0', (value) => isWithin(value, Number.MIN_VALUE, MAX_SECONDS));
export const TIMEOUT = rule('a number of seconds above 0', (value) => isWithin(value, Number.MIN_VALUE, Infinity));
export const LATENCY = rule('a number of seconds from 0 to 10', (value) => isWithin(value, 0, 10));
export const TEXT = rule('a string', (value) => typeof value === 'string');
export const SWITCH = rule('true or false', (value) => typeof value === 'boolean');
export const FUNCTION = rule('a function', (value) => typeof value === 'function');
export const CHANNELS = wholeNumber(1, 1024);
export const SAMPLE_RATE = wholeNumber(1, 10_000_000);
export const BLOCK_SIZE = powerOfTwo(1 << 16);
export const RELEASE = rule(RELEASES.map(shown).join(' or '), isRelease);
export const THREADS = wholeNumber(1, 64);
export const NODE = wholeNumber(-1, 2 ** 31 - 1);

export const OBJECT = rule(
  'an object',
  (value) => typeof value === 'object' && value !== null && !Array.isArray(value),
);

/** A `Float32Array` counts as one. */
export const isList = (value: unknown): value is readonly unknown[] | Float32Array =>
  Array.isArray(value) || value instanceof Float32Array;

export function check(name: string, value: unknown, { wanted, accepts }: Rule): void {
  if (!accepts(value)) throw new TypeError(`${name} must be ${wanted}, not ${shown(value)}`);
}

/** A misspelt option is refused too. */
export function checkOptions<Options extends object>(options: Options, rules: Record<keyof Options, Rule>): void {
  if (typeof options !== 'object' || options === null) {
    throw new TypeError(`the options must be an object, not ${shown(options)}`);
  }
  for (const [name, value] of Object.entries(options)) {
    if (!Object.hasOwn(rules, name)) {
      throw new TypeError(`there is no option '${name}' (the options: ${Object.keys(rules).join(', ')})`);
    }
    if (value !== undefined) check(`'${name}'`, value, rules[name as keyof Options]);
  }
}
