// Parsers for flags' values.
import { InvalidArgumentError } from 'commander';

export type Parser = (text: string) => number;

/** Clients print numbers in their own way, such as 8192.0 or 1e+06. As in scsynth, a fraction is dropped. */
export function integer(min: number, max: number): Parser {
  return (text: string): number => {
    const value = text.trim() === '' ? Number.NaN : Math.trunc(Number(text));
    if (value >= min && value <= max) return value;
    throw new InvalidArgumentError(`It must be a number from ${min} to ${max}.`);
  };
}

export function powerOfTwo(min: number, max: number): Parser {
  const parse = integer(min, max);
  return (text: string): number => 2 ** Math.ceil(Math.log2(parse(text)));
}

/** As in scsynth, a level of 0 or less switches clipping off, and one below 1 counts as 1. */
export function clipLevel(text: string): number {
  const level = /^\+?inf/i.test(text) ? Number.POSITIVE_INFINITY : Number(text);
  if (Number.isNaN(level)) throw new InvalidArgumentError('It must be a number, or inf.');
  return level <= 0 ? Number.POSITIVE_INFINITY : Math.max(1, level);
}

/** A whole number, where a fraction would be a slip: 44.1 is no sample rate. */
export function wholeNumber(min: number, max: number): Parser {
  return (text: string): number => {
    const value = text.trim() === '' ? Number.NaN : Number(text);
    if (Number.isInteger(value) && value >= min && value <= max) return value;
    throw new InvalidArgumentError(`It must be a whole number from ${min} to ${max}.`);
  };
}

/** A time tag holds no more. */
const MAX_SECONDS = 2 ** 31 - 1;

/** Seconds, as in 2.5 or 2.5s, or a clock's reading, as in 1:30. */
export function seconds(text: string): number {
  const parts = text.replace(/(?<=\d)s$/, '').split(':');
  const isPlain = parts.length <= 3 && parts.every((part) => /^(\d+\.?\d*|\.\d+)(e[+-]?\d+)?$/i.test(part));
  const value = parts.reduce((sum, part) => 60 * sum + Number(part), 0);
  if (isPlain && value > 0 && value <= MAX_SECONDS) return value;
  throw new InvalidArgumentError('It must be a time above 0, such as 2.5 or 1:30.');
}

const SWITCHES = new Map(Object.entries({ true: 1, on: 1, false: 0, off: 0 }));

/** Adds a `name=value` to those before it. */
export function setting(text: string, earlier: Readonly<Record<string, number>> = {}): Record<string, number> {
  const [, name, written] = /^(.+)=([^=]*)$/s.exec(text) ?? [];
  const value = written?.trim() ? (SWITCHES.get(written.trim().toLowerCase()) ?? Number(written)) : Number.NaN;
  if (!Number.isFinite(value)) throw new InvalidArgumentError('It must be a name, = and a number, as in gain=0.5.');
  return { ...earlier, [name.trim()]: value };
}

/** For a flag that can be repeated. The origin is written as browsers send it. */
export function addOrigin(text: string, earlier: readonly string[] = []): string[] {
  if (/^https?:\/\/[^*]+$/i.test(text) && URL.canParse(text)) return [...earlier, new URL(text).origin];
  throw new InvalidArgumentError('It must be the address of one site, such as http://localhost:5173.');
}
