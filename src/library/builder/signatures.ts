// The UGens that the builder offers, and the inputs that each takes.
import type { UGen } from '../../core/dsp/ugen.ts';
import type { RateName } from '../../core/synthdef/types.ts';
import { COMPOSITIONS, type Composition } from './compositions.ts';
import { FORMS, type Form, type Parameter } from './forms.ts';
import { BUILDER_UGENS } from './ugen-table.ts';

/** The builder makes these itself, for controls, operators and LocalBufs. */
const IMPLIED = 'AudioControl Control LagControl TrigControl BinaryOpUGen UnaryOpUGen MaxLocalBufs'.split(' ');

const ALIASES: Readonly<Record<string, string>> = { channelsArray: 'channels', inputArray: 'channels' };

export interface Signature {
  readonly name: string;
  readonly rates: readonly RateName[];
  readonly parameters: ReadonlyMap<string, Parameter>;
  readonly hasOutputs: boolean;
  readonly form: Form;
  /** For one that is made of other UGens. */
  readonly compose?: Composition['compose'];
}

export function signatureOf(name: string, { inputs, outputs, rates }: UGen, form: Form = FORMS[name] ?? {}): Signature {
  const parameters = new Map<string, Parameter>();
  if (outputs === 'any' && !form.outputs) parameters.set('numChannels', { kind: 'count', initial: 1 });
  for (const [input, { isList, initial }] of inputs) {
    parameters.set(input, isList ? { kind: 'list', alias: ALIASES[input] } : { kind: 'value', initial });
  }
  for (const input of form.hides?.split(' ') ?? []) parameters.delete(input);
  for (const [input, parameter] of Object.entries(form.takes ?? {})) parameters.set(input, parameter);
  return { name, rates, parameters, hasOutputs: outputs !== 0, form };
}

export const SIGNATURES: readonly Signature[] = [
  ...[...BUILDER_UGENS].filter(([name]) => !IMPLIED.includes(name)).map(([name, ugen]) => signatureOf(name, ugen)),
  ...Object.entries(COMPOSITIONS).map(([name, { rates, takes, compose }]) => ({
    name,
    rates,
    parameters: new Map(Object.entries(takes)),
    hasOutputs: true,
    form: {},
    compose,
  })),
];

export const isRequired = ({ initial, otherwise }: Parameter): boolean =>
  initial === undefined && otherwise === undefined;
