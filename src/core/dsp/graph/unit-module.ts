// Compiles one unit into a module of its own, which any def can call. The unit's done flag, inputs and outputs are the
// first words of its state. The addresses of its audio-rate signals are parameters.
import { Effects } from '../../compiler/effects.ts';
import { Node, type Procedure, Region, type Resource, STATE, Variable } from '../../compiler/ir.ts';
import { entryName, type Program } from '../../compiler/program.ts';
import { Rate, type UGenSpec } from '../../synthdef/types.ts';
import { NumberArray } from '../staging/memory-array.ts';
import { Trace, trace } from '../staging/trace.ts';
import { Cell } from '../staging/values.ts';
import type { UGen } from '../ugen.ts';
import { estimateCost } from './footprint.ts';
import { type Graph, UnitTrace } from './unit-trace.ts';
import { Output, ScratchSpace } from './wires.ts';

/** Spare ones are passed, as V8 takes a third of a millisecond for each signature that a def imports. */
export const FEWEST_PARAMETERS = 8;

export type Entry = 'start' | 'render';

/** What the code knows of an input: its value, or only its rate. */
export type Known = { readonly value: number } | { readonly rate: Rate };

export interface UnitModule {
  readonly program: Program;
  /** The names under which a def imports its two functions. */
  readonly entries: Record<Entry, string>;
  readonly stateSize: number;
  readonly scratchSize: number;
  /** Where it notes that it has settled, if it can. */
  readonly settledOffset: number | undefined;
  /** Besides those on its state and its signals. */
  readonly effects: Record<Entry, { reads: Resource[]; writes: Resource[] }>;
  readonly cost: number;
}

export function word(type: 'f32' | 'bool', offset: number, home?: Node): Cell {
  const variable = new Variable(type, offset);
  variable.home = home;
  return new Cell(variable);
}

/** Points the unit's outputs and flag at their words, and returns those of its inputs. */
export function placeWords(unit: UnitTrace, start: number, home?: Node): Cell[] {
  const inputCount = unit.spec.inputs.length;
  unit.isDone = word('bool', start, home);
  for (const [channel, output] of unit.outputs.entries()) {
    output.first = output.latest = word('f32', start + 4 * (1 + inputCount + channel), home);
  }
  return unit.spec.inputs.map((_, index) => word('f32', start + 4 * (1 + index), home));
}

class NeedsItsDef extends Error {}

/** Stands for a def, and refuses a unit that asks anything of it. */
function graphWithoutDef(): Graph {
  const refuse = (): never => {
    throw new NeedsItsDef();
  };
  const graph = { scratch: new ScratchSpace(), journalEntries: 0 };
  return Object.defineProperties(graph, {
    def: { get: refuse },
    shared: { get: refuse },
    ticks: { get: refuse },
  }) as Graph;
}

function traceAlone(spec: UGenSpec, ugen: UGen, known: readonly Known[]): UnitTrace {
  const { config, parameters } = trace();
  const graph = graphWithoutDef();
  const outputOf = (owner: UnitTrace): Output => {
    if (owner.rate !== Rate.audio) return new Output(owner, true, undefined);
    const address = new Node('param', 'i32', [], parameters.length);
    const block = new NumberArray('f32', address, 0, config.blockSize, new Region('a signal of the caller', 'shared'));
    parameters.push(address);
    return new Output(owner, false, block);
  };
  const unit = new UnitTrace(graph, spec, ugen);
  for (const _ of spec.outputs) unit.outputs.push(outputOf(unit));
  const words = placeWords(unit, 0, STATE);
  const sourceOf = (input: Known, index: number): Output | number => {
    if ('value' in input) return input.value;
    const feeder = new UnitTrace(graph, { ...spec, rate: input.rate }, ugen);
    return Object.assign(outputOf(feeder), { first: words[index], latest: words[index] });
  };
  unit.run(known.map(sourceOf));
  return unit;
}

/** Whether all that it does can be told from its effects, and done in a call. */
function standsAlone({ sharing, stream, code, inputs, blockEffects }: UnitTrace): boolean {
  const { reads } = Effects.of(code.start.nodes);
  const flags = inputs.flatMap(({ source }) => source?.unit.isDone.variable ?? []);
  const watchesAnother = flags.some((flag) => reads.has(flag) || blockEffects.reads.has(flag));
  const usesBuses = sharing.readsMappings || sharing.journalEntries > 0;
  return !(watchesAnother || usesBuses || sharing.gives || stream || code.release.nodes.length > 0);
}

function outsideEffects(unit: UnitTrace, entry: Entry): UnitModule['effects'][Entry] {
  const signals = new Set([...unit.outputs, ...unit.inputs.map(({ source }) => source)].map((at) => at?.block?.region));
  const isOutside = (resource: Resource): boolean =>
    resource instanceof Region
      ? resource.kind === 'shared' && !signals.has(resource)
      : resource.offset !== undefined && resource.home !== STATE;
  const { reads, writes, sampleReads, sampleWrites } = Effects.of(unit.code[entry].nodes);
  return {
    reads: [...reads, ...sampleReads].filter(isOutside),
    writes: [...writes, ...sampleWrites].filter(isOutside),
  };
}

/** Undefined for a unit that has to be written out in its def. */
export function compileUnit(name: string, spec: UGenSpec, ugen: UGen, known: readonly Known[]): UnitModule | undefined {
  const own = new Trace(trace().config, 4 * (1 + spec.inputs.length + spec.outputs.length), STATE);
  let unit: UnitTrace;
  try {
    unit = own.run(() => traceAlone(spec, ugen, known));
  } catch (error) {
    if (!(error instanceof NeedsItsDef))
      trace().remarks.push(`${spec.name} is written out: ${(error as Error).message}`);
    return undefined;
  }
  const { render } = unit.code;
  if (!standsAlone(unit)) return undefined;

  const settled = unit.isSettled?.variable;
  if (settled) Object.assign(settled, { offset: own.frame.place(4, 4), home: STATE });
  const effects = { start: outsideEffects(unit, 'start'), render: outsideEffects(unit, 'render') };
  const cost = estimateCost(render.nodes, own.config.blockSize);
  const params = Array.from({ length: Math.max(own.parameters.length, FEWEST_PARAMETERS) }, () => 'i32' as const);
  const procedure = (entry: Entry): Procedure => ({ params, body: unit.code[entry].nodes, result: undefined });
  const program = own.finish(name, { start: procedure('start'), render: procedure('render') });
  const sizes = { stateSize: own.frame.size, scratchSize: own.scratch.size };
  const entries = { start: entryName(program.id, 'start'), render: entryName(program.id, 'render') };
  return { program, entries, ...sizes, settledOffset: settled?.offset, effects, cost };
}
