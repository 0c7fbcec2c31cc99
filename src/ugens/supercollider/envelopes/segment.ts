'use dsp';

// One segment of an envelope. Each shape is a recurrence that needs a step or two for each sample.
import {
  abs,
  ceil,
  cos,
  eachSample,
  exp,
  type f32,
  f64,
  type i32,
  max,
  output,
  pow,
  sin,
  sqrt,
  strided,
  unit,
} from '../../../core/dsp/index.ts';
import { integerPower, PI } from '../../parts/math.ts';
import { simdGrowth, simdLine } from '../../parts/ramps.ts';

/** Numbered as in sclang's Env. */
export const Shape = {
  step: 0,
  linear: 1,
  exponential: 2,
  sine: 3,
  welch: 4,
  curve: 5,
  squared: 6,
  cubed: 7,
  hold: 8,
} as const;

export interface Segment {
  level: f64;
  shape: i32;
  /**
   * Heads for `end` in `length` samples, which a curve rounds up unless `isExact`. It changes `level` where the shape
   * starts with a jump.
   */
  begin(end: f64, length: f64, curvature: f64, isExact?: boolean): void;
  /** Gives the level, and advances it by one sample. */
  next(): f32;
  /** Writes a whole block in which the segment does not end. Returns false if its shape has no quick way. */
  fillBlock(): boolean;
}

/** `canBe` tells the shapes that the envelope may have; the code for the others is left out. */
export function segment(initial: f64, canBe: (shape: number) => boolean): Segment {
  let level: f64 = initial;
  let shape: i32 = Shape.hold;
  let growth: f64 = 0;
  let centre: f64 = 0;
  let y1: f64 = 0;
  let y2: f64 = 0;
  const is = (candidate: number): boolean => (candidate === Shape.linear || canBe(candidate)) && shape === candidate;

  const stepCurve = (): void => {
    y1 *= growth;
    level = centre - y1;
  };

  function begin(end: f64, length: f64, curvature: f64, isExact: boolean = false): void {
    if (length === 1 || (is(Shape.curve) && abs(curvature) < 0.001)) shape = Shape.linear;
    if (is(Shape.step)) {
      level = end;
    } else if (is(Shape.linear)) {
      growth = (end - level) / length;
    } else if (is(Shape.exponential)) {
      growth = pow(end / level, 1 / length);
    } else if (is(Shape.sine)) {
      const angle = PI / length;
      growth = 2 * cos(angle);
      centre = (end + level) * 0.5;
      y1 = (end - level) * 0.5;
      y2 = y1 * sin(PI * 0.5 - angle);
      level = centre - y1;
    } else if (is(Shape.welch)) {
      const angle = (PI * 0.5) / length;
      const rises = end >= level;
      growth = 2 * cos(angle);
      centre = rises ? level : end;
      y1 = rises ? 0 : level - end;
      y2 = rises ? -sin(angle) * (end - level) : cos(angle) * (level - end);
      level = centre + y1;
    } else if (is(Shape.curve)) {
      y1 = (end - level) / (1 - exp(curvature));
      centre = level + y1;
      growth = exp(curvature / (isExact ? length : ceil(length)));
    } else if (is(Shape.squared)) {
      y1 = sqrt(level);
      growth = (sqrt(end) - y1) / length;
    } else if (is(Shape.cubed)) {
      y1 = pow(level, 1 / 3);
      growth = (pow(end, 1 / 3) - y1) / length;
    }
  }

  const stepWave = (): void => {
    [y1, y2] = [growth * y1 - y2, y1];
  };

  function next(): f32 {
    const now = level;
    if (is(Shape.linear)) {
      level += growth;
    } else if (is(Shape.curve)) {
      stepCurve();
    } else if (is(Shape.exponential)) {
      level *= growth;
    } else if (is(Shape.sine) || is(Shape.welch)) {
      stepWave();
      level = is(Shape.sine) ? centre - y1 : centre + y1;
    } else if (is(Shape.squared)) {
      y1 += growth;
      level = y1 * y1;
    } else if (is(Shape.cubed)) {
      y1 = max(y1 + growth, 0);
      level = y1 * y1 * y1;
    }
    return now;
  }

  function fillBlock(): boolean {
    let isFilled = true;
    if (shape === Shape.step || shape === Shape.hold) {
      eachSample(() => level);
    } else if (unit.isSimd && is(Shape.linear)) {
      const [start, step] = [level, growth];
      eachSample(() => simdLine(start, step));
      level += unit.blockSize * growth;
    } else if (unit.isSimd && is(Shape.exponential)) {
      const [start, ratio] = [level, growth];
      eachSample(() => simdGrowth(start, ratio));
      level *= integerPower(growth, unit.blockSize);
    } else if (is(Shape.curve)) {
      const [first, start, ratio] = [level, y1, growth];
      const powers = [start, start * ratio, start * ratio * ratio, start * ratio * ratio * ratio] as const;
      eachSample(() => centre - strided(powers, 'mul', integerPower(ratio, 4), f64));
      output()[0] = first;
      y1 *= integerPower(ratio, unit.blockSize);
      level = centre - y1;
    } else if (is(Shape.sine) || is(Shape.welch)) {
      const sign: f64 = is(Shape.sine) ? -1 : 1;
      eachSample(() => {
        const now = level;
        stepWave();
        level = centre + sign * y1;
        return now;
      });
    } else {
      isFilled = false;
    }
    return isFilled;
  }

  return {
    get level(): f64 {
      return level;
    },
    set level(value: f64) {
      level = value;
    },
    get shape(): i32 {
      return shape;
    },
    set shape(value: i32) {
      shape = value;
    },
    begin,
    next,
    fillBlock,
  };
}
