// Fills in the times that a script leaves out, and puts all its steps in one line.
import type { Compound, Event, Script, Step } from './script.ts';

export interface TimedStep {
  readonly step: Step;
  /** From the start of the script. */
  readonly atMs: number;
  /** For how long from then it books its carrier's voice, if it does. */
  bookedMs: number | undefined;
}

const isModulator = ({ generator }: Step): boolean => generator.carrier !== undefined;

/** A step with no time of its own lasts as long as its longest modulator, if that is longer than the default. */
function settleTime(step: Step, keepsImplicit: boolean = false): number {
  const { time } = step;
  let longest = time.ms;
  for (const { steps } of step.lists) for (const inner of steps) longest = Math.max(longest, settleTime(inner));
  if (!time.isFixed) {
    time.ms = longest;
    if (!keepsImplicit) time.isImplicit = isModulator(step);
  }
  time.sweepMs = time.ms;
  return time.ms;
}

class Timeline {
  readonly steps: TimedStep[] = [];

  /** Places an event with its compound steps, and gives the length of it all. */
  add(event: Event, atMs: number): { timed: TimedStep; length: number } {
    const { step, compounds, isGapshift } = event;
    const timed: TimedStep = { step, atMs, bookedMs: undefined };
    this.steps.push(timed);
    let length = settleTime(step, isGapshift);
    const outlastsModulators = !isModulator(step) && (step.time.isFixed || isGapshift);
    for (const compound of compounds) {
      const own = this.addCompound(compound, event, atMs);
      if (!outlastsModulators || !isModulator(compound.first)) length = Math.max(length, own);
    }
    if (!isModulator(step) && compounds.length > 0) timed.bookedMs = length;
    return { timed, length };
  }

  private addCompound({ first, rest }: Compound, origin: Event, startMs: number): number {
    let [previous, followsGapshift] = [first.time, origin.isGapshift];
    let [sinceStart, lastLength] = [0, 0];
    for (const event of rest) {
      const { time } = event.step;
      time.isRenewed = true;
      if (!time.isFixed) [time.ms, time.isImplicit] = [previous.ms, previous.isImplicit];
      sinceStart += event.delay ?? previous.ms;
      // What has no time of its own before a gapshift is a rest.
      if (!event.isGapshift) previous.isImplicit = false;
      else if (!previous.isFixed && !followsGapshift)
        Object.assign(previous, { ms: 0, isImplicit: false, isFixed: true });
      lastLength = this.add(event, startMs + sinceStart).length;
      [previous, followsGapshift] = [time, event.isGapshift];
    }
    return sinceStart + lastLength;
  }

  /** Gives the time at which the next group begins. */
  addGroup(events: readonly Event[], startMs: number, nextDelay: number): number {
    let [atMs, endMs] = [startMs, startMs];
    const placed = events.map((event) => {
      atMs += event.delay ?? 0;
      const { timed, length } = this.add(event, atMs);
      if (!isModulator(event.step) && event.step.time.isRenewed) timed.bookedMs = length;
      endMs = Math.max(endMs, atMs + (timed.bookedMs ?? 0));
      return timed;
    });
    // In saugns, a delay just after the `|` also counts from the last event before it.
    const filledUntil = Math.max(endMs, atMs + nextDelay);
    for (const timed of placed) {
      const { time } = timed.step;
      if (time.isFixed || isModulator(timed.step)) continue;
      time.ms = time.sweepMs = filledUntil - timed.atMs;
      if (timed.bookedMs !== undefined) timed.bookedMs = Math.max(timed.bookedMs, time.ms);
    }
    return endMs;
  }
}

/** In the order of time. The first steps of modulators stay in their lists. */
export function timeSteps({ groups }: Script): TimedStep[] {
  const timeline = new Timeline();
  let atMs = 0;
  for (const [index, events] of groups.entries()) {
    atMs = timeline.addGroup(events, atMs, groups[index + 1]?.[0].delay ?? 0);
  }
  return timeline.steps.sort((a, b) => a.atMs - b.atMs);
}
