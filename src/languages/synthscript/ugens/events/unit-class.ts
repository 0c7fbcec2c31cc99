// How a unit generator's or an event filter's class is declared.
import type { Unit } from './unit.ts';
import { columnsOf, type Event, is, type Value } from './values.ts';

export type PinKind = 'audioIn' | 'audioOut' | 'eventIn' | 'eventOut';

export interface StateProc {
  /** Ends the sentence "It needs ...". */
  readonly needs: string;
  accepts(value: Value): boolean;
  readonly initial?: Value;
  /** A bare name stands for itself, if it is a ControlPar's, or when no data has it, if it is a choice. */
  readonly names?: 'par' | 'choice';
}

/** What one instance does. */
export interface Behaviour {
  /** Once all units exist. */
  start?(): void;
  /** After all have started, and have heard the channel's state. */
  initialize?(): void;
  /** After the StateProcs that are bound to the event's ControlPars are set. */
  receive?(event: Event, pin: string): void;
  /** After a StateProc is set, also to its first value. */
  changed?(proc: string): void;
  /** Brings it up to date with its state, and gives the values of its ports. */
  refresh?(): Readonly<Record<string, number>> | undefined;
  /** What it stands for when a StateProc is set to the instance. */
  contents?(): Value | undefined;
}

export interface UnitClass {
  /** Besides `control`. A name that ends in # stands for any number from 1. */
  readonly pins: Readonly<Record<string, PinKind>>;
  /** Besides those of every class. */
  readonly procs: Readonly<Record<string, StateProc>>;
  /** The values that steer its sound. */
  readonly ports?: readonly string[];
  readonly hasTable?: boolean;
  behave(unit: Unit): Behaviour;
}

export const real = (initial?: number): StateProc => ({ needs: 'a number', accepts: Number.isFinite, initial });

export const between = (low: number, high: number, initial?: number): StateProc => ({
  needs: high === Infinity ? `a number of ${low} or more` : `a number from ${low} to ${high}`,
  accepts: (value) => typeof value === 'number' && Number.isFinite(value) && value >= low && value <= high,
  initial,
});

export const parName = (initial?: string): StateProc => ({
  needs: "a ControlPar's name",
  accepts: (value) => typeof value === 'string',
  names: 'par',
  initial,
});

/** The first is the default. */
export const choice = (...options: string[]): StateProc => ({
  needs: `one of ${options.map((option) => `"${option}"`).join(', ')}`,
  accepts: (value) => typeof value === 'string' && options.includes(value),
  names: 'choice',
  initial: options[0],
});

export const isInstanceOf = (value: Value, className: string): boolean =>
  is(value, 'instance') && value.className === className;

export const wavetable: StateProc = {
  needs: 'an array, a RomUG or a ramUG',
  accepts: (value) => is(value, 'array') || isInstanceOf(value, 'ramUG'),
};

/** Whether a list starts with two arrays of one length, of which the first never falls. */
export function isCurve(value: Value): boolean {
  const [xs, ys] = columnsOf(value);
  return xs?.length > 0 && xs.length === ys?.length && xs.every((x: number, at: number) => !(x < xs[at - 1]));
}

const COMMON_PROCS: UnitClass['procs'] = { trace: real(0), monitor: real(0), clearOutputs: real(0) };

export const procNames = ({ procs }: UnitClass): string[] => Object.keys({ ...procs, ...COMMON_PROCS });

export const procOf = ({ procs }: UnitClass, name: string): StateProc => procs[name] ?? COMMON_PROCS[name];

export function pinKindOf({ pins }: UnitClass, pin: string): PinKind | undefined {
  if (pin === 'control') return 'eventIn';
  const name = [pin, pin.replace(/[1-9]\d{0,2}$/, '#')].find((each) => Object.hasOwn(pins, each));
  return name === undefined ? undefined : pins[name];
}
