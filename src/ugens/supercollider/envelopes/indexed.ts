'use dsp';

import {
  controls,
  cos,
  eachSample,
  exp,
  f32,
  f64,
  i32,
  isSignal,
  max,
  onBlock,
  pow,
  records,
  routine,
  server,
  signal,
  sin,
  sqrt,
  ugen,
  unit,
} from '../../../core/dsp/index.ts';
import { powf } from '../../../core/maths/floats.ts';
import { lerp, PI } from '../../parts/math.ts';
import { Shape } from './segment.ts';

const STAGE = { duration: f32, shape: i32, curvature: f32, from: f32, to: f32, first: f64, last: f64 };
type Stage = Readonly<Record<keyof typeof STAGE, number>>;

/** The slow parts of a shape: the roots of its levels, or else 1 - e ^ (position × curvature) at its ends. */
function endsOf(shape: i32, curvature: f32, levels: readonly f32[]): f64[] {
  if (shape === Shape.squared) return levels.map((level) => f64(sqrt(level)));
  if (shape === Shape.cubed) return levels.map((level) => f64(pow(level, 0.3333333)));
  return [f64(0), f64(1) - exp(curvature)];
}

/** The level at a `position` from 0 to 1 in a stage. */
function levelIn(stage: Stage, position: f32): f32 {
  const { shape, curvature, from, to } = stage;
  const quarter = f64(PI / 2) * position;
  const root = (): f64 => lerp(stage.first, stage.last, position);
  switch (shape) {
    case Shape.step:
    case Shape.hold:
      return to;
    case Shape.exponential:
      return from * powf(to / from, position);
    case Shape.sine:
      return lerp(from, to, 0.5 - 0.5 * cos(2 * quarter));
    case Shape.welch:
      return from < to ? lerp(from, to, sin(quarter)) : lerp(to, from, sin(PI / 2 - quarter));
    case Shape.squared:
      return root() * root();
    case Shape.cubed:
      return root() * root() * root();
  }
  if (shape !== Shape.curve || curvature === 0) return lerp(from, to, position);
  return lerp(from, to, (f64(1) - exp(position * curvature)) / stage.last);
}

/** Looks an envelope up at a time. `stages` holds a duration, a shape, a curvature and a level for each. */
export const IEnvGen = ugen({
  inputs: { index: signal(), offset: 0, initialLevel: 0, stageCount: 0, totalDuration: 0, stages: controls },
  check: ({ inputs }) => (inputs.length >= 9 ? undefined : 'needs an envelope with at least one stage'),
  setup(inputs) {
    const [offset, initialLevel] = [f32(inputs.offset), f32(inputs.initialLevel)];
    const stages = records(inputs.stages.length >> 2, STAGE);
    for (let at: i32 = 0; at < stages.length; at++) {
      const [duration, shapeNumber, exactCurvature, to] = [0, 1, 2, 3].map((field) => inputs.stages[4 * at + field]);
      // scsynth drops the curvature's fraction.
      const [shape, curvature] = [i32(shapeNumber), f32(i32(exactCurvature))];
      const from = at > 0 ? stages[at - 1].to : initialLevel;
      const [first, last] = endsOf(shape, curvature, [from, to]);
      stages[at] = { duration, shape, curvature, from, to, first, last };
    }
    let time: f32 = 0;
    let found: f32 = 0;
    let level: f32 = 0;

    /** A hold gives what was found the time before. */
    const lookUp = routine((): f32 => {
      const before = found;
      found = time >= inputs.totalDuration ? stages[stages.length - 1].to : initialLevel;
      if (time >= inputs.totalDuration || time <= 0) return found;
      let at: i32 = -1;
      let end: f32 = 0;
      let pastEnd: f32 = time;
      while (time >= end && at < stages.length - 1) {
        at++;
        end += stages[at].duration;
        pastEnd -= stages[at].duration;
      }
      const { duration, shape } = stages[at];
      found = levelIn(stages[at], (pastEnd + duration) / duration);
      return shape === Shape.hold ? before : found;
    });

    onBlock(() => {
      level = found;
    });
    const next = (): f32 => {
      if (unit.isStarting || inputs.index !== time) {
        time = unit.isStarting && !server.follows('3.14') ? inputs.index - offset : max(inputs.index - offset, 0);
        level = lookUp();
      }
      return level;
    };
    if (isSignal(inputs.index) || unit.blockSize === 1) return next;
    // With the same index, all samples after the first are equal.
    onBlock(() => {
      const first = next();
      const others = unit.frames > 1 ? next() : first;
      eachSample(() => (unit.sampleIndex === 0 ? first : others));
    });
    return undefined;
  },
});
