// Holds a live stage's commands until shortly before their time, since scsynth has room for 2,048 bundles that wait.
import { messageOf } from '../../../core/engine/errors.ts';
import type { Messages, Note } from '../backend.ts';
import type { Venue } from './venue.ts';

export interface Cue {
  readonly time: number;
  readonly messages: Messages;
  readonly note?: Note;
  readonly isStart?: boolean;
}

interface Life {
  /** When the server starts it, which is later than it should if its def was slow to load. Undefined until it is sent. */
  begun?: number;
  isOver: boolean;
  ended?: Promise<void>;
  resolve?(): void;
}

/** What follows a start that was late keeps so much of its distance, or the gate could close before it has opened. */
const KEPT_SECONDS = 0.05;

export class Outbox {
  /** The notes that have neither ended nor been dropped. */
  readonly notes = new Set<Note>();
  private readonly venue: Venue;
  private readonly lives = new WeakMap<Note, Life>();
  /** In the order of their times, and at one time in the order in which they came. */
  private cues: Cue[] = [];

  constructor(venue: Venue) {
    this.venue = venue;
  }

  get isEmpty(): boolean {
    return this.cues.length === 0;
  }

  add(cue: Cue): void {
    const { cues } = this;
    if (cue.note && cue.isStart) {
      this.lives.set(cue.note, { isOver: false });
      this.notes.add(cue.note);
    }
    let [low, high] = [0, cues.length];
    while (low < high) {
      const middle = (low + high) >> 1;
      if (cues[middle].time <= cue.time) low = middle + 1;
      else high = middle;
    }
    cues.splice(low, 0, cue);
  }

  ended(note: Note): Promise<void> {
    const life = this.lifeOf(note);
    life.ended ??= new Promise((resolve) => {
      if (life.isOver) resolve();
      else life.resolve = resolve;
    });
    return life.ended;
  }

  /** The notes that these cues would have started count as ended. */
  drop(isDropped: (cue: Cue) => boolean): void {
    const dropped = new Set(this.cues.filter(isDropped));
    this.cues = this.cues.filter((cue) => !dropped.has(cue));
    for (const { note, isStart } of dropped) if (note && isStart) this.end(note);
  }

  /** Sends the cues up to `until`, but for those of notes whose defs are loading. `zero` is when time 0 sounds. */
  flush(until: number, zero: number): void {
    const count = this.cues.findIndex(({ time }) => time > until);
    const due = this.cues.splice(0, count < 0 ? this.cues.length : count);
    const held = due.filter((cue) => !this.dispatch(cue, zero));
    if (held.length > 0) this.cues = [...held, ...this.cues];
  }

  /** Gives false if the cue has to wait. */
  private dispatch(cue: Cue, zero: number): boolean {
    const { note, isStart, time } = cue;
    const { venue } = this;
    if (!note) {
      this.send(cue, zero + time);
      return true;
    }
    const life = this.lifeOf(note);
    if (life.isOver) return true;
    if (!isStart) {
      if (life.begun === undefined) return false;
      const least = life.begun + Math.min(time - note.start, KEPT_SECONDS);
      this.send(cue, life.begun > zero + note.start ? Math.max(zero + time, least) : zero + time);
      return true;
    }
    const { state } = venue.loadingOf(note.def);
    if (state === 'pending') return false;
    life.begun = Math.max(zero + time, venue.host.clock.now());
    if (state === 'loaded' && this.send(cue, zero + time)) venue.follow(note, life.begun, () => this.end(note));
    else this.end(note);
    return true;
  }

  private send({ messages, note }: Cue, reading: number): boolean {
    const { session, host } = this.venue;
    try {
      const list = messages();
      if (list.length > 0) session.sendAt(host.clock.tagOf(reading), list);
      return true;
    } catch (error) {
      host.log(`ERROR: ${note ? `synthdef '${note.def.def.name}': ` : ''}${messageOf(error)}`);
      return false;
    }
  }

  private end(note: Note): void {
    const life = this.lifeOf(note);
    life.isOver = true;
    life.resolve?.();
    this.notes.delete(note);
  }

  private lifeOf(note: Note): Life {
    return this.lives.get(note) as Life;
  }
}
