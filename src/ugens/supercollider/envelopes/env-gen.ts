'use dsp';

import {
  afterFirst,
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
  server,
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

    const followsAudioGate = unit.isAudio && isSignal(gate);
    // Since 3.14 a stage keeps its fraction of a sample. It ends short of its level, and the next makes up the time.
    const keepsTime = server.follows('3.14');

    let endLevel: f64 = inputs.initialLevel * levelScale + levelBias;
    const current = segment(i32(shapes[0]) === Shape.hold ? f64(levels[0]) : endLevel, canBe);
    let stage: i32 = NOT_STARTED;
    let remaining: i32 = 0;
    let lastGate: f32 = 0;
    let isReleased = false;
    let isResting = false;
    let carried: f64 = 0;
    let hasEnded = false;
    let isLanding = false;
    // An envelope that shapes the whole note would keep the synth's lags awake.
    if (!isFixed(gate) && constantOf(inputs.doneAction) === 0)
      settlesWhen(() => isResting && !(keepsTime && isLanding));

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
      const own: f64 = (forced < 0 ? durations[stage] * inputs.timeScale : forced) * unit.sampleRate;
      const length = keepsTime ? own + carried : own;
      remaining = max(1, i32(length));
      current.shape = keepsTime && remaining === 1 ? Shape.linear : i32(shapes[stage]);
      current.begin(endLevel, keepsTime ? max(1, length) : remaining, curvatures[stage], keepsTime);
      if (keepsTime) carried = forced < 0 ? length - remaining : 0;
      if (current.shape === Shape.hold) current.level = previousEnd;
      if (forced >= 0) current.level = levelBefore;
    });

    const rest = (jumps: boolean): void => {
      isResting = true;
      remaining = FOR_EVER;
      current.shape = SUSTAIN;
      if (jumps) current.level = endLevel;
    };

    const setEnded = (isEnded: boolean): void => {
      setDone(isEnded);
      if (keepsTime) hasEnded = isEnded;
    };

    const nextStage = routine((): void => {
      const loopNode = i32(inputs.loopNode);
      if (stage + 1 >= i32(inputs.stageCount)) {
        rest(!keepsTime);
        setEnded(true);
        doneAction(i32(inputs.doneAction));
      } else if (stage + 1 !== i32(inputs.releaseNode) || isReleased) {
        stage++;
        beginStage(-1);
      } else if (loopNode >= 0 && loopNode < i32(inputs.stageCount)) {
        stage = loopNode;
        beginStage(-1);
      } else {
        rest(true);
      }
    });

    const moveOn = (after: i32, releases: boolean): void => {
      [stage, remaining, isReleased] = [after, 0, releases];
      if (keepsTime) carried = 0;
    };

    const followGate = (): void => {
      if (isFixed(gate) && !unit.isStarting) return;
      if (lastGate <= 0 && gate > 0) {
        moveOn(-1, false);
        setEnded(false);
      } else if (gate <= -1 && lastGate > -1) {
        [stage, isReleased] = [i32(inputs.stageCount - 1), true];
        beginStage(-gate - 1);
      } else if (lastGate > 0 && gate <= 0 && releaseNode >= 0 && !isReleased) {
        moveOn(releaseNode - 1, true);
      }
      lastGate = gate;
    };

    const nextSample = (): f32 => {
      const isDue = remaining <= 0;
      if (isDue) nextStage();
      remaining--;
      const now = current.next();
      // The last level is reached a sample after the end, and with an audio-rate gate never.
      if (keepsTime && !followsAudioGate) {
        isLanding = hasEnded && (isDue || !unit.isAudio) && current.level !== endLevel;
        if (isLanding) current.level = endLevel;
      }
      return now;
    };

    // Since 3.14 the first sample is taken back, but not the done flag or the length of the stage that it began.
    if (server.follows('3.14')) {
      const levelsAtStart = [current.level, endLevel];
      afterFirst(() => {
        [current.level, endLevel] = levelsAtStart;
        [current.shape, stage, lastGate, isReleased, carried] = [Shape.hold, NOT_STARTED, 0, false, 0];
        remaining++;
        if (isFixed(gate)) followGate();
      });
    }

    if (followsAudioGate) {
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
