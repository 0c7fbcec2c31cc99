// Lists a block's nodes as steps in batches, and decides which synths may run ahead of their turn, and from when.
import type { Footprint } from '../../compiler/program.ts';
import type { Host } from '../../dsp/host.ts';
import { GANG_SIZE, journalEntrySize, NodeField, NodeStatus, Shared, SynthField } from '../../memory/layout.ts';
import type { Census } from '../census.ts';
import { BATCHES, Board, NEVER, STEP_SIZE, StepField } from './board.ts';
import { formGangs } from './gangs.ts';
import { successorOf } from './tree-order.ts';

/** A shorter run of batches is not worth handing the buses to a helper and back. */
const SHORTEST_RUN = 4;
/** What it costs the engine to fetch a helped batch from another core, and each entry of its journals. */
const FETCH_COST = { batch: 1000, entry: 500 };
const ALL = -1;

/** Which batches write each of 32 things. */
class Writes {
  /** A bit for each that the batch being planned writes. */
  current = 0;
  /** For each, one more than the last finished batch that writes it. */
  private readonly latest = new Int32Array(32);

  clear(): void {
    this.latest.fill(0);
  }

  endBatch(batch: number): void {
    for (let rest = this.current; rest !== 0; rest &= rest - 1) this.latest[31 - Math.clz32(rest & -rest)] = batch + 1;
    this.current = 0;
  }

  /** How many batches have to be finished before these are as a step would find them in its turn. */
  settledAt(bits: number): number {
    if (bits & this.current) return NEVER;
    let last = 0;
    for (let rest = bits; rest !== 0; rest &= rest - 1)
      last = Math.max(last, this.latest[31 - Math.clz32(rest & -rest)]);
    return last;
  }
}

export class Plan {
  /** The node from which the tree has to be walked as usual once the batches are done, or 0. */
  rest = 0;
  /** The cost that helpers can take off the engine. */
  sharedCost = 0;
  /** Whether it also holds for the next block, if the engine changes nothing. */
  isLasting = false;
  /** A bit for each batch whose end a later one waits for. */
  awaited = 0;
  private readonly host: Host;
  private readonly board: Int32Array;
  private readonly census: Census;
  private readonly busWrites = new Writes();
  private readonly otherWrites = new Writes();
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

  make(root: number): void {
    const { board, census } = this;
    const entrySize = journalEntrySize(this.host.config.blockSize);
    // A group that is ending is a step too; those past the room are left to the walk.
    const stepsSize = 64 * Math.ceil(((census.synths + BATCHES) * STEP_SIZE) / 64);
    this.sharedCost = this.awaited = 0;
    this.rest = root;
    this.isLasting = true;
    if (!this.reserve(stepsSize + census.journalEntries * entrySize + 16)) return;
    const { i32 } = this.host.memory;
    const lastStep = this.space + stepsSize - STEP_SIZE;
    let step = this.space;
    let journal = this.space + stepsSize;
    let batch = 0;
    let cost = 0;
    let readyAt = NEVER;
    let [gathered, lastGang] = [0, 0];
    this.bound = 1;
    this.busWrites.clear();
    this.otherWrites.clear();
    board[Board.starts] = step;

    let node = root;
    for (; node !== 0 && step <= lastStep; node = successorOf(i32, node)) {
      const at = node >>> 2;
      const status = i32[at + NodeField.status / 4];
      const render = i32[at + NodeField.render / 4];
      const footprint = census.defs[render]?.footprint;
      if (footprint?.steersNodes) break;
      const isStarted = i32[at + NodeField.start / 4] === 0;
      if (status === NodeStatus.ending || (footprint && (status === NodeStatus.running || !isStarted))) {
        const isPlain = isStarted && status === NodeStatus.running;
        const earliest = this.place(i32, at, footprint, isPlain);
        const runsAhead = earliest <= Math.min(readyAt, batch) && batch > 0;
        const entries = footprint?.journalEntries ?? 0;
        i32[(step + StepField.node) >>> 2] = node;
        i32[(step + StepField.render) >>> 2] = render;
        i32[(step + StepField.journal) >>> 2] = runsAhead ? journal : 0;
        i32[(step + StepField.entries) >>> 2] = entries;
        i32[(step + StepField.hasCalls) >>> 2] = 0;
        step += STEP_SIZE;
        journal += entries * entrySize;
        cost += footprint?.cost ?? 0;
        if (!runsAhead) this.bound |= 1 << batch;
        else {
          if (readyAt === NEVER) readyAt = earliest;
          this.aheadCost += footprint?.cost ?? 0;
          this.aheadEntries += entries;
        }
        const gang = i32[at + NodeField.gang / 4];
        gathered = gang === 0 ? 0 : ((gang === lastGang ? gathered : 0) + 1) % GANG_SIZE;
        lastGang = gang;
        // A batch does not end in the middle of a gang.
        while (gathered === 0 && cost * BATCHES >= census.cost * (batch + 1) && batch < BATCHES - 1) {
          this.endBatch(batch++, step, readyAt);
          readyAt = NEVER;
        }
      }
    }
    for (this.endBatch(batch++, step, readyAt); batch < BATCHES; batch++) this.endBatch(batch, step, NEVER);
    this.findRuns();
    this.rest = node >>> 0;
  }

  private endBatch(batch: number, end: number, readyAt: number): void {
    const { board } = this;
    this.busWrites.endBatch(batch);
    this.otherWrites.endBatch(batch);
    board[Board.starts + batch + 1] = end;
    formGangs(this.host.memory.i32, board[Board.starts + batch] >>> 0, end);
    const isMixed = (this.bound & (1 << batch)) !== 0;
    const gain = this.aheadCost - (isMixed ? FETCH_COST.batch + FETCH_COST.entry * this.aheadEntries : 0);
    this.aheadCost = this.aheadEntries = 0;
    // An empty batch may be part of a run.
    board[Board.readyAt + batch] = gain > 0 ? readyAt : isMixed ? NEVER : 0;
    if (gain <= 0) return;
    this.sharedCost += gain;
    if (readyAt > 0) this.awaited |= 1 << (readyAt - 1);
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

  /** Notes what a node writes, and returns how many batches have to be finished before it may run ahead. */
  private place(i32: Int32Array, at: number, footprint: Footprint | undefined, isPlain: boolean): number {
    const { busWrites, otherWrites } = this;
    if (!footprint) {
      // A group's synths end with it, and may write anything as they do.
      busWrites.current = otherWrites.current = ALL;
      this.isLasting = false;
      return NEVER;
    }
    const mapped = i32[at + SynthField.mapped / 4];
    const isResting = i32[at + SynthField.controlsChanged / 4] === 0;
    const isKnown = isPlain && isResting && footprint.hasSteadyBuses;
    if (!isPlain || (!isResting && mapped === 0 && footprint.hasSteadyBuses)) this.isLasting = false;

    const reads = footprint.reads | mapped;
    let earliest = isPlain && footprint.canRunAhead ? 0 : NEVER;
    if (earliest === 0 && reads !== 0) {
      const isListed = isKnown && !(mapped & Shared.audioBuses);
      const buses = reads & Shared.audioBuses ? (isListed ? i32[at + SynthField.audioReads / 4] : ALL) : 0;
      earliest = Math.max(busWrites.settledAt(buses), otherWrites.settledAt(reads & ~Shared.audioBuses));
    }
    const writes = isPlain ? footprint.writes : footprint.writes | footprint.writesAtEnds;
    if (writes & Shared.audioBuses) busWrites.current |= isKnown ? i32[at + SynthField.audioWrites / 4] : ALL;
    otherWrites.current |= writes & ~Shared.audioBuses;
    return earliest;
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
