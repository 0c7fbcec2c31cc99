import type { Host } from '../../dsp/host.ts';
import { alignUp, CACHE_LINE, journalEntrySize, Snapshot } from '../../memory/layout.ts';
import type { Census, CountedDef } from '../census.ts';
import { STEP_SIZE, StepField } from './board.ts';
import { Room } from './room.ts';

/** Room for the synths that start while a span waits. */
const HEADROOM = 1.5;

/**
 * A few blocks in a row, with a step for each synth that is rendered through them at one go. Each block has a row of
 * journals, in the order in which the engine will read them, so that the processor can fetch them early.
 */
export class Span {
  /** As block counts. */
  start = 0;
  end = 0;
  /** The addresses of its first step, and of the next one to be added. */
  firstStep = 0;
  endStep = 0;
  private readonly host: Host;
  private readonly entrySize: number;
  private readonly room: Room;
  private rows = 0;
  private rowSize = 0;
  private rowUsed = 0;

  constructor(host: Host) {
    this.host = host;
    this.room = new Room(host.heap);
    this.entrySize = journalEntrySize(host.config.blockSize);
  }

  get isEmpty(): boolean {
    return this.endStep === this.firstStep;
  }

  clear(): void {
    this.endStep = this.firstStep;
  }

  /** Empties it, and makes room for the synths that are alive. With no memory for that, it takes no steps. */
  open(start: number, blocks: number, { synths, journalEntries }: Census): void {
    const stepsSize = alignUp(Math.ceil(HEADROOM * synths) * STEP_SIZE, CACHE_LINE);
    const rowSize = alignUp(Math.ceil(HEADROOM * journalEntries) * this.entrySize, CACHE_LINE);
    const hasRoom = this.room.reserve(CACHE_LINE + stepsSize + blocks * rowSize);
    this.start = start;
    this.end = (start + blocks) | 0;
    this.firstStep = this.endStep = alignUp(this.room.address, CACHE_LINE);
    this.rows = this.firstStep + stepsSize;
    this.rowSize = hasRoom ? rowSize : 0;
    this.rowUsed = 0;
  }

  /** Returns the step that renders a synth's first `blocks` blocks of the span, or 0 if there is no room. */
  add(node: number, render: number, def: CountedDef, blocks: number): number {
    const { journalEntries, drawsSeldom } = def.footprint;
    const { endStep: step, rowUsed } = this;
    const size = journalEntries * this.entrySize;
    if (step + STEP_SIZE > this.rows || rowUsed + size > this.rowSize) return 0;
    const { i32 } = this.host.memory;
    const at = step >>> 2;
    i32[at + StepField.node / 4] = node;
    i32[at + StepField.render / 4] = render;
    i32[at + StepField.journal / 4] = this.rows + rowUsed;
    i32[at + StepField.entries / 4] = journalEntries;
    i32[at + StepField.hasCalls / 4] = 0;
    i32[at + StepField.isLink / 4] = 0;
    i32[at + StepField.until / 4] = this.start + blocks;
    i32[at + StepField.rowSize / 4] = this.rowSize;
    i32[at + StepField.snapshotBytes / 4] = drawsSeldom ? alignUp(def.synthSize - Snapshot.from, CACHE_LINE) : 0;
    this.endStep += STEP_SIZE;
    this.rowUsed += size;
    return step;
  }
}
