import { Cursor } from '../events/clock.ts';
import type { Unit } from '../events/unit.ts';
import type { Event, VoiceHandle } from '../events/values.ts';

/** A port is an f32, which counts exactly up to here. */
const LAST_CUE = 1 << 24;

/** Follows a unit's envelope or sound to its end. It keeps the voice until then, and stops it there if a StateProc says so. */
export class Ending {
  readonly cursor: Cursor;
  private readonly unit: Unit;
  private readonly proc: string;
  private cue = 0;
  private voice: VoiceHandle | undefined;

  constructor(unit: Unit, proc: string) {
    this.unit = unit;
    this.proc = proc;
    this.cursor = new Cursor(unit.network.clock);
  }

  /** Whether anything happens at the end. */
  get matters(): boolean {
    return this.voice !== undefined || this.unit.number(this.proc) !== 0;
  }

  /** A new number, which tells the unit's audio to go back to the start of its table. */
  nextCue(): number {
    this.cursor.rewind();
    this.unit.network.touch(this.unit);
    this.cue = (this.cue % LAST_CUE) + 1;
    return this.cue;
  }

  beginNote(note: Event | undefined): void {
    this.voice = note?.voice;
    this.voice?.keep(this);
  }

  /** `distance` is from the cue, in the cursor's units. */
  expect(distance: number): void {
    this.cursor.waitFor(distance, () => {
      if (this.unit.number(this.proc) === 0) this.voice?.letGo(this);
      else if (this.voice) this.voice.end();
      else this.unit.parent?.enable(false);
    });
  }
}
