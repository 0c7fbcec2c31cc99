import type { Host } from '../../dsp/host.ts';
import { allocateForPosting } from '../../memory/memory.ts';
import type { Link } from '../link.ts';
import type { MachineServices } from '../walker-calls.ts';
import {
  Board,
  type Port,
  PutOff,
  type Report,
  STEP_SIZE,
  type StartHelper,
  StepField,
  type ToHelper,
} from './board.ts';
import { nap } from './naps.ts';

/** How often to look whether a helper has finished before giving the processor away, in case the helper needs it. */
const SPINS = 20_000;

export interface TeamHost extends Host {
  readonly services: MachineServices;
  readonly linker: { call(number: number, synth: number, args: readonly unknown[]): void };
}

export interface Hiring {
  readonly count: number;
  readonly start: StartHelper;
  readonly isLive: boolean;
}

/** The helper threads, as the engine sees them. */
export class Team {
  readonly size: number;
  readonly isLive: boolean;
  readonly board: Int32Array = new Int32Array(allocateForPosting(4 * Board.size).buffer);
  private readonly machine: TeamHost;
  private readonly hiring: Hiring | undefined;
  private readonly walker: () => Link;
  private readonly helpers: Port<ToHelper, Report>[] = [];
  /** The defs that helpers run, by their entry in the function table. */
  private readonly links = new Map<number, Link>();
  /** By step. */
  private readonly reports = new Map<number, Report[]>();
  private reportsRead = 0;

  constructor(machine: TeamHost, hiring: Hiring | undefined, walker: () => Link) {
    this.machine = machine;
    this.hiring = hiring;
    this.size = hiring?.count ?? 0;
    this.isLive = hiring?.isLive === true;
    this.walker = walker;
  }

  /** Tells the helpers of a def that they may have to run, or that it is gone. */
  share(entry: number, link: Link | undefined): void {
    if (link) this.links.set(entry, link);
    else if (!this.links.delete(entry)) return;
    if (this.helpers.length > 0) this.send({ entry, link });
  }

  useScratch(address: number, size: number): void {
    this.board[Board.scratch] = address;
    this.board[Board.scratchSize] = size;
  }

  /** Tells them that there is work on the board. Threads take time and memory to start, so that waits until now. */
  ring(): void {
    const { board } = this;
    if (this.helpers.length < this.size) this.startHelpers(this.hiring as Hiring);
    Atomics.add(board, Board.bell, 1);
    if (Atomics.load(board, Board.sleepers) > 0) Atomics.notify(board, Board.bell);
  }

  /** Returns the word's new value. */
  awaitChange(index: number, old: number): number {
    const { board } = this;
    for (let spins = 0; Atomics.load(board, index) === old; spins++) {
      if (spins > SPINS) nap(board, index, old);
    }
    return Atomics.load(board, index);
  }

  file(report: Report): void {
    if (!this.reports.get(report.step)?.push(report)) this.reports.set(report.step, [report]);
  }

  /** Makes the calls that were put off for a step. */
  replayCalls(step: number): void {
    const { memory, linker } = this.machine;
    const { i32 } = memory;
    const at = step >>> 2;
    const where = i32[at + StepField.hasCalls / 4];
    const synth = i32[at + StepField.node / 4] >>> 0;
    i32[at + StepField.hasCalls / 4] = 0;
    if (where & PutOff.inStep) linker.call(i32[at + StepField.call / 4], synth, [i32[at + StepField.argument / 4]]);
    if (where & PutOff.inReports) this.replayReports(step, synth);
  }

  /** The same for the steps from `first` to `end`. */
  replayCallsOf(first: number, end: number): void {
    const { i32 } = this.machine.memory;
    for (let step = first; step !== end; step = (step + STEP_SIZE) | 0) {
      if (i32[(step + StepField.hasCalls) >>> 2] !== 0) this.replayCalls(step >>> 0);
    }
  }

  private replayReports(step: number, synth: number): void {
    const { linker, services } = this.machine;
    this.readReports();
    const reports = this.reports.get(step) ?? [];
    this.reports.delete(step);
    for (const report of reports) {
      if ('call' in report) linker.call(report.call, synth, report.args);
      else services.trapped(synth, new Error(report.trap));
    }
  }

  private startHelpers({ count, start, isLive }: Hiring): void {
    const { memory, config } = this.machine;
    const common = { count, isLive, memory: memory.wasm, blockSize: config.blockSize, board: this.board };
    for (let index = 0; index < count; index++) this.helpers.push(start({ ...common, index, walker: this.walker() }));
    for (const [entry, link] of this.links) this.send({ entry, link });
  }

  private send(message: ToHelper): void {
    for (const helper of this.helpers) helper.post(message);
    Atomics.add(this.board, Board.mail, 1);
  }

  private readReports(): void {
    const count = Atomics.load(this.board, Board.reports);
    if (count === this.reportsRead) return;
    this.reportsRead = count;
    for (const helper of this.helpers) {
      for (let report = helper.receive(); report; report = helper.receive()) this.file(report);
    }
  }
}
