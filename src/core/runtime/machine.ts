import type { CompiledDef, Footprint, KeepProgram, Program } from '../compiler/program.ts';
import { Heap } from '../memory/heap.ts';
import {
  alignUp,
  GANG_SIZE,
  hasJournals,
  layOutWorld,
  mappingsOffset,
  NodeField,
  ScratchField,
  Shared,
  Snapshot,
  SynthField,
  Uses,
  type WorldConfig,
  type WorldLayout,
} from '../memory/layout.ts';
import { Memory } from '../memory/memory.ts';
import { Census } from './census.ts';
import { columnsAt } from './columns.ts';
import { compileWalker, type WalkerFunctions } from './compile-walker.ts';
import { FunctionTable } from './function-table.ts';
import { type FindHostFunction, type Linked, Linker } from './linker.ts';
import { OutputGuard } from './output-guard.ts';
import { STEP_SIZE, StepField } from './parallel/board.ts';
import { Crew, type CrewWork } from './parallel/crew.ts';
import { type Foresee, Lookahead } from './parallel/lookahead.ts';
import { Runner, type Steps } from './parallel/runner.ts';
import { commitSteps, runAhead, runLinks, runSpan, takeSteps } from './parallel/steps.ts';
import { type Hiring, Team } from './parallel/team.ts';
import { screenOutputs } from './screen.ts';
import { type Charge, type Now, Stopwatch } from './stopwatch.ts';
import { walkFrom, walkScreened } from './walker.ts';
import type { MachineServices } from './walker-calls.ts';

export type { MachineServices };

type Entry = (synth: number, scratch: number) => void;
type Query = (synth: number, scratch: number, node: number) => number;

/** A compiled def, linked into a machine. */
export interface LoadedDef {
  readonly synthSize: number;
  readonly footprint: Footprint;
  /** Its entries in the function table. */
  readonly start: number;
  readonly render: number;
  readonly release: Entry | undefined;
  readonly constants: number;
  /** The entry and the constants of its gang, once that is loaded. */
  gang?: { readonly render: number; readonly constants: number };
}

/** What a machine needs from its engine's host. */
export interface Supplies {
  readonly now: Now;
  readonly findHostFunction: FindHostFunction;
  /** With it, so many more threads may render. */
  readonly hiring?: Hiring;
  readonly keepProgram?: KeepProgram;
  readonly createMemory?: (bytes: number) => Memory;
  /** See `Heap`. */
  readonly isLive?: boolean;
}

const NO_FOOTPRINT: Footprint = {
  reads: 0,
  writes: 0,
  writesAtStart: 0,
  writesAtEnd: 0,
  uses: { reads: 0, writes: 0 },
  steersNodes: false,
  steersAhead: false,
  canRunAhead: false,
  drawsInOrder: false,
  drawsSeldom: false,
  journalEntries: 0,
  cost: 1,
};

const mayBeHelped = ({ canRunAhead, drawsInOrder }: Footprint): boolean => canRunAhead || drawsInOrder;

/** Runs compiled defs in one memory. The engine owns the tree, and keeps its links in the nodes' headers. */
export class Machine {
  readonly config: WorldConfig;
  readonly layout: WorldLayout;
  readonly memory: Memory;
  readonly heap: Heap;
  readonly services: MachineServices;
  readonly linker: Linker;
  /** Set by whoever changes a node's header or controls. */
  hasChanged = true;
  readonly functions = new FunctionTable();
  private readonly keepProgram: KeepProgram | undefined;
  private readonly walk: (synth: number, scratch: number, first: number, onlyOne: number) => void;
  /** The entry that renders a synth with no code. */
  private readonly silence: number;
  private readonly stopwatch: Stopwatch;
  private readonly census = new Census();
  private readonly team: Team;
  private readonly lookahead: Lookahead | undefined;
  private stepCode: Linked | undefined;
  private guard: OutputGuard | undefined;
  private readonly crew: Crew | undefined;
  private scratch = 0;
  private scratchSize = 0;

  constructor(
    config: WorldConfig,
    services: MachineServices,
    { now, findHostFunction, hiring, keepProgram, createMemory, isLive }: Supplies,
  ) {
    this.stopwatch = new Stopwatch(now, (first) => this.walkTree(first, true));
    this.keepProgram = keepProgram;
    this.config = config;
    this.services = services;
    this.layout = layOutWorld(config);
    this.memory = createMemory?.(this.layout.heap) ?? new Memory(this.layout.heap);
    this.heap = new Heap(this.memory, this.layout.heap, isLive);
    const canJournal = hasJournals(config.blockSize);
    this.team = new Team(this, canJournal ? hiring : undefined, () => this.linkSteps().link);
    const runner = new Runner(this.memory.wasm, config.blockSize, (report) => this.team.file(report));
    this.linker = new Linker(this, this.functions.wasm, runner, findHostFunction);
    const renderSpan = (first: number, end: number, startBlock: number): void =>
      void runner.run(this.linkSteps().exports.runSpan as Steps, this.scratch, first | 0, end | 0, startBlock);
    if (canJournal) this.lookahead = new Lookahead(this, this.census, this.team, renderSpan);
    const crewWork: CrewWork = {
      renderLinks: (first, end) =>
        void runner.run(this.linkSteps().exports.runLinks as Steps, this.scratch, first, end, 0),
      columnsAt: (group) => (this.linkSteps().exports.columnsAt as Query)(0, this.scratch, group),
    };
    if (this.team.size > 0) this.crew = new Crew(this, this.census, this.team, now, crewWork);
    this.memory.floats(this.layout.neutralBus, config.blockSize).fill(-0);
    this.reserveScratch(ScratchField.end);
    const { exports } = this.linkWalker({ walkFrom: [walkFrom, ['i32', 'bool']], silence: [() => {}, []] });
    this.walk = exports.walkFrom as Machine['walk'];
    this.silence = this.functions.add(exports.silence);
    this.census.enter(this.silence, NO_FOOTPRINT, 0);
    if (this.crew && hiring?.isLive) this.linkSteps();
  }

  /** Keeps NaN and infinity out of the outputs. Unless `isLive`, the code for that is only compiled when it is needed. */
  guardOutputs(isLive: boolean): void {
    const link = (): Linked =>
      this.linkWalker({
        screenOutputs: [screenOutputs, ['i32', 'i32'], 'bool'],
        walkScreened: [walkScreened, ['i32', 'bool', 'i32', 'i32']],
      });
    this.guard = new OutputGuard(this, link);
    if (isLive) this.guard.prepare();
  }

  load({ program, footprint, synthSize, scratchSize }: CompiledDef): LoadedDef {
    this.reserveScratch(scratchSize);
    const { exports, link } = this.linker.link(program);
    const [start, render] = [exports.start, exports.render].map((entry) => this.functions.add(entry));
    this.census.enter(render, footprint, synthSize);
    if (mayBeHelped(footprint)) this.team.share(render, link);
    const release = exports.release as Entry | undefined;
    return { synthSize, footprint, start, render, release, constants: link.constants };
  }

  /** For a synth with so many controls that does nothing. It is never unloaded. */
  standIn(controlCount: number): LoadedDef {
    const synthSize = mappingsOffset(controlCount) + 4 * controlCount;
    return { synthSize, footprint: NO_FOOTPRINT, start: 0, render: this.silence, release: undefined, constants: 0 };
  }

  synthsOf({ render }: LoadedDef): number {
    return this.census.defs[render].synths;
  }

  /** Lets the def's synths render four at a time. Those that are alive have to be told with `enlist`. */
  loadGang(def: LoadedDef, { program, scratchSize }: CompiledDef): void {
    this.reserveScratch(scratchSize);
    const { exports, link } = this.linker.link(program);
    def.gang = { render: this.functions.add(exports.render), constants: link.constants };
    if (mayBeHelped(def.footprint)) this.team.share(def.gang.render, link);
  }

  /** Tells the walk what a synth shares with others, and its gang. With a control mapped to an audio bus, it has none. */
  enlist(synth: number, { gang, footprint: { uses } }: LoadedDef): void {
    const { i32 } = this.memory;
    const mapped = i32[(synth + SynthField.mapped) >>> 2];
    const listens = (mapped & Shared.audioBuses) !== 0;
    i32[(synth + SynthField.reads) >>> 2] |= uses.reads | (mapped & Shared.controlBuses) | (listens ? Uses.buses : 0);
    i32[(synth + SynthField.writes) >>> 2] |= uses.writes;
    i32[(synth + NodeField.gang) >>> 2] = gang && !listens ? gang.render : 0;
    this.hasChanged = true;
  }

  /** Links code that is not a def's. The caller has put its constants at `constants`, and frees them. */
  linkAt(program: Program, constants: number): WebAssembly.Exports {
    return this.linker.link(program, constants).exports;
  }

  /** Call this once the def's last synth is freed. */
  unload(def: LoadedDef): void {
    this.functions.remove(def.start);
    for (const { render, constants } of def.gang ? [def, def.gang] : [def]) {
      this.functions.remove(render);
      this.team.share(render, undefined);
      if (constants !== 0) this.heap.free(constants);
    }
  }

  /** A synth that is ready to be linked into the tree, or 0 when memory is full. The caller sets its id and controls. */
  newSynth(def: LoadedDef): number {
    const synth = this.heap.allocate(def.synthSize);
    if (synth === 0) return 0;
    const { i32 } = this.memory;
    i32[(synth + NodeField.start) >>> 2] = def.start;
    i32[(synth + NodeField.render) >>> 2] = def.render;
    i32[(synth + SynthField.random) >>> 2] = this.layout.randomGenerators;
    i32[(synth + SynthField.controlsChanged) >>> 2] = 1;
    this.enlist(synth, def);
    this.census.count(def.render, 1);
    return synth;
  }

  /** Runs the synth's destructors if it has started, and frees all its memory. */
  freeSynth(synth: number, def: LoadedDef): void {
    if (this.memory.i32[(synth + NodeField.start) >>> 2] === 0) def.release?.(synth, this.scratch);
    this.census.count(def.render, -1);
    this.heap.freeChain(synth + SynthField.allocations);
    this.heap.free(synth);
  }

  /**
   * Renders one block of the tree under `root`. A node that is ending is reaped. A synth that has not started is
   * constructed, even if it is paused, and keeps the status it had before. Running nodes are rendered. With
   * `charge`, each node is timed, on whichever thread it runs. With `foresee`, which has to come with every block
   * or none, synths may be rendered several blocks ahead.
   */
  run(root: number, charge?: Charge, foresee?: Foresee): void {
    const { hasChanged, guard } = this;
    const isAhead = foresee !== undefined && this.lookahead?.beginBlock(root, foresee) === true;
    // The crew sits out such a block, and has to plan again after it.
    const isWalked = isAhead || guard?.isWatching === true;
    this.hasChanged = isWalked;
    const first = isWalked ? root : (this.crew?.run(root, hasChanged, this.takeSteps, charge) ?? root);
    if (charge) this.walkTimed(first, charge);
    else if (first !== 0) this.walkTree(first, false);
    guard?.endBlock(this.scratch);
  }

  blame(node: number): void {
    this.guard?.blame(node);
  }

  replayCalls(step: number): void {
    this.team.replayCalls(step);
  }

  private readonly takeSteps = (first: number, end: number, wasHelped: boolean): void => {
    const take = this.linkSteps().exports.takeSteps as Steps;
    let step = first;
    do {
      try {
        take(0, this.scratch, step, end, Number(wasHelped));
        return;
      } catch (error) {
        step = this.scratchWord(ScratchField.current);
        const taken = this.scratchWord(ScratchField.member) === 0 ? 1 : GANG_SIZE;
        this.reportTrap(this.memory.i32[(step + StepField.node) >>> 2] >>> 0, error);
        step = (step + taken * STEP_SIZE) | 0;
      }
    } while (step !== end);
  };

  private linkSteps(): Linked {
    this.stepCode ??= this.linkWalker({
      takeSteps: [takeSteps, ['i32', 'i32', 'bool']],
      runAhead: [runAhead, ['i32', 'i32', 'bool']],
      runLinks: [runLinks, ['i32', 'i32']],
      commitSteps: [commitSteps, ['i32', 'i32']],
      columnsAt: [columnsAt, ['i32'], 'i32'],
      runSpan: [runSpan, ['i32', 'i32', 'i32']],
    });
    return this.stepCode;
  }

  private walkTree(from: number, onlyOne: boolean): void {
    const { guard } = this;
    let first = from;
    do {
      try {
        if (guard?.isWatching) guard.walk(this.scratch, first, Number(onlyOne));
        else this.walk(0, this.scratch, first, Number(onlyOne));
        return;
      } catch (error) {
        first = this.scratchWord(ScratchField.next) >>> 0;
        this.reportTrap(this.scratchWord(ScratchField.current) >>> 0, error);
      }
    } while (first !== 0 && !onlyOne);
  }

  private walkTimed(from: number, charge: Charge): void {
    this.stopwatch.calibrate();
    for (let first = from; first !== 0; first = this.scratchWord(ScratchField.next) >>> 0) {
      const milliseconds = this.stopwatch.time(first, 0);
      charge(this.scratchWord(ScratchField.current) >>> 0, milliseconds);
    }
  }

  private scratchWord(field: number): number {
    return this.memory.i32[(this.scratch + field) >>> 2];
  }

  private reportTrap(synth: number, error: unknown): void {
    // A stack overflow is a RangeError. Anything else is a fault of the engine, and not of the synth.
    if (!(error instanceof WebAssembly.RuntimeError || error instanceof RangeError)) throw error;
    const member = this.scratchWord(ScratchField.member) >>> 0;
    this.memory.i32[(this.scratch + ScratchField.member) >>> 2] = 0;
    this.services.trapped(member || synth, error);
  }

  private linkWalker(functions: WalkerFunctions): Linked {
    // It serves any device, so a change of device finds it in the cache.
    const config = { ...this.config, sampleRate: 1, inputs: 0, outputs: 0 };
    const compile = (): Program => compileWalker(functions, config);
    return this.linker.link(this.keepProgram?.(Object.keys(functions).join(), config, compile) ?? compile());
  }

  /** One space for each thread. They hold nothing between blocks. */
  private reserveScratch(bytes: number): void {
    if (bytes <= this.scratchSize) return;
    this.lookahead?.settle();
    const size = alignUp(1.25 * bytes, 4096);
    const spacing = Snapshot.bytes + size;
    const total = spacing * (1 + this.team.size);
    const larger = this.heap.allocate(total);
    if (larger === 0) throw new RangeError(`out of memory for the def's signals: ${this.heap.shortage(total)}`);
    if (this.scratch !== 0) this.heap.free(this.scratch - Snapshot.bytes);
    this.scratch = larger + Snapshot.bytes;
    this.scratchSize = size;
    this.team.useScratch(this.scratch + spacing, spacing);
  }
}
