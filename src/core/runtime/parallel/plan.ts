// Lists a block's nodes as steps in batches, and decides which synths may run ahead of their turn.
import type { Footprint } from '../../compiler/program.ts';
import type { Host } from '../../dsp/host.ts';
import {
  alignUp,
  CACHE_LINE,
  GANG_SIZE,
  journalEntrySize,
  NodeField,
  NodeStatus,
  Shared,
  SynthField,
} from '../../memory/layout.ts';
import { type Census, ENTRY_COST } from '../census.ts';
import { BATCHES, Board, STEP_SIZE, StepField } from './board.ts';
import { formGangs } from './gangs.ts';
import { Room } from './room.ts';
import { successorOf } from './tree-order.ts';

/** A shorter run of batches is not worth handing the buses to a helper and back. */
const SHORTEST_RUN = 4;
/** What it costs the engine to fetch a helped batch from another core, apart from its journals. */
const BATCH_COST = 1000;

/** The chain of draws only pays if it is a good part of the work, and the engine has other work meanwhile. */
const DRAW_SHARE = { least: 0.1, most: 0.6 };

export class Plan {
  /** The node from which the tree has to be walked as usual once the batches are done, or 0. */
  rest = 0;
  /** The cost that helpers can take off the engine. */
  sharedCost = 0;
  /** Whether it also holds for the next block, if the engine changes nothing. */
  isLasting = false;
  private readonly host: Host;
  private readonly board: Int32Array;
  private readonly census: Census;
  private readonly columnsAt: (group: number) => number;
  private readonly cursors = new Int32Array(GANG_SIZE);
  private readonly room: Room;
  private readonly entrySize: number;
  /** The bits of Shared that the steps so far write. */
  private written = 0;
  /** A bit for each batch with a step that the engine has to take. */
  private bound = 0;
  /** The cost and the journal entries of the steps that may run ahead, in the batch being planned. */
  private aheadCost = 0;
  private aheadEntries = 0;
  /** Where the next step and its journal go, the batch that it is in, and the cost of those before it. */
  private step = 0;
  private journal = 0;
  private batch = 0;
  private cost = 0;

  constructor(host: Host, board: Int32Array, census: Census, columnsAt: Plan['columnsAt']) {
    this.columnsAt = columnsAt;
    this.host = host;
    this.board = board;
    this.census = census;
    this.room = new Room(host.heap);
    this.entrySize = journalEntrySize(host.config.blockSize);
  }

  /** The chain of draws is not timed, so a timed block has none. */
  make(root: number, mayChain: boolean): void {
    const { board, census } = this;
    // A group that is ending is a step too; those past the room are left to the walk.
    const stepsSize = alignUp((census.synths + BATCHES) * STEP_SIZE, CACHE_LINE);
    const drawShare = census.drawCost / census.cost;
    const chains = drawShare >= DRAW_SHARE.least && drawShare <= DRAW_SHARE.most;
    this.sharedCost = board[Board.drawEnd] = 0;
    this.written = chains && mayChain ? 0 : Shared.random;
    this.rest = root;
    this.isLasting = mayChain || !chains;
    if (!this.room.reserve(stepsSize + census.journalEntries * this.entrySize + 16)) return;
    this.step = board[Board.starts] = this.room.address;
    this.journal = this.step + stepsSize;
    this.batch = this.cost = 0;
    this.bound = 1;
    this.rest = this.listSteps(root, this.journal - STEP_SIZE) >>> 0;
    while (this.batch < BATCHES) this.endBatch();
    this.findRuns();
  }

  /** Returns the node at which it has had to stop, or 0. */
  private listSteps(root: number, lastStep: number): number {
    const { census } = this;
    const { i32 } = this.host.memory;
    let gathered = 0;
    let lastGang = 0;
    let node = root;
    for (; node !== 0 && this.step <= lastStep; node = successorOf(i32, node)) {
      const at = node >>> 2;
      const render = i32[at + NodeField.render / 4];
      const footprint = render === 0 ? undefined : census.defs[render].footprint;
      // To free the root is to free all that is in it.
      if (footprint?.steersAhead || (footprint?.steersNodes && i32[at + NodeField.parent / 4] === (root | 0))) break;
      const status = i32[at + NodeField.status / 4];
      const columns = footprint ? 0 : this.columnsAt(node);
      if (columns > 0 && this.step + columns * GANG_SIZE * STEP_SIZE <= lastStep)
        node = this.addColumns(i32, node, columns);
      else if (status === NodeStatus.ending) this.addEnding(i32, node);
      else if (footprint && (status === NodeStatus.running || i32[at + NodeField.start / 4] !== 0)) {
        this.addSynth(i32, node, footprint);
      } else continue;
      const gang = i32[at + NodeField.gang / 4];
      gathered = gang === 0 ? 0 : ((gang === lastGang ? gathered : 0) + 1) % GANG_SIZE;
      lastGang = gang;
      // A batch does not end in the middle of a gang.
      if (gathered > 0) continue;
      while (this.cost * BATCHES >= census.cost * (this.batch + 1) && this.batch < BATCHES - 1) this.endBatch();
    }
    return node;
  }

  /** Lists four groups column by column. Returns the last of their synths. */
  private addColumns(i32: Int32Array, firstGroup: number, columns: number): number {
    const { cursors } = this;
    for (let lane = 0, group = firstGroup; lane < GANG_SIZE; lane++, group = i32[(group + NodeField.next) >>> 2]) {
      cursors[lane] = i32[(group + NodeField.head) >>> 2];
    }
    let synth = 0;
    for (let index = 0; index < columns * GANG_SIZE; index++) {
      synth = cursors[index % GANG_SIZE];
      cursors[index % GANG_SIZE] = i32[(synth + NodeField.next) >>> 2];
      this.addSynth(i32, synth, this.census.defs[i32[(synth + NodeField.render) >>> 2]].footprint);
    }
    return synth;
  }

  /** A step may not run ahead if it reads what an earlier one writes. The links keep their draws in order themselves. */
  private addSynth(i32: Int32Array, node: number, footprint: Footprint): void {
    const { reads, writes, cost, journalEntries } = footprint;
    const isStarted = i32[(node + NodeField.start) >>> 2] === 0;
    const needs = reads | (writes & Shared.random) | i32[(node + SynthField.mapped) >>> 2];
    const isFree = isStarted && (needs & this.written) === 0;
    const isLink = isFree && footprint.drawsInOrder;
    const runsAhead = isFree && footprint.canRunAhead && this.batch > 0;
    this.isLasting &&= isStarted;
    this.written |= (isLink ? writes & ~Shared.random : writes) | (isStarted ? 0 : footprint.writesAtStart);
    this.cost += cost;
    this.addStep(i32, node, isLink);
    if (runsAhead || isLink) this.giveJournal(i32, journalEntries);
    if (isLink) {
      this.sharedCost += cost;
      this.board[Board.drawEnd] = this.batch + 1;
    }
    if (runsAhead) {
      this.aheadCost += cost;
      this.aheadEntries += journalEntries;
    } else this.bound |= 1 << this.batch;
  }

  private addEnding(i32: Int32Array, node: number): void {
    this.isLasting = false;
    this.noteEnding(i32, node);
    this.addStep(i32, node, false);
    this.bound |= 1 << this.batch;
  }

  private addStep(i32: Int32Array, node: number, isLink: boolean): void {
    const at = this.step >>> 2;
    i32[at + StepField.node / 4] = node;
    i32[at + StepField.render / 4] = i32[(node + NodeField.render) >>> 2];
    i32[at + StepField.isLink / 4] = isLink ? 1 : 0;
    i32[at + StepField.journal / 4] = i32[at + StepField.hasCalls / 4] = i32[at + StepField.snapshotBytes / 4] = 0;
    this.step += STEP_SIZE;
  }

  /** To the step that was added last. */
  private giveJournal(i32: Int32Array, entries: number): void {
    const at = (this.step - STEP_SIZE) >>> 2;
    i32[at + StepField.journal / 4] = this.journal;
    i32[at + StepField.entries / 4] = entries;
    this.journal += entries * this.entrySize;
  }

  private endBatch(): void {
    const { board, step: end } = this;
    const batch = this.batch++;
    board[Board.starts + batch + 1] = end;
    formGangs(this.host.memory.i32, board[Board.starts + batch] >>> 0, end);
    const isMixed = (this.bound & (1 << batch)) !== 0;
    const gain = this.aheadCost - (isMixed ? BATCH_COST + ENTRY_COST * this.aheadEntries : 0);
    this.aheadCost = this.aheadEntries = 0;
    // An empty batch may be part of a run.
    board[Board.isOffered + batch] = Number(gain > 0 || !isMixed);
    if (gain > 0) this.sharedCost += gain;
  }

  private findRuns(): void {
    const { bound } = this;
    for (let first = 0, end = 0; first < BATCHES; first = ++end) {
      while (end < BATCHES && !(bound & (1 << end))) end++;
      for (let batch = first; batch <= end && batch < BATCHES; batch++) {
        this.board[Board.runEnd + batch] = batch < end && end - first >= SHORTEST_RUN ? end : 0;
      }
    }
  }

  /** A group's synths end with it. */
  private noteEnding(i32: Int32Array, node: number): void {
    this.written |= this.census.defs[i32[(node + NodeField.render) >>> 2]]?.footprint.writesAtEnd ?? 0;
    for (let child = i32[(node + NodeField.head) >>> 2]; child !== 0; child = i32[(child + NodeField.next) >>> 2]) {
      this.noteEnding(i32, child);
    }
  }
}
