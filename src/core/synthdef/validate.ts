import { type ClockSetting, CONSTANT, Rate, type SynthDef, type UGenSpec } from './types.ts';

/** The largest file and def that we accept, far above any in real use. */
export const SYNTHDEF_LIMITS = {
  fileBytes: 32 * 1024 * 1024,
  constants: 1 << 22,
  parameters: 1 << 16,
  ugens: 1 << 17,
  /** Inputs or outputs of one UGen. */
  ports: 1 << 18,
} as const;

export class SynthDefError extends Error {
  override readonly name = 'SynthDefError';
}

/** `place` is '' for a fault of the def as a whole. */
export function defError(defName: string, place: string, cause: string): SynthDefError {
  return new SynthDefError(`SynthDef ${JSON.stringify(defName)}${place && `, ${place}`}: ${cause}`);
}

export function ugenPlace(index: number, name: string): string {
  return `UGen ${index} (${JSON.stringify(name).slice(1, -1)})`;
}

function isBelow(index: number, count: number): boolean {
  return Number.isInteger(index) && index >= 0 && index < count;
}

function rateFault(rate: number): string | undefined {
  return isBelow(rate, Rate.demand + 1) ? undefined : `rate ${rate} is none of 0 (ir), 1 (kr), 2 (ar) and 3 (demand)`;
}

function excessFault(what: string, count: number, limit: number): string | undefined {
  return count > limit ? `${count} ${what} are over the limit of ${limit}` : undefined;
}

function inputFault(def: SynthDef, reader: number, ugen: number, index: number): string | undefined {
  if (ugen === CONSTANT) {
    const count = def.constants.length;
    return isBelow(index, count) ? undefined : `reads constant ${index}, but the def has ${count}`;
  }
  if (!isBelow(ugen, reader)) return `reads UGen ${ugen}, which is not an earlier UGen`;
  const { name, outputs } = def.ugens[ugen];
  if (isBelow(index, outputs.length)) return undefined;
  return `reads output ${index} of ${ugenPlace(ugen, name)}, which has ${outputs.length}`;
}

function ugenFault(def: SynthDef, position: number, { rate, inputs, outputs }: UGenSpec): string | undefined {
  const fault =
    rateFault(rate) ??
    excessFault('inputs', inputs.length, SYNTHDEF_LIMITS.ports) ??
    excessFault('outputs', outputs.length, SYNTHDEF_LIMITS.ports);
  if (fault) return fault;
  for (let i = 0; i < inputs.length; i++) {
    const fault = inputFault(def, position, inputs[i].ugen, inputs[i].index);
    if (fault) return `input ${i} ${fault}`;
  }
  for (let i = 0; i < outputs.length; i++) {
    const fault = rateFault(outputs[i]);
    if (fault) return `output ${i}'s ${fault}`;
  }
  return undefined;
}

/** Only what SCgf cannot hold. A value that the server cannot use gets a warning there. */
function settingFault(what: string, setting: ClockSetting | undefined, isWhole: boolean): string | undefined {
  if (setting === undefined) return undefined;
  const fits =
    typeof setting === 'number'
      ? isWhole
        ? isBelow(setting, 2 ** 31)
        : !(setting < 0)
      : typeof setting?.control === 'number' && setting.control === (setting.control | 0);
  return fits ? undefined : `its ${what} cannot be ${JSON.stringify(setting)}`;
}

/** Throws unless the def's parts fit together. What each UGen needs of its inputs is the registry's to check. */
export function validateSynthDef(def: SynthDef): void {
  const controls = def.parameters.length;
  const excess =
    excessFault('constants', def.constants.length, SYNTHDEF_LIMITS.constants) ??
    excessFault('controls', controls, SYNTHDEF_LIMITS.parameters) ??
    excessFault('UGens', def.ugens.length, SYNTHDEF_LIMITS.ugens);
  const fault =
    excess ?? settingFault('blockSize', def.blockSize, true) ?? settingFault('oversample', def.oversample, false);
  if (fault) throw defError(def.name, '', fault);

  for (const { name, index } of def.parameterNames) {
    // The name of an empty array of controls may stand just past the last control.
    if (!isBelow(index, controls + 1)) {
      throw defError(def.name, `control ${JSON.stringify(name)}`, `its index is ${index}, but the def has ${controls}`);
    }
  }
  def.ugens.forEach((ugen, position) => {
    const fault = ugenFault(def, position, ugen);
    if (fault) throw defError(def.name, ugenPlace(position, ugen.name), fault);
  });
  for (const { name, parameters } of def.variants) {
    if (parameters.length !== controls) {
      const cause = `it has ${parameters.length} values for ${controls} controls`;
      throw defError(def.name, `variant ${JSON.stringify(name)}`, cause);
    }
  }
}
