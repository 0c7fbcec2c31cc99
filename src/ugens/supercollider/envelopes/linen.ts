'use dsp';

import { type f32, type f64, i32, max, setDone, ugen, unit } from '../../../core/dsp/index.ts';
import { doneAction } from '../../parts/services.ts';
import { risingEdge } from '../../parts/triggers.ts';

const Stage = { attack: 0, sustain: 1, release: 2, end: 3, idle: 4 } as const;

/** A straight attack, a sustain while the gate is open, and a straight release. A gate of -1 - t releases in t seconds. */
export const Linen = ugen({
  rates: ['kr'],
  inputs: { gate: 1, attackTime: 0.01, susLevel: 1, releaseTime: 1, doneAction: 0 },
  setup({ gate, attackTime, susLevel, releaseTime, doneAction: action }) {
    const opens = risingEdge();
    let stage: i32 = gate <= -1 ? Stage.sustain : Stage.idle;
    let level: f64 = 0;
    let step: f64 = 0;
    let remaining: i32 = 0;
    const head = (next: number, target: f32, seconds: f32): void => {
      stage = next;
      remaining = max(1, i32(seconds * unit.sampleRate));
      step = (target - level) / remaining;
    };
    return () => {
      if (opens(gate)) {
        setDone(false);
        head(Stage.attack, susLevel, attackTime);
      }
      const now = stage >= Stage.end ? 0 : level;
      if (stage === Stage.attack || stage === Stage.release) {
        level += step;
        if (--remaining === 0) stage++;
      } else if (stage === Stage.sustain) {
        if (gate <= 0) head(Stage.release, 0, gate <= -1 ? -gate - 1 : releaseTime);
      } else if (stage === Stage.end) {
        stage = Stage.idle;
        setDone();
        doneAction(i32(action));
      }
      return now;
    };
  },
});
