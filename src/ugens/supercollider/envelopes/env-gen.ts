'use dsp';

import {
  constantOf,
  controls,
  eachSample,
  type f32,
  f64,
  i32,
  isBelow,
  isFixed,
  isSignal,
  max,
  onBlock,
  routine,
  setDone,
  settlesWhen,
  signal,
  times,
  ugen,
  unit,
} from '../../../core/dsp/index.ts';
import { doneAction, FREE_SELF, warn } from '../../parts/services.ts';
import { Shape, segment } from './segment.ts';

/** Past any last stage, so an envelope whose gate starts closed counts as done. */
const NOT_STARTED = 1_000_000_000;
const FOR_EVER = 2 ** 31 - 1;
/** Stands for the shape while the envelope waits at its release node. Unlike a hold, nothing jumps after it. */
const SUSTAIN = Shape.step;

/** `stages` holds a level, a duration, a shape and a curvature for each. A gate of -1 - t releases in t seconds. */
export const EnvGen = ugen({
  inputs: {
    ...{ gate: signal(1), levelScale: 1, levelBias: 0, timeScale: 1, doneAction: 0 },
    ...{ initialLevel: 0, stageCount: 0, releaseNode: -99, loopNode: -99, stages: controls },
  },
  check: ({ inputs }) => (inputs.length >= 13 ? undefined : 'needs an envelope with at least one stage'),
  // The gate, the done action, the counts and nodes, and each stage's shape.
  sharedBy: (index) => index === 0 || index === 4 || (index >= 6 && (index < 9 || index % 4 === 3)),
  setup(inputs) {
    const { gate, levelScale, levelBias, stages } = inputs;
    const [levels, durations, shapes, curvatures] = times(4, (field) =>
      times(stages.length >> 2, (stage) => stages[4 * stage + field]),
    );
    const knownShapes = shapes.map((shape) => (isFixed(shape) ? constantOf(i32(shape)) : undefined));
    const canBe = (shape: number): boolean => knownShapes.includes(shape) || knownShapes.includes(undefined);
    const releaseNode = i32(inputs.releaseNode);

    let endLevel: f64 = inputs.initialLevel * levelScale + levelBias;
    const current = segment(i32(shapes[0]) === Shape.hold ? f64(levels[0]) : endLevel, canBe);
    let stage: i32 = NOT_STARTED;
    let remaining: i32 = 0;
    let lastGate: f32 = 0;
    let isReleased = false;
    let isResting = false;
    // An envelope that shapes the whole note would keep the synth's lags awake.
    if (!isFixed(gate) && constantOf(inputs.doneAction) === 0) settlesWhen(() => isResting);

    /** Starts the current stage, with its own duration unless `forced` is one. */
    const beginStage = routine((forced: f64): void => {
      isResting = false;
      if (!isBelow(stage, levels.length)) {
        warn('the envelope has fewer stages than it says');
        remaining = FOR_EVER;
        doneAction(FREE_SELF);
        return;
      }
      const levelBefore = current.level;
      const previousEnd: f32 = endLevel;
      if (current.shape === Shape.hold) current.level = previousEnd;
      endLevel = levels[stage] * levelScale + levelBias;
      remaining = max(1, i32((forced < 0 ? durations[stage] * inputs.timeScale : forced) * unit.sampleRate));
      current.shape = i32(shapes[stage]);
      current.begin(endLevel, remaining, curvatures[stage]);
      if (current.shape === Shape.hold) current.level = previousEnd;
      if (forced >= 0) current.level = levelBefore;
    });

    const rest = (): void => {
      isResting = true;
      remaining = FOR_EVER;
      current.shape = SUSTAIN;
      current.level = endLevel;
    };

    const nextStage = routine((): void => {
      const loopNode = i32(inputs.loopNode);
      if (stage + 1 >= i32(inputs.stageCount)) {
        rest();
        setDone();
        doneAction(i32(inputs.doneAction));
      } else if (stage + 1 !== i32(inputs.releaseNode) || isReleased) {
        stage++;
        beginStage(-1);
      } else if (loopNode >= 0 && loopNode < i32(inputs.stageCount)) {
        stage = loopNode;
        beginStage(-1);
      } else {
        rest();
      }
    });

    const followGate = (): void => {
      if (isFixed(gate) && !unit.isStarting) return;
      if (lastGate <= 0 && gate > 0) {
        [stage, remaining, isReleased] = [-1, 0, false];
        setDone(false);
      } else if (gate <= -1 && lastGate > -1) {
        [stage, isReleased] = [i32(inputs.stageCount - 1), true];
        beginStage(-gate - 1);
      } else if (lastGate > 0 && gate <= 0 && releaseNode >= 0 && !isReleased) {
        [stage, remaining, isReleased] = [releaseNode - 1, 0, true];
      }
      lastGate = gate;
    };

    const nextSample = (): f32 => {
      if (remaining <= 0) nextStage();
      remaining--;
      return current.next();
    };

    if (unit.isAudio && isSignal(gate)) {
      return () => {
        if (!unit.isStarting && remaining <= 0) nextStage();
        followGate();
        return nextSample();
      };
    }
    onBlock(followGate);
    if (!unit.isAudio) return nextSample;
    onBlock(() => {
      if (unit.frames > 1 && remaining > unit.blockSize && current.fillBlock()) remaining -= unit.blockSize;
      else eachSample(nextSample);
    });
    return undefined;
  },
});
