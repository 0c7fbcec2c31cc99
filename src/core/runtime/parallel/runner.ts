import { unpackArguments } from '../../dsp/host-arguments.ts';
import { JournalField, journalEntrySize, ScratchField } from '../../memory/layout.ts';
import type { HostCall } from '../link.ts';
import { type Report, STEP_SIZE, StepField } from './board.ts';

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

  constructor(memory: WebAssembly.Memory, blockSize: number, post: (report: Report) => void) {
    this.memory = memory;
    this.entrySize = journalEntrySize(blockSize);
    this.post = post;
  }

  run(steps: Steps, scratch: number, first: number, end: number, more: number): void {
    this.scratch = scratch;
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
    if (this.reports.length === 0) return;
    const i32 = new Int32Array(this.memory.buffer);
    // A block that was undone has made no calls.
    for (const report of this.reports.splice(0)) if (i32[(report.step + StepField.hasCalls) >>> 2]) this.post(report);
  }

  putOff({ number: call, params }: HostCall, synth: number, words: readonly number[]): void {
    // The synth goes on, and may change an array before the call is made.
    const args = unpackArguments(params, words, this.memory).map((arg) =>
      typeof arg === 'number' ? arg : Float32Array.from(arg),
    );
    const i32 = new Int32Array(this.memory.buffer);
    const step = this.running(i32).find((member) => i32[(member + StepField.node) >>> 2] === synth) as number;
    this.stop(i32, step);
    this.reports.push({ step, call, args });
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
    const i32 = new Int32Array(this.memory.buffer);
    const steps = this.running(i32);
    for (const step of steps) {
      this.stop(i32, step);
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
  private stop(i32: Int32Array, step: number): void {
    i32[(step + StepField.hasCalls) >>> 2] = 1;
    i32[(step + StepField.until) >>> 2] = i32[(this.scratch + ScratchField.block) >>> 2] + 1;
  }
}
