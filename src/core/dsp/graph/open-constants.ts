// A constant input can be left open: the code then reads it as data, and so serves every def that only differs there.
import { CONSTANTS, type Node, Region } from '../../compiler/ir.ts';
import { CONSTANT, Rate, type SynthDef, type UGenSpec } from '../../synthdef/types.ts';
import { builder, trace } from '../staging/trace.ts';
import type { UGen } from '../ugen.ts';
import { type Graph, UnitTrace } from './unit-trace.ts';
import { Output } from './wires.ts';

const VALUES = new Region('the open constants', 'constant');
const SOURCE: UGenSpec = { name: 'an open constant', rate: Rate.scalar, specialIndex: 0, inputs: [], outputs: [] };

/** The value of each of a def's constant inputs, in order. A *place* is an index into these. */
export function constantInputsOf({ ugens, constants }: SynthDef): Float32Array {
  const values: number[] = [];
  for (const { inputs } of ugens)
    for (const { ugen, index } of inputs) if (ugen === CONSTANT) values.push(constants[index]);
  return Float32Array.from(values);
}

/** Units see it as a scalar input. */
class OpenConstant extends Output {
  private readonly offset: number;

  constructor(graph: Graph, value: number) {
    super(new UnitTrace(graph, SOURCE, {} as UGen), false, undefined);
    this.unit.hasOpenInput = true;
    this.offset = 4 * (trace().constants.push(value) - 1);
  }

  override read(): Node {
    return builder.pure('load', 'f32', [CONSTANTS], this.offset, VALUES);
  }
}

/** What feeds each place. Make it before any unit is traced: the open values are the first of the program's constants. */
export function constantSources(graph: Graph, open: readonly number[]): (Output | number)[] {
  const sources: (Output | number)[] = [...constantInputsOf(graph.def)];
  for (const place of open) sources[place] = new OpenConstant(graph, sources[place] as number);
  return sources;
}
