// Offline, the score tells which synths will be left alone for a while. Those that are self-contained are rendered a
// span of blocks at a time, into journals, and the walk only adds those to the buses. Helpers render the next span
// while the engine walks this one, and the engine takes on what they have not reached. Even on one thread, a synth's
// code and delay lines then stay in the processor's cache from one block to the next.
import type { Host } from '../../dsp/host.ts';
import { journalEntrySize, NodeField, NodeStatus, Shared, SynthField, World } from '../../memory/layout.ts';
import type { Census, CountedDef } from '../census.ts';
import { Board, claimSteps, STEP_SIZE, StepField } from './board.ts';
import { isWorthTrying } from './calm.ts';
import { formGangs } from './gangs.ts';
import { Span } from './span.ts';
import type { Team } from './team.ts';
import { successorOf } from './tree-order.ts';

/** For how many blocks, from the present one on, no command changes the synths that are alive. */
export interface Horizon {
  readonly blocks: number;
  /** Fewer for some, by their addresses. */
  readonly limits: ReadonlyMap<number, number>;
}

/** Looks at most so many blocks ahead. */
export type Foresee = (blocks: number) => Horizon;

const SPAN_FRAMES = 2048;
/** A span is shortened to keep its journals within this size, but not below a few blocks. */
const JOURNAL_BYTES = 4 << 20;
const FEWEST_BLOCKS = 4;
/** The engine renders a new synth for a span or two, which should be a small part of its life. */
const SPANS_IN_A_LIFE = 6;
/** Past so many new synths in a block, too much time goes into planning for single blocks to be shared. */
const BUSY_BIRTH_RATE = 0.1;
/** The engine renders the first span alone, which only pays if so many follow. */
const FEWEST_SPANS = 3;
/** Below this cost of a block, some two microseconds, planning takes what it saves. */
const WORTH_PLANNING = 20_000;
/** Large synths gain from so many times as long a span, and so many times the journals. */
const LARGE_STRETCH = 4;

export class Lookahead {
  private readonly host: Host;
  private readonly census: Census;
  private readonly team: Team;
  private readonly render: (first: number, end: number, startBlock: number) => void;
  /** The span that is being walked, and the one after it. */
  private present: Span;
  private next: Span;
  /** The end of the steps on the board that the engine has not taken. */
  private untaken = 0;
  /** The blocks for which the last decision stands. */
  private blocksLeft = 0;
  /** New synths in a block, of late, and the counts from which that was last found. */
  private birthRate = 0;
  private births = 0;
  private blocks = 0;

  constructor(host: Host, census: Census, team: Team, render: Lookahead['render']) {
    this.host = host;
    this.census = census;
    this.team = team;
    this.render = render;
    [this.present, this.next] = [new Span(host), new Span(host)];
  }

  /** Call it before each block's walk. Returns whether synths have been rendered ahead, for this block or later ones. */
  beginBlock(root: number, foresee: Foresee): boolean {
    if (this.blocksLeft === 0) this.beginSpan(root, foresee);
    this.blocksLeft--;
    this.blocks++;
    return !(this.present.isEmpty && this.next.isEmpty);
  }

  /** Finishes the steps that are on the board, so that no helper is at work. */
  settle(): void {
    const { team } = this;
    const { board } = team;
    for (let count = claimSteps(board, team.size); count > 0; count = claimSteps(board, team.size)) {
      this.untaken -= count * STEP_SIZE;
      this.render(this.untaken, this.untaken + count * STEP_SIZE, board[Board.spanStart]);
      Atomics.sub(board, Board.unfinished, count);
    }
    for (let left = Atomics.load(board, Board.unfinished); left > 0; ) left = team.awaitChange(Board.unfinished, left);
  }

  private beginSpan(root: number, foresee: Foresee): void {
    [this.present, this.next] = [this.next, this.present];
    const { present, next, census } = this;
    const now = this.host.memory.i32[World.blockCount >>> 2];
    this.countBirths();
    const isFirst = present.isEmpty;
    const length = this.spanLength(isFirst);
    const wanted = isFirst ? FEWEST_SPANS * length : ((present.end - now) | 0) + length;
    const horizon = this.isWorthwhile() ? foresee(wanted) : undefined;
    next.clear();
    if (isFirst) {
      this.blocksLeft = Math.max(1, horizon?.blocks ?? length);
      if (!horizon || horizon.blocks < wanted) return;
      present.open(now, length, census);
    }
    this.blocksLeft = (present.end - now) | 0;
    const posted = present.endStep;
    this.attach(present);
    if (horizon) this.plan(root, horizon, Math.min(length, horizon.blocks - this.blocksLeft));
    formGangs(this.host.memory.i32, posted, present.endStep);
    if (present.endStep !== posted) this.render(posted, present.endStep, now);
    this.settle();
    if (next.isEmpty) return;
    this.dropStopped(next);
    formGangs(this.host.memory.i32, next.firstStep, next.endStep);
    this.post(next);
  }

  /** What starts at one go, as at the top of a score, tells little of what follows. */
  private countBirths(): void {
    const { births } = this.census;
    const rate = (births - this.births) / Math.max(1, this.blocks);
    this.birthRate = (this.birthRate + Math.min(rate, 4 * (this.birthRate + BUSY_BIRTH_RATE))) / 2;
    this.births = births;
    this.blocks = 0;
  }

  /** The engine renders the first span alone, so that is not stretched. */
  private spanLength(isFirst: boolean): number {
    const { blockSize } = this.host.config;
    const { journalEntries, synths, largeCost, cost } = this.census;
    const fitting = JOURNAL_BYTES / (journalEntries * journalEntrySize(blockSize));
    const young = this.team.size > 0 ? synths / (SPANS_IN_A_LIFE * this.birthRate) || 0 : Infinity;
    const stretch = !isFirst && 2 * largeCost > cost ? LARGE_STRETCH : 1;
    return Math.max(FEWEST_BLOCKS, Math.floor(Math.min(stretch * Math.min(fitting, SPAN_FRAMES / blockSize), young)));
  }

  /** The engine has to take on all that could only be shared block by block. */
  private isWorthwhile(): boolean {
    const { steerers, cost, spanCost, blockCost, simpleCost } = this.census;
    const joining = this.team.size > 0 && this.birthRate > BUSY_BIRTH_RATE ? simpleCost : 0;
    return (
      steerers === 0 && spanCost + joining >= WORTH_PLANNING && (blockCost - joining) * (this.team.size + 1) <= cost
    );
  }

  /** From here on the walk finds these synths' blocks in their journals. */
  private attach({ firstStep, endStep }: Span): void {
    const { i32 } = this.host.memory;
    for (let step = firstStep; step !== endStep; step += STEP_SIZE) {
      const node = i32[(step + StepField.node) >>> 2];
      if (i32[(step + StepField.journal) >>> 2] !== 0) i32[(node + NodeField.step) >>> 2] = step;
    }
  }

  /** Lists the next span's steps. A synth that has none in the present span gets one there too, to catch up. */
  private plan(root: number, { blocks, limits }: Horizon, nextLength: number): void {
    const { present, next, census, blocksLeft } = this;
    next.open(present.end, Math.max(0, nextLength), census);
    const { i32 } = this.host.memory;
    for (let node = root; node !== 0; node = successorOf(i32, node)) {
      const at = node >>> 2;
      const render = i32[at + NodeField.render / 4];
      const def = render === 0 ? undefined : census.defs[render];
      if (!def || !this.mayRunAhead(i32, at, def)) continue;
      const limit = limits.size === 0 ? blocks : Math.min(blocks, limits.get(node >>> 0) ?? blocks);
      if (i32[at + NodeField.step / 4] === 0) {
        const step = present.add(node, render, def, Math.min(limit, blocksLeft));
        if (step === 0) continue;
        i32[at + NodeField.step / 4] = step;
      }
      if (limit > blocksLeft) next.add(node, render, def, Math.min(limit - blocksLeft, nextLength));
    }
  }

  private mayRunAhead(i32: Int32Array, at: number, def: CountedDef): boolean {
    const { footprint } = def;
    const isUndisturbed =
      def.isSelfContained &&
      !(footprint.reads & Shared.buffers && this.census.bufferWriters > 0) &&
      i32[at + NodeField.status / 4] === NodeStatus.running &&
      i32[at + NodeField.start / 4] === 0 &&
      i32[at + SynthField.mapped / 4] === 0;
    if (!isUndisturbed) return false;
    if (this.team.size === 0) return !footprint.drawsSeldom && this.gainsAlone(def);
    return !footprint.drawsSeldom || isWorthTrying(i32, at, def.synthSize);
  }

  /** With no helpers, the cache has to make up for the journal. The code of a def with most of the synths is in it anyway. */
  private gainsAlone({ suitsSpans, synths, isLarge }: CountedDef): boolean {
    return (2 * synths <= this.census.synths && suitsSpans) || isLarge;
  }

  /** A synth that has made a call, or stopped short for a draw or a command, is not where the next span starts. */
  private dropStopped({ start, firstStep, endStep }: Span): void {
    const { i32 } = this.host.memory;
    for (let step = firstStep; step !== endStep; step += STEP_SIZE) {
      const before = i32[(i32[(step + StepField.node) >>> 2] + NodeField.step) >>> 2];
      const hasStopped =
        i32[(before + StepField.hasCalls) >>> 2] !== 0 || i32[(before + StepField.until) >>> 2] !== start;
      if (hasStopped) i32[(step + StepField.journal) >>> 2] = 0;
    }
  }

  private post({ start, firstStep, endStep }: Span): void {
    const { board } = this.team;
    const count = (endStep - firstStep) / STEP_SIZE;
    this.untaken = endStep;
    board[Board.spanStart] = start;
    board[Board.nextStep] = firstStep;
    board[Board.unfinished] = count;
    Atomics.store(board, Board.unclaimed, count);
    this.team.ring();
  }
}
