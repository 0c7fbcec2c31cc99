// The engine's side of sharing one block among several threads. board.ts tells how it works.
import type { Host } from '../../dsp/host.ts';
import type { Census } from '../census.ts';
import { type Charge, type Now, Stopwatch } from '../stopwatch.ts';
import { BATCHES, Board, claim, ROUND } from './board.ts';
import { attemptDraws, drawProgress } from './draws.ts';
import { announceProgress } from './naps.ts';
import { Plan } from './plan.ts';
import { Stalls } from './stalls.ts';
import { chargeSteps, clearTimes, timeSteps } from './step-times.ts';
import type { Team } from './team.ts';
import { Trials } from './trials.ts';

/** Below this cost, some ten microseconds, sharing a block takes longer than rendering it. */
const WORTH_SHARING = 100_000;
/** Nor does it pay if helpers could only take this share of a block. */
const LEAST_SHARE = 0.08;
/** The split moves by a batch once one side has been the later so many times more than the other. */
const PATIENCE = 4;

type TakeSteps = (first: number, end: number, wasHelped: boolean) => void;

/** The engine's compiled code for it. */
export interface CrewWork {
  renderLinks(first: number, end: number): void;
  columnsAt(group: number): number;
}

export class Crew {
  private readonly machine: Host;
  private readonly census: Census;
  private readonly team: Team;
  private readonly board: Int32Array;
  private readonly plan: Plan;
  private readonly now: Now;
  private readonly renderLinks: (first: number, end: number) => void;
  private round = 0;
  /** The last `drawProgress` that it has seen, and for how many batches of this round it has made that itself. */
  private drawn = 0;
  private ownDraws = 0;
  /** Grows when the engine waits for helpers to render, and falls when it does not. */
  private imbalance = 0;
  /** One of these tells when to work alone. Live there are no trials, as a block without help might be late. */
  private readonly stalls: Stalls | undefined;
  private readonly trials: Trials | undefined;

  constructor(machine: Host, census: Census, team: Team, now: Now, { renderLinks, columnsAt }: CrewWork) {
    this.renderLinks = renderLinks;
    this.now = now;
    this.machine = machine;
    this.census = census;
    this.team = team;
    this.board = team.board;
    if (team.isLive) this.stalls = new Stalls(team.size, now);
    else this.trials = new Trials(now);
    this.plan = new Plan(machine, this.board, census, columnsAt);
    this.board[Board.split] = Math.ceil(BATCHES / (team.size + 1));
  }

  /** Renders as much of the tree as is worth sharing. Returns the node from which to walk the rest, or 0. */
  run(root: number, hasChanged: boolean, takeSteps: TakeSteps, charge: Charge | undefined): number {
    const { plan } = this;
    const { cost } = this.census;
    if (cost < WORTH_SHARING || this.stalls?.isTooMuch || this.trials?.prefersAlone(cost)) {
      plan.isLasting = false;
      return root;
    }
    if (hasChanged || !plan.isLasting || (charge && this.board[Board.drawEnd] > 0)) plan.make(root, !charge);
    if (plan.sharedCost < WORTH_SHARING / 2 + cost * LEAST_SHARE) return root;
    if (charge) this.timeBatches(takeSteps, charge);
    else this.takeBatches(takeSteps);
    return plan.rest;
  }

  private timeBatches(takeSteps: TakeSteps, charge: Charge): void {
    const { board } = this;
    const { i32, f32 } = this.machine.memory;
    const [firstStep, lastEnd] = [board[Board.starts], board[Board.starts + BATCHES]];
    let isHelped = false;
    const stopwatch = new Stopwatch(this.now, (first, end) => takeSteps(first, end, isHelped));
    stopwatch.calibrate();
    clearTimes(f32, firstStep, lastEnd);
    board[Board.isTimed] = 1;
    this.takeBatches((first, end, wasHelped) => {
      isHelped = wasHelped;
      timeSteps(stopwatch, f32, first, end);
    });
    board[Board.isTimed] = 0;
    chargeSteps(charge, i32, f32, firstStep, lastEnd);
  }

  private takeBatches(takeSteps: TakeSteps): void {
    const { board } = this;
    const began = this.now();
    const round = (this.round + ROUND) | 0;
    const calls = board[Board.calls];
    board[Board.rendered] = 0;
    const drawEnd = board[Board.drawEnd];
    this.drawn = this.ownDraws = 0;
    if (drawEnd > 0) Atomics.store(board, Board.drawn, round);
    this.round = Atomics.store(board, Board.round, round);
    this.team.ring();

    let wereLate = false;
    let haveHelped = false;
    // Each look at the board can miss the cache, so the engine goes by its last one for as long as it can.
    let rendered = 0;
    for (let batch = 0; batch < BATCHES; ) {
      const first = board[Board.starts + batch];
      const wasHelped = (rendered & (1 << batch)) !== 0 || !claim(board, batch, round);
      haveHelped ||= wasHelped;
      const runEnd = board[Board.runEnd + batch];
      if (wasHelped && runEnd > 0) {
        // The helper before may have announced this turn, and this one's may then have moved the progress on.
        const isNews = ((Atomics.load(board, Board.progress) - round) | 0) < batch;
        if (isNews) announceProgress(board, round + batch);
        wereLate ||= runEnd > board[Board.split] && !(board[Board.rendered] & (1 << (runEnd - 1)));
        batch = this.awaitChange(Board.progress, round + batch) - round;
        if (board[Board.calls] !== calls) this.team.replayCallsOf(first, board[Board.starts + batch]);
        continue;
      }
      if (wasHelped && !(rendered & (1 << batch))) rendered = Atomics.load(board, Board.rendered);
      while (wasHelped && !(rendered & (1 << batch))) {
        wereLate ||= batch >= board[Board.split];
        rendered = this.awaitChange(Board.rendered, rendered);
      }
      if (batch < drawEnd) this.finishDraws(batch);
      const end = board[Board.starts + batch + 1];
      if (end !== first) takeSteps(first, end, wasHelped);
      batch++;
    }
    // A helper that is still in this round must not take the next plan's chain for more of this one.
    if (drawEnd > 0) Atomics.store(board, Board.drawn, (round + ROUND - 1) | 0);
    if (haveHelped) this.rebalance(wereLate);
    this.stalls?.endRound(began, haveHelped || this.ownDraws < drawEnd);
  }

  /** Sees to it that the chain of draws has passed a batch. */
  private finishDraws(batch: number): void {
    const { board, round } = this;
    while (this.drawn <= 2 * batch + 1) {
      this.drawn = drawProgress(board, round);
      if (this.drawn > 2 * batch + 1) return;
      if (attemptDraws(board, round, this.drawn, this.renderLinks)) this.ownDraws++;
      else this.awaitChange(Board.drawn, (round + this.drawn) | 0);
    }
  }

  private rebalance(wereLate: boolean): void {
    this.imbalance += wereLate ? 1 : -1;
    if (Math.abs(this.imbalance) < PATIENCE) return;
    const split = this.board[Board.split] + Math.sign(this.imbalance);
    this.board[Board.split] = Math.max(1, Math.min(BATCHES - 1, split));
    this.imbalance = 0;
  }

  /** Returns the word's new value. */
  private awaitChange(index: number, old: number): number {
    const { board } = this;
    if (Atomics.load(board, index) === old) {
      const began = this.now();
      this.team.awaitChange(index, old);
      this.stalls?.endWait(began);
    }
    return Atomics.load(board, index);
  }
}
