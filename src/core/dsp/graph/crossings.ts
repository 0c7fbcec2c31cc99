// In a def with a clock of its own, the units that use the buses stay on the server's clock, with their usual code.
// Those that write audio run after the last tick, and the others in the first.
import { type Node, Variable, walk } from '../../compiler/ir.ts';
import { Rate, type UGenSpec } from '../../synthdef/types.ts';
import type { Floats } from '../arrays.ts';
import { mul } from '../staging/arithmetic.ts';
import { NumberArray } from '../staging/memory-array.ts';
import { trace } from '../staging/trace.ts';
import { Cell } from '../staging/values.ts';
import type { UGen } from '../ugen.ts';
import { type Outbox, receiver, sender } from './bridges.ts';
import { isPlainFunction, keepOutputs } from './skipping.ts';
import { traced } from './ticks.ts';
import { type Graph, UnitTrace } from './unit-trace.ts';
import { Output } from './wires.ts';

type Source = Output | number;

/** An input of a writer, as the server's clock sees it. */
class SentOutput extends Output {
  private readonly source: Output;
  private readonly row: NumberArray;
  private readonly step: number;

  constructor(unit: UnitTrace, source: Output, row: NumberArray, step: number) {
    super(unit, false, undefined);
    this.source = source;
    this.row = row;
    this.step = step;
  }

  override read(isConstructing: boolean, index: Node): unknown {
    return isConstructing
      ? this.source.read(true, index)
      : this.row.at(this.step === 1 ? index : mul(index, this.step));
  }
}

function runOnServerClock(unit: UnitTrace, sources: readonly Source[]): void {
  const { blockSize } = trace().config.world;
  unit.isBridged = true;
  trace().onServerClock(() => unit.run(sources));
  for (const { nodes } of Object.values(unit.code)) {
    walk(nodes, (node) => {
      if (node.op === 'samples') node.value = blockSize;
    });
  }
}

export const crosses = ({ declaration: { crossing } }: UGen, { rate }: UGenSpec): boolean =>
  crossing !== undefined && (rate === Rate.audio || (rate === Rate.control && !crossing.isAudioOnly));

export class Crossings {
  /** To be run after the last tick. */
  readonly writers: Set<UnitTrace> = new Set();
  private readonly graph: Graph;
  private readonly outboxes: Outbox[] = [];
  private readonly pulses = new Set<UnitTrace>();
  /** The units whose outputs are the same in all ticks of a server's block. */
  private readonly steady = new Set<UnitTrace>();

  constructor(graph: Graph) {
    this.graph = graph;
  }

  /** Traces a UGen that `crosses`, and gives its units in order. `unitOf` makes the one whose outputs the def reads. */
  trace(spec: UGenSpec, ugen: UGen, sources: readonly Source[], unitOf: (ugen: UGen) => UnitTrace): UnitTrace[] {
    const { mix, isPulse } = ugen.declaration.crossing ?? {};
    if (spec.rate === Rate.audio)
      return mix ? this.write(spec, ugen, sources, unitOf, mix) : this.read(spec, ugen, sources, unitOf);
    const unit = unitOf(ugen);
    runOnServerClock(unit, sources);
    keepOutputs(unit);
    if (isPulse) this.pulses.add(unit);
    return [unit];
  }

  /** Tell it of each unit that does not cross, once that is traced. */
  note(unit: UnitTrace, { declaration }: UGen): void {
    const followsSteady = unit.inputs.every(({ source }) => this.isSteady(source ?? 0)) && isPlainFunction(unit);
    if (followsSteady || (unit.rate === Rate.control && declaration.followsControls)) this.steady.add(unit);
  }

  /** The code that a unit runs in each tick. A reader of audio runs again whenever its bus changes. */
  inTick(unit: UnitTrace): Node[] {
    const cleared = this.pulses.has(unit) ? unit.outputs : [];
    const later = traced(() => {
      for (const { latest } of cleared) latest.set(0);
    });
    const [bus] = unit.inputs;
    const isMoving = unit.rate === Rate.audio && !this.isSteady(bus?.source ?? 0);
    return this.graph.ticks.inFirst(unit.code.render.nodes, later, isMoving ? bus : undefined);
  }

  private isSteady(source: Source): boolean {
    return typeof source === 'number' || source.unit.rate === Rate.scalar || this.steady.has(source.unit);
  }

  private read(spec: UGenSpec, ugen: UGen, sources: readonly Source[], unitOf: (ugen: UGen) => UnitTrace): UnitTrace[] {
    const { graph } = this;
    const { sampleRate, world } = trace().config;
    const reader = new UnitTrace(graph, spec, ugen);
    for (const _ of spec.outputs)
      reader.outputs.push(new Output(reader, false, graph.scratch.reserve(world.blockSize)));
    runOnServerClock(reader, sources);
    const earlier = ugen.declaration.crossing?.hearsOwnSynth ? this.outboxes : [];
    const inner = unitOf(receiver(sampleRate / world.sampleRate, earlier));
    inner.run([sources[0] ?? 0, ...reader.outputs]);
    return [reader, inner];
  }

  private write(
    spec: UGenSpec,
    ugen: UGen,
    sources: readonly Source[],
    unitOf: (ugen: UGen) => UnitTrace,
    mix: Outbox['mix'],
  ): UnitTrace[] {
    const { graph } = this;
    const { sampleRate, world } = trace().config;
    const oversample = sampleRate / world.sampleRate;
    const span = world.blockSize * oversample;
    const [target, ...values] = sources;
    const isBusMoving = !this.isSteady(target);
    const lines = ugen.inputs.filter(([, { isList }]) => !isList).length - 1;
    const rows = graph.scratch.reserve(sources.length * span);
    const bus = new Cell(new Variable('i32'));
    const outbox = {
      rows: rows as unknown as Floats,
      span,
      lines,
      channels: values.length - lines,
      isBusMoving,
      bus,
      mix,
    };
    const inner = unitOf(sender(outbox));
    inner.run(sources);
    this.outboxes.push(outbox);

    const fromRow = (source: Source, row: number): Source => {
      if (typeof source === 'number' || source.unit.rate === Rate.scalar) return source;
      return new SentOutput(
        inner,
        source,
        new NumberArray('f32', rows.base, rows.offset + 4 * row * span, span, rows.region),
        oversample,
      );
    };
    const sent = [isBusMoving ? fromRow(target, values.length) : target, ...values.map(fromRow)];
    const writer = new UnitTrace(graph, spec, ugen);
    runOnServerClock(writer, sent);
    this.writers.add(writer);
    return [inner, writer];
  }
}
