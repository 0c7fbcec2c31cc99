'use dsp';

import { type f32, type i32, type Signal, trunc } from '../../../core/dsp/index.ts';

/** In beats a second. */
export const INITIAL_TEMPO = 2;

export const fractionOf = (beats: f32): f32 => beats - trunc(beats);

export interface BeatClock {
  /** The tracker's own phase, in beats, which runs on while the outputs are locked. */
  phase(): f32;
  set(phase: f32, tempo: f32, beatsPerBlock: f32): void;
  /** Runs for a block. Gives triggers for quarter, eighth and sixteenth notes, the tempo and the phase. */
  tick(): f32[];
}

/** The outputs of a beat tracker. While `lock` is on, they keep their tempo and ignore it. Make it in `setup`. */
export function beatClock(lock: Signal, initialBeatsPerBlock: f32): BeatClock {
  let tracked: f32 = 0;
  let trackedTempo: f32 = INITIAL_TEMPO;
  let trackedStep: f32 = initialBeatsPerBlock;
  let played: f32 = 0;
  let playedTempo: f32 = INITIAL_TEMPO;
  let playedStep: f32 = initialBeatsPerBlock;
  /** How many of this beat's later sixteenths have sounded. Each sounds once, even if the phase is set back. */
  let sounded: i32 = 0;
  return {
    phase: (): f32 => tracked,
    set(phase: f32, tempo: f32, beatsPerBlock: f32): void {
      [tracked, trackedTempo, trackedStep] = [phase, tempo, beatsPerBlock];
    },
    tick(): f32[] {
      tracked += trackedStep;
      if (lock < 0.5) [played, playedTempo, playedStep] = [tracked, trackedTempo, trackedStep];
      else played += playedStep;
      if (tracked >= 1) tracked -= 1;
      const unwrapped = played;
      const isBeat = played >= 1;
      if (isBeat) [played, sounded] = [played - 1, 0];
      const before = sounded;
      while (sounded < 3 && played >= 0.25 * (sounded + 1)) sounded++;
      const triggers = [isBeat, isBeat || (before < 2 && sounded >= 2), isBeat || sounded > before];
      return [...triggers.map((isDue): f32 => (isDue ? 1 : 0)), playedTempo, unwrapped];
    },
  };
}
