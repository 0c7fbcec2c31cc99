'use dsp';

import {
  controls,
  cos,
  exp,
  f32,
  f64,
  i32,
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
import { lerp, PI } from '../../parts/math.ts';
import { Shape } from './segment.ts';

/** The level at a `position` from 0 to 1 in a segment. */
function levelIn(shape: i32, curvature: f32, from: f32, to: f32, position: f32): f32 {
  const quarter = f64(PI / 2) * position;
  const inRoots = (root: (level: f32) => f64): f64 => lerp(root(from), root(to), position);
  switch (shape) {
    case Shape.step:
    case Shape.hold:
      return to;
    case Shape.exponential:
      return from * pow(to / from, position);
    case Shape.sine:
      return lerp(from, to, 0.5 - 0.5 * cos(2 * quarter));
    case Shape.welch:
      return from < to ? lerp(from, to, sin(quarter)) : lerp(to, from, sin(PI / 2 - quarter));
    case Shape.squared: {
      const root = inRoots(sqrt);
      return root * root;
    }
    case Shape.cubed: {
      const root = inRoots((level) => pow(level, 0.3333333));
      return root * root * root;
    }
  }
  if (shape !== Shape.curve || curvature === 0) return lerp(from, to, position);
  return lerp(from, to, (f64(1) - exp(position * curvature)) / (f64(1) - exp(curvature)));
}

/** Looks an envelope up at a time. `stages` holds a duration, a shape, a curvature and a level for each. */
export const IEnvGen = ugen({
  inputs: { index: signal(), offset: 0, initialLevel: 0, stageCount: 0, totalDuration: 0, stages: controls },
  check: ({ inputs }) => (inputs.length >= 9 ? undefined : 'needs an envelope with at least one stage'),
  setup(inputs) {
    const [offset, initialLevel] = [f32(inputs.offset), f32(inputs.initialLevel)];
    const stages = records(inputs.stages.length >> 2, { duration: f32, shape: i32, curvature: f32, level: f32 });
    for (let at: i32 = 0; at < stages.length; at++) {
      const [duration, shape, curvature, level] = [0, 1, 2, 3].map((field) => inputs.stages[4 * at + field]);
      // scsynth drops the curvature's fraction.
      stages[at] = { duration, shape: i32(shape), curvature: i32(curvature), level };
    }
    let time: f32 = 0;
    let found: f32 = 0;
    let level: f32 = 0;

    /** A hold gives what was found the time before. */
    const lookUp = routine((): f32 => {
      const before = found;
      found = time >= inputs.totalDuration ? stages[stages.length - 1].level : initialLevel;
      if (time >= inputs.totalDuration || time <= 0) return found;
      let at: i32 = -1;
      let end: f32 = 0;
      let pastEnd: f32 = time;
      while (time >= end && at < stages.length - 1) {
        at++;
        end += stages[at].duration;
        pastEnd -= stages[at].duration;
      }
      const { duration, shape, curvature, level: to } = stages[at];
      found = levelIn(
        shape,
        curvature,
        at > 0 ? stages[at - 1].level : initialLevel,
        to,
        (pastEnd + duration) / duration,
      );
      return shape === Shape.hold ? before : found;
    });

    onBlock(() => {
      level = found;
    });
    return () => {
      if (unit.isStarting || inputs.index !== time) {
        time = unit.isStarting && !server.follows('3.14') ? inputs.index - offset : max(inputs.index - offset, 0);
        level = lookUp();
      }
      return level;
    };
  },
});
