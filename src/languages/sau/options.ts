// What `S` sets.
import { noteConstants, PAN_CONSTANTS } from './constants.ts';
import type { Expressions } from './expressions.ts';
import type { Scanner } from './scanner.ts';
import type { ListName } from './script.ts';

/** They hold from where they are set to the end of that list. */
export interface Options {
  /** `S a` of this list, if it has one. */
  ownGain?: number;
  /** What a list of `a` modulators takes over from the generator that they add to. */
  readonly outerGain: number;
  pan: number;
  freq: number;
  ratio: number;
  a4: number;
  ms: number;
}

export const firstOptions = (): Options => ({ outerGain: 1, pan: 0, freq: 440, ratio: 1, a4: 440, ms: 1000 });

export const gainOf = ({ ownGain = 1, outerGain }: Options): number => Math.fround(ownGain * outerGain);

export function optionsWithin(list: ListName, outer: Options): Options {
  return { ...outer, ownGain: undefined, outerGain: list === 'amp' ? gainOf(outer) : 1 };
}

/** Reads one option if one is next. */
export function readOption(scanner: Scanner, expressions: Expressions, options: Options): boolean {
  if (scanner.accept('f.n') || scanner.accept('.n') || scanner.accept('n')) {
    const { offset } = scanner;
    options.a4 = expressions.readFloat();
    if (options.a4 < 1) scanner.error('the tuning of A4 must be at least 1 Hz', offset);
  } else if (scanner.accept('a')) options.ownGain = expressions.readFloat();
  else if (scanner.accept('c')) options.pan = expressions.readFloat(PAN_CONSTANTS);
  else if (scanner.accept('f')) options.freq = expressions.readFloat(noteConstants(options.a4));
  else if (scanner.accept('r')) options.ratio = expressions.readFloat();
  else if (scanner.accept('t')) options.ms = expressions.readTime();
  else return false;
  return true;
}
