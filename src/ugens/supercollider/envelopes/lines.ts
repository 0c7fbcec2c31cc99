'use dsp';

import {
  eachSample,
  type f32,
  type f64,
  firstSample,
  i32,
  max,
  onBlock,
  pow,
  type Signal,
  server,
  setDone,
  ugen,
  unit,
} from '../../../core/dsp/index.ts';
import { integerPower } from '../../parts/math.ts';
import { simdGrowth, simdLine } from '../../parts/ramps.ts';
import { doneAction } from '../../parts/services.ts';

interface Course {
  /** Gives the level, and advances it by one sample. */
  next(): f32;
  /** The same for a whole block, in scsynth's SIMD form. */
  fillBlock(): void;
}

/** Follows a course for `length` samples, and then reports that it is done. */
function follow(length: i32, end: f32, action: Signal, course: Course): void {
  let remaining: i32 = length;
  onBlock(() => {
    if (remaining === 0) {
      eachSample(() => end);
    } else if (unit.isSimd && remaining > unit.blockSize) {
      course.fillBlock();
      remaining -= unit.blockSize;
    } else {
      eachSample(() => {
        if (remaining === 0) return end;
        remaining--;
        return course.next();
      });
      if (remaining === 0) {
        setDone();
        doneAction(i32(action));
      }
    }
  });
}

/** Before 3.14, the first block began a step along. */
const skipsStart = (): boolean => !server.follows('3.14');

const lengthOf = (dur: f64): i32 => i32(dur * unit.sampleRate + 0.5);

export const Line = ugen({
  inputs: { start: 0, end: 1, dur: 1, doneAction: 0 },
  setup(inputs) {
    const start: f64 = inputs.start;
    const end: f32 = inputs.end;
    const length = lengthOf(inputs.dur);
    const step = length === 0 ? 0 : (end - start) / max(1, length);
    let level: f64 = length === 0 ? end : skipsStart() ? start + step : start;
    firstSample(level);
    follow(max(1, length), end, inputs.doneAction, {
      next(): f32 {
        const now = level;
        level += step;
        return now;
      },
      fillBlock(): void {
        const from = level;
        eachSample(() => simdLine(from, step));
        level += unit.blockSize * step;
      },
    });
  },
});

export const XLine = ugen({
  inputs: { start: 1, end: 2, dur: 1, doneAction: 0 },
  setup(inputs) {
    const start: f64 = inputs.start;
    const end: f32 = inputs.end;
    const length = lengthOf(inputs.dur);
    const ratio = pow(end / start, 1 / length);
    let level: f64 = length === 0 ? end : skipsStart() ? start * ratio : start;
    firstSample(length === 0 ? end : start);
    follow(length, end, inputs.doneAction, {
      next(): f32 {
        const now = level;
        level *= ratio;
        return now;
      },
      fillBlock(): void {
        const from = level;
        eachSample(() => simdGrowth(from, ratio));
        level *= integerPower(ratio, unit.blockSize);
      },
    });
  },
});
