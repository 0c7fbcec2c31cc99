// Units whose code is compiled once for all defs. A def only stores their inputs, and calls that code.
import { Rate } from '../../synthdef/types.ts';
import type { NumberArray } from '../staging/memory-array.ts';
import { trace } from '../staging/trace.ts';
import type { Cell } from '../staging/values.ts';
import type { UGen } from '../ugen.ts';
import { compileUnit, type Known, placeWords, type UnitModule, word } from './unit-module.ts';
import type { UnitTrace } from './unit-trace.ts';
import { Input, type Output } from './wires.ts';

/** Longer lists come in too many shapes to keep a copy for each. */
const MAX_INPUTS = 64;
const RATE_LETTERS = 'ika';

/** By the settings' key, and then by name. */
const modules = new WeakMap<UGen, Map<string, Map<string, UnitModule | undefined>>>();

function moduleFor({ spec, rate }: UnitTrace, ugen: UGen, known: readonly Known[]): UnitModule | undefined {
  let name = `${spec.name} ${spec.specialIndex} ${spec.outputs.length}${RATE_LETTERS[rate]}`;
  for (const input of known) name += 'value' in input ? `(${input.value})` : RATE_LETTERS[input.rate];
  const compiled = modulesOf(ugen);
  const found = compiled.get(name);
  if (found || compiled.has(name)) return found;
  compiled.set(name, compileUnit(name, spec, ugen, known));
  return compiled.get(name);
}

function modulesOf(ugen: UGen): Map<string, UnitModule | undefined> {
  const { configKey } = trace();
  const bySettings = modules.get(ugen) ?? new Map<string, Map<string, UnitModule | undefined>>();
  const compiled = bySettings.get(configKey) ?? new Map<string, UnitModule | undefined>();
  modules.set(ugen, bySettings.set(configKey, compiled));
  return compiled;
}

function knownOf({ rate, constant }: Input, index: number, unit: UnitTrace, { declaration }: UGen): Known {
  if (constant !== undefined && declaration.sharedBy?.(index)) return { value: constant };
  return { rate: declaration.sharedBy && unit.rate === Rate.control ? Rate.control : rate };
}

function canShare({ rate, outputs }: UnitTrace, inputs: readonly Input[]): boolean {
  const isClocked = rate === Rate.control || (rate === Rate.audio && !outputs.some(({ feedsStream }) => feedsStream));
  return isClocked && inputs.length <= MAX_INPUTS && inputs.every((input) => input.rate !== Rate.demand);
}

/** A unit with its code found and its state placed. */
export interface SharedUnit {
  readonly unit: UnitTrace;
  readonly module: UnitModule;
  /** The offsets of its state in the synth, and of its space in the scratch space. */
  readonly start: number;
  readonly scratch: number;
  /** The inputs that its code reads from a word of its state. All are stored for the start. */
  readonly words: readonly { readonly input: Input; readonly word: Cell; readonly moves: boolean }[];
  /** The signals that it writes, and those that it reads. */
  readonly given: readonly NumberArray[];
  readonly heard: readonly NumberArray[];
}

/** Undefined, with nothing done, if the unit cannot be shared. */
export function shareUnit(unit: UnitTrace, ugen: UGen, sources: readonly (Output | number)[]): SharedUnit | undefined {
  const inputs = sources.map((source) => new Input(unit, source, false));
  if (!canShare(unit, inputs)) return undefined;
  const known = inputs.map((input, index) => knownOf(input, index, unit, ugen));
  const module = moduleFor(unit, ugen, known);
  if (!module) return undefined;

  const { frame, kernels } = trace();
  const start = frame.place(module.stateSize, 16);
  const scratch = unit.graph.scratch.lend(module.scratchSize);
  const cells = placeWords(unit, start);
  if (module.settledOffset !== undefined) unit.isSettled = word('bool', start + module.settledOffset);
  kernels.set(module.entries.start, module.program).set(module.entries.render, module.program);
  const words: SharedUnit['words'][number][] = [];
  const heard: NumberArray[] = [];
  inputs.forEach((input, index) => {
    const what = known[index];
    unit.inputs.push(input);
    if (!('rate' in what)) return;
    words.push({ input, word: cells[index], moves: what.rate === Rate.control && input.rate !== Rate.scalar });
    if (what.rate === Rate.audio) heard.push(input.source?.block as NumberArray);
  });
  const given = unit.rate === Rate.audio ? unit.outputs.map(({ block }) => block as NumberArray) : [];
  unit.isShared = true;
  return { unit, module, start, scratch, words, given, heard };
}
