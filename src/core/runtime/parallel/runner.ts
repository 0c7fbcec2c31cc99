import { unpackArguments } from '../../dsp/host-arguments.ts';
import { JournalField, journalEntrySize, ScratchField } from '../../memory/layout.ts';
import type { HostCall } from '../link.ts';
import { PutOff, type Report, STEP_SIZE, StepField } from './board.ts';

/** A function of the walker that takes a range of steps, and perhaps one more argument. */
export type Steps = (synth: number, scratch: number, first: number, end: number, more?: number) => void;

const NO_BUS = -1;

/** Renders steps ahead of their turn, on any thread. What their synths ask of the engine is reported, to be done in that turn. */
export class Runner {
  isRunning = false;
  private readonly memory: WebAssembly.Memory;
  private readonly entrySize: number;
  private readonly post: (report: Report) => void;
  private readonly reports: Report[] = [];
  private scratch = 0;
  private words: Int32Array;
  private hasPutOff = false;

  constructor(memory: WebAssembly.Memory, blockSize: number, post: (report: Report) => void) {
    this.memory = memory;
    this.entrySize = journalEntrySize(blockSize);
    this.post = post;
    this.words = new Int32Array(memory.buffer);
  }

  /** Returns whether a call was put off. */
  run(steps: Steps, scratch: number, first: number, end: number, more: number): boolean {
    this.scratch = scratch;
    this.hasPutOff = false;
    this.isRunning = true;
    for (let step = first; step !== end; ) {
      try {
        steps(0, scratch, step, end, more);
        break;
      } catch (error) {
        step = (this.reportTrap(error as Error) + STEP_SIZE) | 0;
      }
    }
    this.isRunning = false;
    if (this.reports.length > 0) this.postReports();
    return this.hasPutOff;
  }

  putOff({ number: call, params }: HostCall, synth: number, words: readonly number[]): void {
    const { i32 } = this;
    let step = i32[(this.scratch + ScratchField.current) >>> 2];
    while (i32[(step + StepField.node) >>> 2] !== synth) step = i32[(step + StepField.partner) >>> 2];
    if (params.length === 1 && params[0] === 'i32' && i32[(step + StepField.hasCalls) >>> 2] === 0) {
      i32[(step + StepField.call) >>> 2] = call;
      i32[(step + StepField.argument) >>> 2] = words[0];
      this.stop(i32, step, PutOff.inStep);
      return;
    }
    // The synth goes on, and may change an array before the call is made.
    const args = unpackArguments(params, words, this.memory).map((arg) =>
      typeof arg === 'number' ? arg : Float32Array.from(arg),
    );
    this.stop(i32, step, PutOff.inReports);
    this.reports.push({ step: step >>> 0, call, args });
  }

  /** Another thread may have made the memory grow. */
  private get i32(): Int32Array {
    const { buffer } = this.memory;
    if (this.words.buffer !== buffer) this.words = new Int32Array(buffer);
    return this.words;
  }

  private postReports(): void {
    const { i32 } = this;
    // A block that was undone has made no calls.
    for (const report of this.reports.splice(0)) if (i32[(report.step + StepField.hasCalls) >>> 2]) this.post(report);
  }

  /** The step that is running, with its gang. */
  private running(i32: Int32Array): number[] {
    const steps = [];
    let step = i32[(this.scratch + ScratchField.current) >>> 2];
    for (; step !== 0; step = i32[(step + StepField.partner) >>> 2]) steps.push(step >>> 0);
    return steps;
  }

  /** Returns the step that was running. In a gang, the synths that are not to blame lose a block. */
  private reportTrap({ message }: Error): number {
    const { i32 } = this;
    const steps = this.running(i32);
    for (const step of steps) {
      this.stop(i32, step, PutOff.inReports);
      // What its journal still holds is from an earlier block.
      const journal = i32[(step + StepField.journal) >>> 2] + i32[(this.scratch + ScratchField.rowOffset) >>> 2];
      for (let index = 0; index < i32[(step + StepField.entries) >>> 2]; index++) {
        i32[(journal + index * this.entrySize + JournalField.bus) >>> 2] = NO_BUS;
      }
    }
    const member = i32[(this.scratch + ScratchField.member) >>> 2];
    i32[(this.scratch + ScratchField.journal) >>> 2] = i32[(this.scratch + ScratchField.member) >>> 2] = 0;
    this.reports.push({
      step: steps.find((step) => i32[(step + StepField.node) >>> 2] === member) ?? steps[0],
      trap: message,
    });
    return steps[0];
  }

  /** Makes this block the step's last, since a call may end its synth. */
  private stop(i32: Int32Array, step: number, where: number): void {
    this.hasPutOff = true;
    i32[(step + StepField.hasCalls) >>> 2] |= where;
    i32[(step + StepField.until) >>> 2] = i32[(this.scratch + ScratchField.block) >>> 2] + 1;
  }
}
