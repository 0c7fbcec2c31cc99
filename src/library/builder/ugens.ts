// A constructor for each UGen, by rate.
import type { RateName } from '../../core/synthdef/types.ts';
import { SYNTHDEF_LIMITS } from '../../core/synthdef/validate.ts';
import { encodeUtf8 } from '../../core/text/utf8.ts';
import { asList, expand } from './channels.ts';
import { add } from './draft.ts';
import { naming } from './errors.ts';
import type { Given, Parameter } from './forms.ts';
import type { Signal, Value } from './signal.ts';
import { channelsOf, signalOf } from './signal-methods.ts';
import { isRequired, SIGNATURES, type Signature } from './signatures.ts';
import type { AudioUGens, ControlUGens, DemandUGens, InitUGens } from './ugen-types.ts';
import { makeUnits } from './units.ts';

type Inputs = Readonly<Record<string, unknown>>;

function checked(value: unknown, { kind, initial, otherwise }: Parameter): unknown {
  switch (kind) {
    case 'value':
      return channelsOf(value);
    case 'envelope':
      return value;
    case 'list': {
      const items = asList(channelsOf(value));
      if (items.length === 0 && otherwise === undefined) throw new Error('the list is empty');
      return items;
    }
    case 'text': {
      if (typeof value !== 'string') throw new TypeError(`${String(value)} is not a string`);
      const bytes = new Int8Array(encodeUtf8(value));
      return [bytes.length, ...bytes];
    }
    case 'count': {
      const [least, most] = [initial === 0 ? 0 : 1, SYNTHDEF_LIMITS.ports];
      if (typeof value === 'number' && Number.isInteger(value) && value >= least && value <= most) return value;
      throw new RangeError(`it must be a whole number from ${least} to ${most}, not ${String(value)}`);
    }
  }
}

function read({ parameters }: Signature, inputs: Inputs): Given {
  const names = (): string => `(its inputs: ${[...parameters.keys()].join(', ') || 'none'})`;
  if (typeof inputs !== 'object' || inputs === null || Symbol.iterator in inputs) {
    throw new TypeError(`it takes its inputs by name, in an object ${names()}`);
  }
  const isAlias = (name: string): boolean => [...parameters.values()].some(({ alias }) => alias === name);
  const unknown = Object.keys(inputs).find((name) => !parameters.has(name) && !isAlias(name));
  if (unknown !== undefined) throw new Error(`it has no input '${unknown}' ${names()}`);
  const given: Record<string, unknown> = {};
  for (const [name, parameter] of parameters) {
    const aliased = parameter.alias === undefined ? undefined : inputs[parameter.alias];
    if (aliased !== undefined && inputs[name] !== undefined) {
      throw new Error(`'${parameter.alias}' and '${name}' are one input; give only one of them`);
    }
    const value = inputs[name] ?? aliased ?? parameter.initial;
    if (value !== undefined) given[name] = naming(`input '${name}'`, () => checked(value, parameter));
    else if (isRequired(parameter)) throw new Error(`it needs the input '${parameter.alias ?? name}'`);
  }
  return given as Given;
}

export function construct(signature: Signature, rate: RateName, inputs: Inputs = {}): Signal | undefined {
  const { name, rates, form, hasOutputs } = signature;
  return naming(`${rate}.${name}`, () => {
    if (!rates.includes(rate)) throw new Error(`its rates are ${rates.join(', ')}`);
    const given = read(signature, inputs);
    if (signature.compose) return signature.compose(given, rate);
    const outputs = form.outputs?.(given) ?? (given.numChannels as number | undefined);
    const channels = makeUnits(name, rate, { ...given, ...form.pack?.(given, rate) }, outputs);
    // scsynth leaves in a LocalBuf whatever its memory last held.
    if (name === 'LocalBuf') expand([channels], (buffer) => add('ClearBuf', 'ir', buffer));
    return hasOutputs ? signalOf(channels) : undefined;
  });
}

/** The types leave out a UGen that lacks the rate. From plain JavaScript, it names the rates that it has. */
function constructorsAt<Constructors>(rate: RateName): Constructors {
  const entries = SIGNATURES.map((signature) => [
    signature.name,
    (inputs?: Inputs) => construct(signature, rate, inputs),
  ]);
  return Object.freeze(Object.fromEntries(entries));
}

/** UGens that compute each sample. */
export const ar: AudioUGens = constructorsAt('ar');
/** UGens that compute once a block. */
export const kr: ControlUGens = constructorsAt('kr');
/** UGens that compute once, when the synth starts. */
export const ir: InitUGens = constructorsAt('ir');
/** Streams, which compute a value when Demand, Duty or their kin ask for one. */
export const dr: DemandUGens = constructorsAt('dr');

/** Gives a number or a list the methods of a signal: `signal([low, high]).sum()`. */
export function signal(value: Value): Signal {
  return signalOf(channelsOf(value));
}
