'use dsp';

import { abs, type Field, type f64, trunc } from '../../public.ts';

/** Reflects what is above 1. The sign of C's remainder throws what is below -1 far above instead. */
export function bounce(x: f64): f64 {
  const past = x - 1;
  return abs(past - 4 * trunc(past / 4) - 2) - 1;
}

/** The same, for what is outside ±1 alone. */
export const bounceOutside = (x: f64): f64 => (abs(x) > 1 ? bounce(x) : x);

/** Gives all variables their new values at once. */
export function assign(variables: readonly Field[], values: readonly number[]): void {
  for (const [index, variable] of variables.entries()) variable.value = values[index];
}

export const valuesOf = (variables: readonly Field[]): number[] => variables.map(({ value }) => value);
