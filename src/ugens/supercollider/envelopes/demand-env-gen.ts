'use dsp';

import {
  afterBlock,
  eachSample,
  type f32,
  type f64,
  i32,
  isAudio,
  onBlock,
  pull,
  reset,
  routine,
  signal,
  ugen,
  unit,
} from '../../../core/dsp/index.ts';
import { lastsBlock } from '../../parts/countdown.ts';
import { isNotANumber } from '../../parts/math.ts';
import { doneAction } from '../../parts/services.ts';
import { Shape, segment } from './segment.ts';

const LONGEST = 3.4028234663852886e38;

/**
 * An envelope whose segments come from streams. A gate of 1 or more runs it, one below 1 ends it after the segment,
 * and 0 holds it. A reset above 1 also jumps to the first level.
 */
export const DemandEnvGen = ugen({
  inputs: {
    ...{ level: 0, dur: 0, shape: 1, curve: 0, gate: signal(1), reset: signal(1) },
    ...{ levelScale: 1, levelBias: 0, timeScale: 1, doneAction: 0 },
  },
  setup(inputs) {
    const { gate, reset: trigger } = inputs;
    const firstLevel = pull(inputs.level);
    let endLevel: f64 = isNotANumber(firstLevel) ? 0 : firstLevel;
    const current = segment(endLevel, () => true);
    let remaining: f32 = 0;
    let curvature: f64 = 0;
    let lastTrigger: f32 = 0;
    let isOpen: boolean = gate > 0;
    let isRunning = false;
    let isEnding = false;
    // With an audio-rate gate, scsynth looks at its inputs in every sample, and pulls them in another order.
    const isSampled = (): boolean => isAudio(gate) && !unit.isStarting;

    const beginSegment = routine((index: i32, curveComesFirst: boolean): void => {
      const dur = pull(inputs.dur, index);
      if (isNotANumber(dur)) [isEnding, isRunning, remaining] = [true, false, LONGEST];
      else remaining = dur * inputs.timeScale * unit.sampleRate + remaining;
      const earlyCurve = curveComesFirst ? pull(inputs.curve, index) : 0;
      const shape = pull(inputs.shape, index);
      const curve = curveComesFirst ? earlyCurve : pull(inputs.curve, index);
      if (!isNotANumber(shape)) current.shape = i32(shape);
      if (!isNotANumber(curve)) curvature = curve;
      if (dur * 0.5 < unit.sampleDur) current.shape = Shape.linear;
      const level: f64 = pull(inputs.level, index);
      if (isNotANumber(level)) {
        [isEnding, remaining, current.shape, current.level] = [true, 0, Shape.step, endLevel];
      } else {
        endLevel = level * inputs.levelScale + inputs.levelBias;
        current.begin(endLevel, remaining <= 1 ? 1 : remaining, curvature);
      }
    });

    const restart = (index: i32): void => {
      const [early, late] = [[inputs.level], [inputs.dur, inputs.shape]];
      for (const stream of isSampled() ? early : [...early, ...late, inputs.curve]) reset(stream);
      const level = pull(inputs.level, index);
      if (trigger > 1) current.level = level;
      if (isSampled()) for (const stream of late) reset(stream);
      [isEnding, isRunning, remaining] = [false, true, 0];
    };

    const watchInputs = (): void => {
      lastTrigger = trigger;
      isOpen = gate > 0;
      isEnding ||= isOpen && gate < 1;
    };
    onBlock(() => {
      isRunning = isOpen;
    });
    afterBlock(() => {
      if (!isSampled()) watchInputs();
    });

    const next = (): f32 => {
      const index = isSampled() ? unit.sampleIndex : 0;
      if (trigger > 0 && lastTrigger <= 0) restart(index);
      if (remaining <= 0 && isRunning) {
        if (isEnding) {
          [isRunning, isEnding] = [false, false];
          doneAction(i32(inputs.doneAction));
        } else {
          beginSegment(index, isSampled());
        }
      }
      if (isRunning) {
        current.next();
        remaining--;
      }
      if (isSampled()) watchInputs();
      return current.level;
    };
    if (unit.blockSize === 1 || isAudio(gate) || isAudio(trigger)) return next;

    onBlock(() => {
      const isReset = trigger > 0 && lastTrigger <= 0;
      if (isRunning && !isReset && lastsBlock(remaining)) {
        eachSample(() => {
          current.next();
          return current.level;
        });
        remaining -= unit.frames;
      } else {
        eachSample(next);
      }
    });
    return undefined;
  },
});
