import type { Change, Level } from './script.ts';
import type { Track } from './track.ts';
import { Cue, LINES, type Line } from './ugens/codes.ts';

/**
 * Follows a parameter through time, and writes the cues for its SauLine. Only the UGen knows the value itself, which
 * can depend on a modulated frequency.
 */
export class Sweep {
  private track: Track;
  private isRatio = false;
  private goal: Level | undefined;
  /** A first step sets 'lin' for all but the ends of ranges. */
  private line: Line = 'cos';
  /** In frames for which the generator has run. They count with or without a goal, since a later one uses what is left. */
  private position = 0;
  private length = 0;
  private hasTimeLeft = false;
  /** The frame at which the UGen's own count is `position`. */
  private inStepAt: number | undefined;

  constructor(track: Track, frame: number) {
    this.track = track;
    track.add(frame, Cue.value, 0);
  }

  moveTo(track: Track): void {
    this.track = track;
  }

  /** `frames` is the change's own time, if it has one. */
  change(frame: number, { start, goal, line }: Change, frames: number | undefined, defaultFrames: number): void {
    if (start) {
      this.track.add(frame, Cue.value, start.value);
      this.isRatio = start.isRatio;
    } else if (goal && this.goal) {
      this.tell(frame, this.goal);
      if (this.position < this.length) this.track.add(frame, Cue.catch);
      this.isRatio = this.goal.isRatio;
    }
    if (goal) [this.goal, this.length, this.position] = [goal, Math.max(this.length - this.position, 0), 0];
    if (frames !== undefined || !this.hasTimeLeft) this.length = frames ?? defaultFrames;
    [this.line, this.hasTimeLeft, this.inStepAt] = [line ?? this.line, true, undefined];
  }

  /** The generator runs for `frames` from `frame`. The end of a range is only `isUsed` while it has modulators. */
  advance(frame: number, frames: number, isUsed: boolean): void {
    const { track, goal } = this;
    if (goal && isUsed && goal.isRatio !== this.isRatio) {
      this.isRatio = goal.isRatio;
      track.add(frame, Cue.convert, Number(goal.isRatio));
    }
    track.set(frame, Cue.isRatio, Number(this.isRatio));
    if (goal) this.tell(frame, goal);
    else track.set(frame, Cue.length, 0);

    const left = Math.max(this.length - this.position, 0);
    if (frames < left) {
      this.position += frames;
      this.inStepAt = frame + frames;
      return;
    }
    [this.goal, this.position, this.hasTimeLeft] = [undefined, 0, false];
    if (!goal) return;
    this.isRatio = goal.isRatio;
    track.add(frame + left, Cue.value, goal.value);
    track.set(frame + left, Cue.isRatio, Number(goal.isRatio));
  }

  private tell(frame: number, goal: Level): void {
    if (this.inStepAt === frame) return;
    this.track.set(frame, Cue.goal, goal.value);
    this.track.set(frame, Cue.line, LINES.indexOf(this.line));
    this.track.set(frame, Cue.length, this.length);
    this.track.add(frame, Cue.position, this.position);
  }
}
