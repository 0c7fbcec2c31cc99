import { type ParameterName, RATE_NAMES, type SynthDef } from './types.ts';

export interface NamedControl extends ParameterName {
  /** Its initial values: several for an array. */
  readonly values: readonly number[];
  /** As sclang names them, with `tr` for a trigger. Undefined if no UGen reads it. */
  readonly rate: string | undefined;
}

const CONTROL_UGENS = new Set(['Control', 'LagControl', 'TrigControl', 'AudioControl']);

export function isControlUGen(name: string): boolean {
  return CONTROL_UGENS.has(name);
}

/** A def's controls, in the order of their indexes. */
export function controlsOf({ parameters, parameterNames, ugens }: SynthDef): NamedControl[] {
  const rates = new Map<number, string>();
  for (const { name, rate, specialIndex, outputs } of ugens) {
    if (!isControlUGen(name)) continue;
    for (const output of outputs.keys())
      rates.set(specialIndex + output, name === 'TrigControl' ? 'tr' : RATE_NAMES[rate]);
  }
  const sorted = parameterNames.toSorted((a, b) => a.index - b.index);
  return sorted.map((control, rank) => ({
    ...control,
    values: parameters.slice(control.index, sorted[rank + 1]?.index),
    rate: rates.get(control.index),
  }));
}
