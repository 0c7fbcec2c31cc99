// The def that is being built. Building is synchronous, so there is one at a time.
import type { RateName } from '../../core/synthdef/types.ts';

/** A UGen in a draft. It has no number until the def is finished. */
export interface Unit {
  readonly name: string;
  readonly rate: RateName;
  readonly inputs: Source[];
  readonly outputs: number;
  readonly specialIndex: number;
}

/** One output of a unit. */
export interface Wire {
  readonly unit: Unit;
  readonly index: number;
}

export type Source = Wire | number;

export const isWire = (source: Source): source is Wire => typeof source !== 'number';

export const rateOf = (source: Source): RateName => (isWire(source) ? source.unit.rate : 'ir');

export function unitOf(name: string, rate: RateName, inputs: readonly Source[], outputs = 1, specialIndex = 0): Unit {
  return { name, rate, inputs: [...inputs], outputs, specialIndex };
}

let open: Set<Unit> | undefined;

/** The units that `build` makes, in that order. */
export function collect(build: () => void): Unit[] {
  const [outer, units] = [open, new Set<Unit>()];
  open = units;
  try {
    build();
  } finally {
    open = outer;
  }
  return [...units];
}

/** Adds a unit to the open draft, and gives its outputs. */
export function add(...description: Parameters<typeof unitOf>): Wire[] {
  const [units, unit] = [open, unitOf(...description)];
  if (!units) throw new Error('UGens can only be made while synthDef() runs its function');
  if (unit.inputs.some((input) => isWire(input) && !units.has(input.unit))) {
    throw new Error('it has an input from another synthdef');
  }
  units.add(unit);
  return Array.from({ length: unit.outputs }, (_, index) => ({ unit, index }));
}
