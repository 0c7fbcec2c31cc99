// What `inspect` says of a def.

import { approximationsIn, checkUGens } from '../../../../core/dsp/graph/check.ts';
import { messageOf } from '../../../../core/engine/errors.ts';
import { controlsOf, isControlUGen, type NamedControl } from '../../../../core/synthdef/controls.ts';
import {
  type ClockSetting,
  CONSTANT,
  RATE_NAMES,
  type SynthDef,
  type UGenSpec,
} from '../../../../core/synthdef/types.ts';
import { BINARY_OPERATORS } from '../../../../ugens/supercollider/operators/binary.ts';
import { UNARY_OPERATORS } from '../../../../ugens/supercollider/operators/unary.ts';
import { catalogueWith } from '../../user-ugens/catalogue.ts';
import { shortestFloat } from '../wording.ts';

/** `name` is the input's own, where the UGen is known. */
export type InputReport = { readonly name: string | undefined } & (
  | { readonly constant: number }
  | { readonly ugen: number; readonly output: number; readonly control: string | undefined }
);

export interface UGenReport {
  readonly name: string;
  readonly rate: string;
  readonly operator: string | undefined;
  readonly inputs: readonly InputReport[];
  readonly outputs: number;
  readonly supported: boolean;
}

/** A number, or the name of the control that gives it. Undefined for the server's. */
export type SettingReport = number | { readonly control: string } | undefined;

export interface DefReport {
  readonly name: string;
  readonly blockSize: SettingReport;
  readonly oversample: SettingReport;
  readonly controls: readonly NamedControl[];
  readonly variants: readonly string[];
  readonly ugens: readonly UGenReport[];
  /** Why it will not load. */
  readonly problems: readonly string[];
  readonly notes: readonly string[];
}

const OPERATORS = new Map(Object.entries({ BinaryOpUGen: BINARY_OPERATORS, UnaryOpUGen: UNARY_OPERATORS }));

/** The name of each control by its index, with the place in an array after it. */
function controlNames(controls: readonly NamedControl[]): Map<number, string> {
  return new Map(
    controls.flatMap(({ name, index, values }) =>
      values.map((_, place): [number, string] => [index + place, values.length > 1 ? `${name}[${place}]` : name]),
    ),
  );
}

function reportInputs({ name, inputs }: UGenSpec, def: SynthDef, controls: ReadonlyMap<number, string>): InputReport[] {
  const declared = catalogueWith().ugens.get(name)?.inputs ?? [];
  return inputs.map(({ ugen, index }, place): InputReport => {
    const input = declared[place]?.[0];
    if (ugen === CONSTANT) return { name: input, constant: shortestFloat(def.constants[index]) };
    const source = def.ugens[ugen];
    const control = isControlUGen(source.name) ? controls.get(source.specialIndex + index) : undefined;
    return { name: input, ugen, output: index, control };
  });
}

function reportSetting(setting: ClockSetting | undefined, controls: ReadonlyMap<number, string>): SettingReport {
  if (typeof setting === 'number') return shortestFloat(setting);
  return setting && { control: controls.get(setting.control) ?? String(setting.control) };
}

function problemWith(spec: UGenSpec, index: number, def: SynthDef): string | undefined {
  const ugen = catalogueWith().ugens.get(spec.name);
  if (!ugen) return `UGen '${spec.name}' is not supported`;
  const problem = ugen.problemWith(spec, def);
  return problem && `UGen ${index} (${spec.name}) ${problem}`;
}

function problemsOfGraph(def: SynthDef): string[] {
  try {
    checkUGens(def, catalogueWith().ugens);
    return [];
  } catch (error) {
    return [messageOf(error)];
  }
}

/** Its UGens have to be loaded. */
export function reportDef(def: SynthDef): DefReport {
  const controls = controlsOf(def).map((control) => ({ ...control, values: control.values.map(shortestFloat) }));
  const names = controlNames(controls);
  const faults = def.ugens.map((spec, index) => problemWith(spec, index, def));
  const problems = [...new Set(faults)].filter((fault) => fault !== undefined);
  return {
    name: def.name,
    blockSize: reportSetting(def.blockSize, names),
    oversample: reportSetting(def.oversample, names),
    controls,
    variants: def.variants.map(({ name }) => name),
    ugens: def.ugens.map((spec, index) => ({
      name: spec.name,
      rate: RATE_NAMES[spec.rate],
      operator: OPERATORS.get(spec.name)?.[spec.specialIndex],
      inputs: reportInputs(spec, def, names),
      outputs: spec.outputs.length,
      supported: faults[index] === undefined,
    })),
    problems: problems.length > 0 ? problems : problemsOfGraph(def),
    notes: [...new Set(approximationsIn(def, catalogueWith().ugens))],
  };
}
