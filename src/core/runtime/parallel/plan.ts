// Lists a block's nodes as steps in batches, and decides which synths may run ahead of their turn.
import type { Footprint } from '../../compiler/program.ts';
import type { Host } from '../../dsp/host.ts';
import { GANG_SIZE, journalEntrySize, NodeField, NodeStatus, Shared, SynthField } from '../../memory/layout.ts';
import type { Census } from '../census.ts';
import { BATCHES, Board, STEP_SIZE, StepField } from './board.ts';
import { formGangs } from './gangs.ts';
import { successorOf } from './tree-order.ts';

/** A shorter run of batches is not worth handing the buses to a helper and back. */
const SHORTEST_RUN = 4;
/** What it costs the engine to fetch a helped batch from another core, and each entry of its journals. */
const FETCH_COST = { batch: 1000, entry: 500 };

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
  /** The bits of Shared that the steps so far write. */
  private written = 0;
  /** A bit for each batch with a step that the engine has to take. */
  private bound = 0;
  /** The cost and the journal entries of the steps that may run ahead, in the batch being planned. */
  private aheadCost = 0;
  private aheadEntries = 0;
  private space = 0;
  private spaceSize = 0;

  constructor(host: Host, board: Int32Array, census: Census) {
    this.host = host;
    this.board = board;
    this.census = census;
  }

  /** The chain of draws is not timed, so a timed block has none. */
  make(root: number, mayChain: boolean): void {
    const { board, census } = this;
    const entrySize = journalEntrySize(this.host.config.blockSize);
    // A group that is ending is a step too; those past the room are left to the walk.
    const stepsSize = 64 * Math.ceil(((census.synths + BATCHES) * STEP_SIZE) / 64);
    const drawShare = census.drawCost / census.cost;
    const chains = drawShare >= DRAW_SHARE.least && drawShare <= DRAW_SHARE.most;
    this.sharedCost = board[Board.drawEnd] = 0;
    this.written = chains && mayChain ? 0 : Shared.random;
    this.rest = root;
    this.isLasting = mayChain || !chains;
    if (!this.reserve(stepsSize + census.journalEntries * entrySize + 16)) return;
    const { i32 } = this.host.memory;
    const lastStep = this.space + stepsSize - STEP_SIZE;
    let step = this.space;
    let journal = this.space + stepsSize;
    let batch = 0;
    let cost = 0;
    let [gathered, lastGang] = [0, 0];
    this.bound = 1;
    board[Board.starts] = step;

    let node = root;
    for (; node !== 0 && step <= lastStep; node = successorOf(i32, node)) {
      const at = node >>> 2;
      const status = i32[at + NodeField.status / 4];
      const render = i32[at + NodeField.render / 4];
      const footprint = census.defs[render]?.footprint;
      // To free the root is to free all that is in it.
      if (footprint?.steersAhead || (footprint?.steersNodes && i32[at + NodeField.parent / 4] === (root | 0))) break;
      const isStarted = i32[at + NodeField.start / 4] === 0;
      if (status === NodeStatus.ending || (footprint && (status === NodeStatus.running || !isStarted))) {
        const isPlain = isStarted && status === NodeStatus.running;
        const isFree =
          footprint &&
          isPlain &&
          ((footprint.reads | (footprint.writes & Shared.random) | i32[at + SynthField.mapped / 4]) & this.written) ===
            0;
        const isLink = isFree && footprint.drawsInOrder;
        const runsAhead = isFree && footprint.canRunAhead && batch > 0;
        this.isLasting &&= isPlain;
        if (status === NodeStatus.ending) this.noteEnding(i32, node);
        else this.noteWrites(footprint as Footprint, isStarted, isLink === true);
        const entries = footprint?.journalEntries ?? 0;
        i32[(step + StepField.node) >>> 2] = node;
        i32[(step + StepField.render) >>> 2] = render;
        i32[(step + StepField.journal) >>> 2] = runsAhead || isLink ? journal : 0;
        i32[(step + StepField.isLink) >>> 2] = isLink ? 1 : 0;
        i32[(step + StepField.entries) >>> 2] = entries;
        i32[(step + StepField.hasCalls) >>> 2] = 0;
        step += STEP_SIZE;
        journal += entries * entrySize;
        cost += footprint?.cost ?? 0;
        if (isLink) {
          this.sharedCost += footprint.cost;
          board[Board.drawEnd] = batch + 1;
        }
        if (!runsAhead) this.bound |= 1 << batch;
        else {
          this.aheadCost += footprint?.cost ?? 0;
          this.aheadEntries += entries;
        }
        const gang = i32[at + NodeField.gang / 4];
        gathered = gang === 0 ? 0 : ((gang === lastGang ? gathered : 0) + 1) % GANG_SIZE;
        lastGang = gang;
        // A batch does not end in the middle of a gang.
        while (gathered === 0 && cost * BATCHES >= census.cost * (batch + 1) && batch < BATCHES - 1) {
          this.endBatch(batch++, step);
        }
      }
    }
    for (this.endBatch(batch++, step); batch < BATCHES; batch++) this.endBatch(batch, step);
    this.findRuns();
    this.rest = node >>> 0;
  }

  private endBatch(batch: number, end: number): void {
    const { board } = this;
    board[Board.starts + batch + 1] = end;
    formGangs(this.host.memory.i32, board[Board.starts + batch] >>> 0, end);
    const isMixed = (this.bound & (1 << batch)) !== 0;
    const gain = this.aheadCost - (isMixed ? FETCH_COST.batch + FETCH_COST.entry * this.aheadEntries : 0);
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

  /** A step may not run ahead if it reads what an earlier one writes. The links keep their draws in order themselves. */
  private noteWrites({ writes, writesAtStart }: Footprint, isStarted: boolean, isLink: boolean): void {
    this.written |= (isLink ? writes & ~Shared.random : writes) | (isStarted ? 0 : writesAtStart);
  }

  /** A group's synths end with it. */
  private noteEnding(i32: Int32Array, node: number): void {
    this.written |= this.census.defs[i32[(node + NodeField.render) >>> 2]]?.footprint.writesAtEnd ?? 0;
    for (let child = i32[(node + NodeField.head) >>> 2]; child !== 0; child = i32[(child + NodeField.next) >>> 2]) {
      this.noteEnding(i32, child);
    }
  }

  private reserve(bytes: number): boolean {
    if (bytes <= this.spaceSize) return true;
    const { heap } = this.host;
    if (this.space !== 0) heap.free(this.space);
    this.space = heap.allocate(2 * bytes);
    this.spaceSize = this.space === 0 ? 0 : 2 * bytes;
    return this.space !== 0;
  }
}
