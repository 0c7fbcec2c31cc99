// A text is passed as inputs: its length, and then each byte. All are constants.
import { constantOf, constants, type Floats, type Signal } from '../../../core/dsp/index.ts';
import { CONSTANT, type SynthDef, type UGenSpec } from '../../../core/synthdef/types.ts';

/** The count at input `at`, if it is a constant and that many inputs follow. */
export function countAt({ inputs }: UGenSpec, def: SynthDef, at: number): number | undefined {
  const count = inputs[at]?.ugen === CONSTANT ? def.constants[inputs[at].index] : Number.NaN;
  return Number.isInteger(count) && count >= 0 && at + count < inputs.length ? count : undefined;
}

export function checkText(spec: UGenSpec, def: SynthDef, at: number): string | undefined {
  const length = countAt(spec, def, at);
  const isText = length !== undefined && spec.inputs.slice(at, at + 1 + length).every(({ ugen }) => ugen === CONSTANT);
  return isText ? undefined : `needs a text, as constants, from input ${at} on`;
}

/** The text at the start of the inputs, and the inputs that follow it. */
export function splitText([length, ...others]: readonly Signal[]): [text: Floats, rest: Signal[]] {
  const end = constantOf(length) as number;
  return [constants(others.slice(0, end).map((byte) => constantOf(byte) as number)), others.slice(end)];
}
