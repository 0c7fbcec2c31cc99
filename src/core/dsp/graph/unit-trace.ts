// Traces one unit of a def: its constructor, its block and its destructor.
import { Scope } from '../../compiler/builder.ts';
import { Effects } from '../../compiler/effects.ts';
import { int, Node, Variable } from '../../compiler/ir.ts';
import { isAtLeast } from '../../releases.ts';
import { Rate, type SynthDef, type UGenSpec } from '../../synthdef/types.ts';
import { collectCells } from '../staging/lowered.ts';
import { sampleIndices } from '../staging/memory-array.ts';
import { builder, trace } from '../staging/trace.ts';
import { Cell, read } from '../staging/values.ts';
import type { Declaration, Sample, Stream, UGen } from '../ugen.ts';
import type { Ticks } from './ticks.ts';
import { Input, type Output, type ScratchSpace } from './wires.ts';

type Hook = () => void;

/** What the units of one def have in common. */
export interface Graph {
  readonly def: SynthDef;
  readonly shared: Map<unknown, unknown>;
  readonly scratch: ScratchSpace;
  readonly ticks: Ticks;
  journalEntries: number;
}

/** What a unit has said of the buses and buffers that it uses. */
export interface UnitSharing {
  /** It reads buses only through mapped controls. */
  readsMappings?: true;
  /** It uses no buses but so many from this one on. */
  buses?: { readonly first: Input; readonly channels: number };
  journalEntries: number;
  /** It touches no buffers but its synth's own. */
  isConfined: boolean;
  /** Its output is the number of such a buffer; in a chain it may also be -1. */
  gives?: 'own buffer' | 'own chain';
}

let current: UnitTrace | undefined;

export function currentUnit(): UnitTrace {
  if (!current) throw new Error('this can only be done inside a UGen');
  return current;
}

/** A unit that chooses its code by a constant's value might sound different without it. */
export function refuseOpenInput(): void {
  if (current?.hasOpenInput) throw new Error('it needs the value of a constant that is left open');
}

function withUnit<T>(unit: UnitTrace | undefined, work: () => T): T {
  const outer = current;
  current = unit;
  try {
    return work();
  } finally {
    current = outer;
  }
}

export const outsideUnits = <T>(work: () => T): T => withUnit(undefined, work);

export class UnitTrace {
  readonly graph: Graph;
  readonly spec: UGenSpec;
  readonly rate: Rate;
  readonly inputs: Input[] = [];
  readonly outputs: Output[] = [];
  readonly hooks: Readonly<Record<'block' | 'sample' | 'afterSample' | 'afterBlock' | 'afterFirst' | 'free', Hook[]>> =
    { block: [], sample: [], afterSample: [], afterBlock: [], afterFirst: [], free: [] };
  /** For Done and its kin. */
  isDone: Cell = new Cell(new Variable('bool'));
  /** Set after each block, if the unit can tell that it has come to rest. */
  isSettled: Cell | undefined;
  readonly code: Readonly<Record<'start' | 'render' | 'release', Scope>> = {
    start: new Scope(),
    render: new Scope(),
    release: new Scope(),
  };
  readonly sharing: UnitSharing = { journalEntries: 0, isConfined: false };
  stream: Stream | undefined;
  /** Its code is in a module of its own, which other defs call too. */
  isShared = false;
  /** It is on the server's clock, in a def that has its own. */
  isBridged = false;
  /** It has an input that is constant in this def, and still not known: see open-constants.ts. */
  hasOpenInput = false;
  /** Whether `setup` has given the first sample itself. */
  hasFirstSample = false;
  /** How it gets that otherwise, if its declaration does not say. */
  usualFirst: Declaration['first'] = 'advance';

  // Where the trace is.
  isConstructing = true;
  isInSetup = true;
  sampleIndex: Node = int(0);
  /** The values of perBlock and perSample, while they are current. */
  latched: Map<unknown, unknown> | undefined;

  private readonly ugen: UGen;
  private effects: Effects | undefined;
  private sample: Sample | undefined;

  constructor(graph: Graph, spec: UGenSpec, ugen: UGen) {
    this.graph = graph;
    this.spec = spec;
    this.ugen = ugen;
    this.rate = spec.rate;
    // A reader may come a block later, and has to find what the unit left.
    this.isDone.variable.persistent = true;
  }

  /** Ask once the unit is traced. */
  get blockEffects(): Effects {
    this.effects ??= Effects.of(this.code.render.nodes);
    return this.effects;
  }

  /** How many samples the code being traced computes. */
  get frames(): number {
    return this.rate === Rate.audio && !this.isConstructing ? trace().config.blockSize : 1;
  }

  run(sources: readonly (Output | number)[]): void {
    this.hasOpenInput = sources.some(
      (from) => typeof from !== 'number' && from.unit.rate === Rate.scalar && from.unit.hasOpenInput,
    );
    withUnit(this, () => {
      builder.within(this.code.start, () => this.construct(this.connect(sources)));
      this.isConstructing = false;
      if (this.rate === Rate.audio || this.rate === Rate.control) builder.within(this.code.render, () => this.render());
      builder.within(this.code.release, () => runAll(this.hooks.free));
    });
  }

  /** Traces code that becomes a function of its own, and may be called at any time. */
  inRoutine<T>(work: () => T, sampleIndex: () => Node = () => int(0)): T {
    const { isConstructing, isInSetup, sampleIndex: outerIndex, latched } = this;
    const samples = this.inputs.map(({ current }) => current);
    for (const input of this.inputs) input.current = undefined;
    Object.assign(this, { isConstructing: false, isInSetup: false, sampleIndex: sampleIndex(), latched: undefined });
    try {
      return withUnit(this, work);
    } finally {
      Object.assign(this, { isConstructing, isInSetup, sampleIndex: outerIndex, latched });
      for (const [index, input] of this.inputs.entries()) input.current = samples[index];
    }
  }

  /** Runs `sample` for each sample of the block, and writes what it returns to the outputs. */
  eachSample(sample: Sample): void {
    const { frames, sampleIndex } = this;
    const step = (): void => {
      const result = read(sample());
      if (result !== undefined) this.write(Array.isArray(result) ? result : [result]);
    };
    if (frames === 1) {
      step();
      return;
    }
    builder.enclose('samples', () => {
      this.sampleIndex = builder.emit(new Node('counter', 'i32', [int(0), int(1)]));
      sampleIndices.set(this.sampleIndex, frames);
      for (const input of this.inputs) if (input.isSignal && input.rate === Rate.audio) input.current = input.read();
      step();
      for (const input of this.inputs) input.current = undefined;
      this.sampleIndex = sampleIndex;
    });
  }

  /** The same, with the sample hooks around it. */
  playSamples(sample: Sample): void {
    this.eachSample(() => {
      runAll(this.hooks.sample);
      const result = read(sample());
      const values = (Array.isArray(result) ? result : [result]).map(read);
      runAll(this.hooks.afterSample);
      return result === undefined ? undefined : (values as number[]);
    });
  }

  write(values: readonly unknown[]): void {
    for (const [channel, output] of this.outputs.entries()) {
      output.write(this.isConstructing, this.sampleIndex, values[channel] ?? 0);
    }
  }

  private connect(sources: readonly (Output | number)[]): Record<string, Input | Input[]> {
    const named: Record<string, Input | Input[]> = {};
    for (const [position, [name, { isSignal, isList, initial }]] of this.ugen.inputs.entries()) {
      const wired = isList ? sources.slice(position) : [sources[position] ?? initial];
      const inputs = wired.map((source) => new Input(this, source, isSignal));
      for (const input of inputs) this.inputs.push(input);
      named[name] = isList ? inputs : inputs[0];
    }
    return named;
  }

  private construct(inputs: Record<string, Input | Input[]>): void {
    const { declaration } = this.ugen;
    this.write([]);
    const state = collectCells(() => {
      const result = declaration.setup(inputs as never);
      if (typeof result === 'function') this.sample = result;
      else if (result) this.stream = result;
    });
    this.isInSetup = false;
    const first = firstOf(declaration) ?? (this.hasFirstSample || this.stream ? 'none' : this.usualFirst);
    if (first !== 'none') {
      const saved = first === 'peek' ? state.map((cell) => cell.get()) : [];
      this.block();
      for (const [index, value] of saved.entries()) state[index].set(value);
    }
    runAll(this.hooks.afterFirst);
    if (this.rate === Rate.demand) this.stream ??= this.asStream();
    for (const output of this.outputs) output.settleFirst();
  }

  /** A clocked UGen at demand rate, as sclang's `poll` makes of a stream's, computes a sample for each pull. */
  private asStream(): Stream {
    const next = (): number => {
      this.block();
      return (this.outputs[0]?.latest.get() ?? 0) as number;
    };
    return { next, reset: () => {} };
  }

  private render(): void {
    // An output that is computed anew in every block need not be kept between them.
    if (this.sample && this.ugen.outputs !== 0) {
      for (const output of this.outputs) if (!output.feedsStream) output.latest = new Cell(new Variable('f32'));
    }
    this.block();
    if (this.ugen.outputs === 0 && this.outputs.length > 0) this.eachSample(() => 0);
  }

  private block(): void {
    const { hooks, sample } = this;
    this.latched = new Map();
    runAll(hooks.block);
    if (sample) this.playSamples(sample);
    runAll(hooks.afterBlock);
    this.latched = undefined;
  }
}

function firstOf({ first }: Declaration): Declaration['first'] {
  if (first !== 'peek since 3.14') return first;
  return isAtLeast(trace().config.world.compat, '3.14') ? 'peek' : undefined;
}

function runAll(hooks: readonly Hook[]): void {
  for (const hook of hooks) hook();
}
