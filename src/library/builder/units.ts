// Adds UGens to the draft, by the registry's names for their inputs.
import type { UGen } from '../../core/dsp/ugen.ts';
import { RATE_NAMES, type RateName } from '../../core/synthdef/types.ts';
import { BINARY_OPERATORS } from '../../ugens/supercollider/operators/binary.ts';
import { UNARY_OPERATORS } from '../../ugens/supercollider/operators/unary.ts';
import { asList, type Channels, expand } from './channels.ts';
import { add, rateOf, type Source } from './draft.ts';
import { fit, type Port } from './rates.ts';
import { BUILDER_UGENS } from './ugen-table.ts';

export type NamedChannels = Readonly<Record<string, Channels | undefined>>;

/** A unit for each channel of the widest input. An input that takes a list takes a value's outermost channels. */
export function makeUnits(ugen: string, rate: RateName, given: NamedChannels, outputs?: number): Channels {
  const registered = BUILDER_UGENS.get(ugen) as UGen;
  const slots = registered.inputs.flatMap(([name, kind]): [Port, Channels][] => {
    const port = { ugen, name, kind };
    if (kind.isList) return asList(given[name] ?? []).map((item) => [port, item]);
    return [[port, given[name] ?? kind.initial]];
  });
  const outputCount = registered.outputs === 'any' ? outputs : registered.outputs;
  return expand(
    slots.map(([, channels]) => channels),
    (sources) => {
      const inputs = sources.map((source, index) => fit(source, slots[index][0], rate));
      const wires = add(ugen, rate, inputs, outputCount);
      return wires.length === 1 ? wires[0] : wires;
    },
  );
}

/** A stream is faster than any signal: arithmetic on it happens as it is pulled. */
export function fastest(sources: readonly Source[]): RateName {
  return RATE_NAMES[Math.max(...sources.map((source) => RATE_NAMES.indexOf(rateOf(source))))];
}

/** An operator runs at the rate of its fastest operand. */
export function operate(operator: string, ...operands: Channels[]): Channels {
  const [name, table] = operands.length === 1 ? ['UnaryOpUGen', UNARY_OPERATORS] : ['BinaryOpUGen', BINARY_OPERATORS];
  return expand(operands, (inputs) => add(name, fastest(inputs), inputs, 1, table.indexOf(operator))[0]);
}
