// A helper thread's whole life.
import { Instances } from '../link.ts';
import { type Now, Stopwatch } from '../stopwatch.ts';
import {
  BATCHES,
  Board,
  claim,
  claimSteps,
  type HelperSetup,
  type Port,
  type Report,
  STEP_SIZE,
  type ToHelper,
} from './board.ts';
import { attemptDraws, drawProgress } from './draws.ts';
import { announceProgress, endNaps, nap } from './naps.ts';
import { Runner, type Steps } from './runner.ts';
import { timeSteps } from './step-times.ts';

/** Waking a thread takes longer than many a block, so a helper looks for work this often before it sleeps. */
const SPINS = 30_000;
/** Offline it looks for a millisecond or so, which outlasts the engine's commands and files between two blocks. */
const OFFLINE_SPINS = 150_000;
/** The engine has a whole span to walk before it needs the next, so V8's compiler may as well have the core. */
const SPAN_SPINS = 10_000;

export function help(setup: HelperSetup, port: Port<Report, ToHelper>, now: Now): never {
  const helper = new Helper(setup, port, now);
  const { board } = setup;
  const blockSpins = setup.isLive ? SPINS : OFFLINE_SPINS;
  for (let bell = 0, patience = 0; ; ) {
    for (let spins = patience; spins > 0 && Atomics.load(board, Board.bell) === bell; spins--);
    if (Atomics.load(board, Board.bell) === bell) {
      Atomics.add(board, Board.sleepers, 1);
      Atomics.wait(board, Board.bell, bell);
      Atomics.sub(board, Board.sleepers, 1);
    }
    bell = Atomics.load(board, Board.bell);
    patience = helper.work() ? blockSpins : SPAN_SPINS;
  }
}

class Helper {
  private readonly setup: HelperSetup;
  private readonly port: Port<Report, ToHelper>;
  private readonly functions = new WebAssembly.Table({ element: 'anyfunc', initial: 1 });
  private readonly instances: Instances;
  private readonly walker: Record<'runAhead' | 'runLinks' | 'commitSteps' | 'runSpan', Steps>;
  private readonly runner: Runner;
  private readonly rendering: Stopwatch;
  private readonly committing: Stopwatch;
  private calibratedRound = 0;
  private received = 0;
  private round = 0;
  /** A bit for each batch that it has rendered and has to commit. */
  private uncommitted = 0;

  constructor(setup: HelperSetup, port: Port<Report, ToHelper>, now: Now) {
    this.rendering = new Stopwatch(now, (first, end) => this.render(first, end));
    this.committing = new Stopwatch(now, (first, end) => this.walker.commitSteps(0, this.scratch, first, end));
    this.setup = setup;
    this.port = port;
    this.runner = new Runner(setup.memory, setup.blockSize, (report) => {
      port.post(report);
      Atomics.add(setup.board, Board.reports, 1);
    });
    this.instances = new Instances(
      setup.memory,
      this.functions,
      (call) =>
        (synth, ...words) =>
          this.runner.putOff(call, synth, words),
    );
    this.walker = this.instances.create(setup.walker) as Helper['walker'];
  }

  /** Returns whether a block was being shared. */
  work(): boolean {
    const round = Atomics.load(this.setup.board, Board.round);
    this.readMail();
    const isNewRound = round !== this.round;
    if (isNewRound) this.takeBatches(round);
    this.takeSpanSteps();
    return isNewRound;
  }

  /** The span stays on the board until the steps that it claims are finished. */
  private takeSpanSteps(): void {
    const { board, count: helpers } = this.setup;
    for (let count = claimSteps(board, helpers); count > 0; count = claimSteps(board, helpers)) {
      this.readMail();
      const first = Atomics.add(board, Board.nextStep, count * STEP_SIZE);
      const end = (first + count * STEP_SIZE) | 0;
      this.runner.run(this.walker.runSpan, this.scratch, first, end, board[Board.spanStart]);
      Atomics.sub(board, Board.unfinished, count);
      endNaps(board, Board.unfinished);
    }
  }

  /** What it reads here may belong to a later round, but then every claim fails. */
  private takeBatches(round: number): void {
    const { board, index, count } = this.setup;
    this.round = round;
    if (index === 0) this.followDraws();
    const split = board[Board.split];
    const home = split + Math.floor(((BATCHES - split) * index) / count);
    const end = split + Math.floor(((BATCHES - split) * (index + 1)) / count);
    for (let batch = home; batch < end; batch++) {
      if (board[Board.runEnd + batch] === 0) this.commitIfDue();
      this.attempt(batch);
    }
    // With time to spare, it works towards the thread before it.
    for (let batch = home - 1; batch > 0 && !this.commitIfDue() && this.attempt(batch); batch--);
    for (let spins = 0; this.uncommitted !== 0; spins++) {
      const word = Atomics.load(board, Board.progress);
      this.commitIfDue();
      // The engine may have lost its core, and need this one.
      if (spins > SPINS && this.uncommitted !== 0) nap(board, Board.progress, word);
    }
  }

  private followDraws(): void {
    const { round } = this;
    const { board } = this.setup;
    for (let spins = 0; ; spins++) {
      const progress = drawProgress(board, round);
      if (progress < 0 || progress >= 2 * board[Board.drawEnd]) return;
      if (attemptDraws(board, round, progress, this.renderLinks)) spins = 0;
      else if (spins > SPINS) nap(board, Board.drawn, (round + progress) | 0);
    }
  }

  private readonly renderLinks = (first: number, end: number): void =>
    void this.runner.run(this.walker.runLinks, this.scratch, first, end, 0);

  private get progress(): number {
    const count = (Atomics.load(this.setup.board, Board.progress) - this.round) | 0;
    return count < 0 ? 0 : count;
  }

  /** Renders the batch if it may. Returns false if another thread was quicker. */
  private attempt(batch: number): boolean {
    const { round } = this;
    const { board } = this.setup;
    if (!board[Board.isOffered + batch]) return true;
    if (!claim(board, batch, round)) return false;
    if (board[Board.isTimed]) this.time(this.rendering, batch, batch + 1);
    else this.render(board[Board.starts + batch], board[Board.starts + batch + 1]);
    if (board[Board.runEnd + batch] > 0) this.uncommitted |= 1 << batch;
    Atomics.or(board, Board.rendered, 1 << batch);
    endNaps(board, Board.rendered);
    return true;
  }

  private commitIfDue(): boolean {
    if (this.uncommitted === 0) return false;
    const { board } = this.setup;
    const first = this.progress;
    let end = first;
    for (; end < BATCHES && this.uncommitted & (1 << end); end++) this.uncommitted &= ~(1 << end);
    if (end === first) return false;
    if (board[Board.isTimed]) this.time(this.committing, first, end);
    else this.walker.commitSteps(0, this.scratch, board[Board.starts + first], board[Board.starts + end]);
    announceProgress(board, this.round + end);
    return true;
  }

  private time(stopwatch: Stopwatch, firstBatch: number, endBatch: number): void {
    const { board, memory } = this.setup;
    if (this.calibratedRound !== this.round) {
      this.rendering.calibrate();
      this.committing.calibrate();
      this.calibratedRound = this.round;
    }
    const floats = new Float32Array(memory.buffer);
    timeSteps(stopwatch, floats, board[Board.starts + firstBatch], board[Board.starts + endBatch]);
  }

  private get scratch(): number {
    const { board, index } = this.setup;
    return board[Board.scratch] + index * board[Board.scratchSize];
  }

  private render(first: number, end: number): void {
    const { board } = this.setup;
    const hasPutOff = this.runner.run(this.walker.runAhead, this.scratch, first, end, board[Board.isTimed]);
    if (hasPutOff) Atomics.add(board, Board.calls, 1);
  }

  private readMail(): void {
    for (; this.received !== Atomics.load(this.setup.board, Board.mail); this.received++) {
      const { entry, link } = this.port.receive() as ToHelper;
      if (entry >= this.functions.length) this.functions.grow(entry + 1);
      this.functions.set(entry, link ? this.instances.create(link).render : null);
    }
  }
}
