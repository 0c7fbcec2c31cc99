import { Cue, type CueCode } from './ugens/codes.ts';

interface TimedCue {
  readonly frame: number;
  readonly code: CueCode;
  value: number;
}

/** The cues of one UGen, in the order of time. Frames count from the start of the piece. */
export class Track {
  private readonly cues: TimedCue[] = [];
  /** What the UGen holds, by code. */
  private readonly settings: number[] = [];
  private lastRun: TimedCue | undefined;

  /** A UGen starts with 0 for everything. */
  add(frame: number, code: CueCode, value: number = 0): void {
    if (value !== 0 || this.cues.length > 0) this.cues.push({ frame, code, value });
  }

  /** For a setting that the UGen never changes by itself, and so need not be told twice. */
  set(frame: number, code: CueCode, value: number): void {
    if ((this.settings[code] ?? 0) !== value) this.add(frame, code, value);
    this.settings[code] = value;
  }

  run(frame: number, frames: number): void {
    if (this.lastRun && this.lastRun.frame + this.lastRun.value === frame) this.lastRun.value += frames;
    else {
      this.lastRun = { frame, code: Cue.run, value: frames };
      this.cues.push(this.lastRun);
    }
  }

  /** What a parameter's track holds, if that is the same from `start` up to `end`. */
  steadyLevel(start: number, end: number): { value: number; isRatio: boolean } | undefined {
    const level = { value: 0, isRatio: false };
    for (const { frame, code, value } of this.cues) {
      if (frame >= end) break;
      if (frame > start) return undefined;
      if (code === Cue.value) level.value = value;
      else if (code === Cue.isRatio) level.isRatio = value > 0;
      else return undefined;
    }
    return level;
  }

  /** Adds its cues to the buffer, for a synth that lives from `start` up to `end`. Gives the index of the first. */
  writeTo(buffer: number[], start: number, end: number): number {
    const first = buffer.length;
    const write = (code: CueCode, value: number): void => {
      buffer.push(code, Math.fround(value), value - Math.fround(value) || 0);
    };
    let now = start;
    for (const { frame, code, value } of this.cues) {
      if (frame >= end) break;
      if (frame > now) write(Cue.wait, frame - now);
      now = Math.max(now, frame);
      write(code, value);
    }
    buffer.push(Cue.end);
    return first;
  }
}
