// Reads from a def's graph what each control is for, so that a bus or a buffer can be given to it rightly.
import { CONSTANT, type InputSpec, Rate, type SynthDef, type UGenSpec } from '../../core/synthdef/types.ts';

/** A UGen that takes a control as the number of a bus or of a buffer. */
export interface Use {
  readonly ugen: string;
  readonly kind: 'audio' | 'control' | 'buffer';
  /** How many it reads or writes there. Undefined if the number is worked on first. */
  readonly channels: number | undefined;
}

export interface Port {
  /** Above 1 for an array of controls. */
  readonly length: number;
  readonly initial: number;
  readonly uses: Use[];
}

const CONTROLS = new Set(['Control', 'AudioControl', 'TrigControl', 'LagControl']);
const READERS = new Set(['In', 'InFeedback', 'InTrig', 'LagIn']);
/** With the number of inputs before the channels. */
const WRITERS = new Map(Object.entries({ Out: 1, OffsetOut: 1, ReplaceOut: 1, XOut: 2 }));
const PLAYERS = new Set(['PlayBuf', 'BufRd', 'DiskIn', 'VDiskIn']);
const RECORDERS = new Map(Object.entries({ RecordBuf: 8, BufWr: 3, DiskOut: 1 }));
/** Those through which a number stays a number, as in `out + 1`. */
const ARITHMETIC = new Set(['BinaryOpUGen', 'UnaryOpUGen', 'MulAdd', 'Sum3', 'Sum4', 'Select']);

/** What a UGen makes of its first input. */
function useOf({ name, rate, inputs, outputs }: UGenSpec): Use | undefined {
  const before = WRITERS.get(name) ?? RECORDERS.get(name);
  const channels = before === undefined ? outputs.length : inputs.length - before;
  if (PLAYERS.has(name) || RECORDERS.has(name)) return { ugen: name, kind: 'buffer', channels };
  if (!READERS.has(name) && !WRITERS.has(name)) return undefined;
  return { ugen: name, kind: rate === Rate.audio ? 'audio' : 'control', channels };
}

export function portsOf({ parameterNames, parameters, ugens }: SynthDef): Map<string, Port> {
  const starts = parameterNames.map(({ index }) => index);
  const ports = new Map<string, Port>();
  const byParameter: Port[] = [];
  for (const { name, index } of parameterNames) {
    const end = starts.reduce((least, start) => (start > index ? Math.min(least, start) : least), parameters.length);
    const port = { length: end - index, initial: parameters[index], uses: [] };
    ports.set(name, port);
    for (let parameter = index; parameter < end; parameter++) byParameter[parameter] = port;
  }

  for (const ugen of ugens) {
    const use = useOf(ugen);
    if (!use || ugen.inputs.length === 0) continue;
    const [first] = ugen.inputs;
    const inputs = new Set<InputSpec>([first]);
    for (const input of inputs) {
      if (input.ugen === CONSTANT) continue;
      const source = ugens[input.ugen];
      if (ARITHMETIC.has(source.name)) for (const further of source.inputs) inputs.add(further);
      if (!CONTROLS.has(source.name)) continue;
      byParameter[source.specialIndex + input.index]?.uses.push(
        input === first ? use : { ...use, channels: undefined },
      );
    }
  }
  return ports;
}

export const makesSound = ({ ugens }: SynthDef): boolean =>
  ugens.some(({ name, rate }) => WRITERS.has(name) && rate === Rate.audio);
