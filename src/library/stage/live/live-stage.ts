// A stage with a clock. What it plays at time t sounds `latency` after its `now` has reached t.
import { messageOf } from '../../../core/engine/errors.ts';
import type { Message } from '../../../core/pieces/messages.ts';
import { RING_OUT } from '../../../core/pieces/score.ts';
import type { SynthDef } from '../../../core/synthdef/types.ts';
import { soon } from '../../globals.ts';
import { type Backend, clearingOf, endingOf, type Messages, type Note } from '../backend.ts';
import type { DefShelf, Shelved } from '../def-shelf.ts';
import type { Log, StageFiles } from '../host.ts';
import type { Allotment, Kind, Pools } from '../pools.ts';
import { makesSound } from '../ports.ts';
import type { BufferContents } from '../sounds.ts';
import { createStage, type StageParts, withMembers } from '../stage.ts';
import type { PieceStage } from '../types.ts';
import { fillBuffer } from './buffers.ts';
import type { Clock } from './host.ts';
import { type Cue, Outbox } from './outbox.ts';
import type { Venue } from './venue.ts';

/** Commands leave this long before `now` reaches them. With the latency, a script may block for 0.18 s unheard. */
const LOOKAHEAD = 0.1;
const TICK = 0.02;
/** `now` stands still for code that runs in one go, so that its notes start together, but not for longer than this. */
const LONGEST_INSTANT = 0.05;
/** How long the notes of a stage that has been replaced can still use its buses and buffers. */
const AFTERLIFE = 30;

export class LiveStage implements Backend {
  readonly stage: PieceStage;
  readonly files: StageFiles;
  readonly log: Log;
  readonly defs: DefShelf;
  readonly pools: Pools;
  private readonly venue: Venue;
  private readonly clock: Clock;
  private readonly parts: StageParts;
  private readonly outbox: Outbox;
  private readonly startsItself: boolean;
  /** Those that have not been freed. */
  private readonly allotments = new Set<Allotment>();
  /** Defs and buffers that are on their way. Before the start, time waits for them. */
  private readonly loads = new Set<Promise<unknown>>();
  /** The clock's reading when `now` is 0. Undefined before the start. */
  private origin: number | undefined;
  private instant: number | undefined;
  private lastTime = 0;
  /** When another stage takes over. */
  private endTime = Infinity;
  private cancelTick: (() => void) | undefined;
  private isOpening = false;
  private isFlushPlanned = false;
  private isClosed = false;

  /** If it does not start itself, all that is played on it waits for `takeOver`. */
  constructor(venue: Venue, startsItself: boolean) {
    this.venue = venue;
    this.startsItself = startsItself;
    ({ files: this.files, log: this.log, clock: this.clock } = venue.host);
    ({ defs: this.defs, pools: this.pools } = venue);
    this.outbox = new Outbox(venue);
    this.parts = createStage(this, () => this.elapsed() - venue.host.latency);
    const load = async (...defs: SynthDef[]): Promise<void> => {
      await Promise.all(defs.map((def) => this.awaiting(venue.loadingOf(this.defs.find(def).shelved).over)));
    };
    this.stage = withMembers({ load }, this.parts.stage);
    venue.session.onEnd(() => this.abandon());
  }

  get isLoading(): boolean {
    return this.loads.size > 0;
  }

  /** Whether it has nothing more to play, and its last sound has had time to die away. */
  get isOver(): boolean {
    const isSounding = [...this.outbox.notes].some(({ layer, def }) => layer === 'sources' && makesSound(def.def));
    if (isSounding) this.lastTime = Math.max(this.lastTime, this.elapsed());
    return this.parts.loops.isIdle && this.outbox.isEmpty && this.elapsed() > this.lastTime + RING_OUT;
  }

  /** The clock's reading at which the stage's time 0 sounds. */
  get zero(): number | undefined {
    return this.origin === undefined ? undefined : this.origin + this.venue.host.latency;
  }

  now(): number {
    if (this.origin === undefined) this.planTick(0);
    const elapsed = Math.max(0, this.elapsed());
    if (this.instant === undefined) {
      soon(() => {
        this.instant = undefined;
      });
    }
    if (this.instant === undefined || elapsed - this.instant > LONGEST_INSTANT) this.instant = elapsed;
    return this.instant;
  }

  nodeId(): number {
    return this.venue.nodeId();
  }

  prepare(def: Shelved): void {
    this.wake();
    const { state, over } = this.venue.loadingOf(def);
    if (state === 'failed') throw new Error(`synthdef '${def.def.name}' did not load`);
    if (state === 'pending') void this.awaiting(over);
  }

  start(note: Note, message: (group: number) => Message): void {
    this.post({ time: note.start, note, isStart: true, messages: () => [message(this.venue.groupOf(note.layer))] });
    if (note.start >= this.endTime) this.outbox.drop((cue) => cue.note === note);
  }

  send(time: number, messages: Messages, note?: Note): void {
    if (note && !this.outbox.notes.has(note)) return;
    this.post({ time, messages, note });
  }

  ended(note: Note): Promise<void> {
    // A version that has been replaced is left waiting, or one that plays note after note would spin.
    return note.start >= this.endTime ? new Promise(() => {}) : this.outbox.ended(note);
  }

  fill(opening: Promise<BufferContents>): ReturnType<Backend['fill']> {
    const fill = async (): ReturnType<Backend['fill']> => {
      const contents = await opening;
      await this.settled();
      const allotment = this.allot('buffer', 1);
      try {
        return { allotment, sampleRate: await fillBuffer(this.venue, allotment.index, contents) };
      } catch (error) {
        this.giveBack(allotment);
        throw error;
      }
    };
    return this.awaiting(fill());
  }

  allot(kind: Kind, size: number): Allotment {
    this.checkOpen();
    const allotment = this.pools.take(kind, size);
    this.allotments.add(allotment);
    return allotment;
  }

  async settled(): Promise<void> {
    this.checkOpen();
    await this.venue.open();
  }

  /** Its numbers are only used again once the server has let go of them. */
  free(allotment: Allotment, at: number | undefined): void {
    if (this.isClosed || !this.allotments.delete(allotment)) return;
    const time = Math.max(at ?? this.stage.now, allotment.lastUse);
    this.post({ time, messages: () => clearingOf(allotment) });
    const giveBack = (): Message[] => {
      this.giveBack(allotment);
      return [];
    };
    this.post({ time: time + this.venue.host.latency + 2 * LOOKAHEAD, messages: giveBack });
  }

  wake(): void {
    this.checkOpen();
    if (!this.venue.share && !this.isOpening) {
      this.isOpening = true;
      this.awaiting(this.venue.open()).catch((error) => {
        if (!this.isClosed) this.log(`ERROR: the stage could not log in: ${messageOf(error)}`);
        this.isOpening = false;
        this.outbox.drop(() => true);
        this.parts.loops.stopAll(0);
      });
    }
    this.planTick(0);
  }

  /** Makes the loops' first bar, and waits for its defs. Tells whether no pattern has failed. */
  async rehearse(): Promise<boolean> {
    const { loops, tempo } = this.parts;
    await this.allLoaded();
    loops.advance(tempo.timeOfBar(1));
    await this.allLoaded();
    const hasFailed = [...this.outbox.notes].some(({ def }) => this.venue.loadingOf(def).state === 'failed');
    return loops.failures === 0 && !hasFailed;
  }

  /** Starts: at once, or at the reading at which the stage before it retires. */
  takeOver(origin: number | undefined): void {
    this.origin = origin ?? this.clock.now();
    this.planTick(0);
  }

  /** For a stage that has not started, and never will. */
  discard(): void {
    this.endTime = 0;
    this.outbox.drop(() => true);
    void this.allLoaded().then(() => {
      for (const allotment of this.allotments) {
        if (this.venue.share && !this.venue.session.isClosed) this.venue.session.sendNow(clearingOf(allotment));
        this.giveBack(allotment);
      }
    });
  }

  /** Stops the loops, and sends all else that it holds. */
  async close(): Promise<void> {
    this.parts.loops.stopAll(0);
    await this.allLoaded();
    if (this.isClosed) return;
    this.origin ??= this.clock.now();
    this.flush(Infinity);
    this.abandon();
  }

  /** Ends at its next bar line, and gives the clock's reading at which its `now` reaches that. */
  retire(): number | undefined {
    if (this.origin === undefined) return undefined;
    const { loops, tempo } = this.parts;
    const unsent = this.elapsed() + LOOKAHEAD + TICK;
    // One that has yet to start gives up its place.
    const end = unsent < 0 ? 0 : loops.isIdle ? unsent : tempo.timeOfBar(tempo.barFrom(unsent));
    this.endTime = end - TICK / 1000;
    loops.stopAll(end);
    this.outbox.drop(
      ({ time, note, isStart }) => time >= this.endTime && note !== undefined && (isStart || !note.isOfLoop),
    );
    for (const note of this.outbox.notes) {
      // An effect on a bus of its own can ring out, as it hears nothing of the next stage.
      const ringsOut = note.layer === 'effects' && note.hasBus && !note.def.ports.has('gate');
      if (!note.isOfLoop) this.send(end + (ringsOut ? RING_OUT : 0), () => endingOf(note), note);
    }
    for (const allotment of this.allotments) this.free(allotment, end + AFTERLIFE);
    return this.origin + end;
  }

  private abandon(): void {
    this.isClosed = true;
    this.cancelTick?.();
    this.outbox.drop(() => true);
  }

  private checkOpen(): void {
    if (this.isClosed) throw new Error('the client is closed');
  }

  private giveBack(allotment: Allotment): void {
    this.allotments.delete(allotment);
    this.pools.giveBack(allotment);
  }

  private elapsed(): number {
    return this.origin === undefined ? 0 : this.clock.now() - this.origin;
  }

  private awaiting<Result>(load: Promise<Result>): Promise<Result> {
    const forget = (): void => {
      this.loads.delete(load);
      if (this.origin !== undefined) this.planFlush();
    };
    if (!this.loads.has(load)) load.then(forget, forget);
    this.loads.add(load);
    return load;
  }

  private async allLoaded(): Promise<void> {
    while (this.isLoading) await Promise.allSettled(this.loads);
  }

  private post(cue: Cue): void {
    if (this.isClosed && cue.note && !cue.isStart) return;
    this.wake();
    this.outbox.add(cue);
    this.lastTime = Math.max(this.lastTime, cue.time);
    this.planFlush();
  }

  private planFlush(): void {
    if (this.isFlushPlanned) return;
    this.isFlushPlanned = true;
    soon(() => {
      this.isFlushPlanned = false;
      this.flush(this.elapsed() + LOOKAHEAD);
    });
  }

  private flush(until: number): void {
    const { zero } = this;
    if (zero !== undefined && this.venue.share && !this.isClosed) this.outbox.flush(until, zero);
  }

  private planTick(seconds: number): void {
    if (this.isClosed || (this.origin === undefined && !this.startsItself)) return;
    this.cancelTick ??= this.clock.after(seconds, () => {
      try {
        this.tick();
      } finally {
        this.cancelTick = undefined;
        if (this.origin === undefined || !this.parts.loops.isIdle || !this.outbox.isEmpty) this.planTick(TICK);
      }
    });
  }

  private tick(): void {
    const { loops } = this.parts;
    if (this.origin === undefined) {
      if (!this.isLoading) loops.advance(LOOKAHEAD);
      if (this.isLoading) return;
      this.origin = this.clock.now();
    }
    const now = this.elapsed();
    const missed = loops.advance(now + LOOKAHEAD, now - this.venue.host.latency);
    if (missed > 0) this.log(`WARNING: the script was held up, so its loops have left out ${missed} notes`);
    this.flush(now + LOOKAHEAD);
  }
}
