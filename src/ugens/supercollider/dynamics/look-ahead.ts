'use dsp';

import {
  abs,
  ceil,
  eachSample,
  f32,
  type f32x4,
  floats,
  i32,
  laneOf,
  lanewiseMax,
  max,
  min,
  onBlock,
  setVector,
  shuffle,
  signal,
  type UGen,
  ugen,
  unit,
  vectorAt,
} from '../../../core/dsp/index.ts';
import { clip } from '../../parts/math.ts';

/** More than any memory holds, and few enough that the line's length does not overflow. */
const MAX_SPAN = 2 ** 27;

const vectorOf = (a: f32, b: f32, c: f32, d: f32): f32x4 =>
  shuffle(shuffle(a, b, [0, 4, 1, 5]), shuffle(c, d, [0, 4, 1, 5]), [0, 1, 4, 5]);

/** Delays its input by two spans of `dur`. Through each, the gain moves to suit the peak of the two that follow. */
function lookAhead(gainFor: (peak: f32, level: f32) => f32): UGen {
  return ugen({
    rates: ['ar'],
    inputs: { in: signal(), level: 1, dur: 0.01 },
    setup({ in: x, level, dur }) {
      const span: i32 = max(1, i32(clip(ceil(dur * unit.sampleRate), 1, MAX_SPAN)));
      const line = floats(2 * span);
      // The block's input, which is exchanged in place for its output.
      const block = floats(unit.blockSize);
      let position: i32 = 0;
      let emptySpans: i32 = 2;
      let gain: f32 = 1;
      let step: f32 = 0;
      let peak: f32 = 0;
      let lastPeak: f32 = 0;

      const nextGain = (): f32 => {
        const now = gain;
        gain += step;
        return now;
      };
      const exchange = (from: i32, to: i32): void => {
        let index: i32 = from;
        let peaks: f32x4 = peak;
        for (; unit.frames >= 4 && index + 4 <= to; index += 4) {
          const fresh = vectorAt(block, index);
          setVector(block, index, vectorOf(nextGain(), nextGain(), nextGain(), nextGain()) * vectorAt(line, position));
          setVector(line, position, fresh);
          peaks = lanewiseMax(abs(fresh), peaks);
          position += 4;
        }
        peak = max(max(laneOf(peaks, 0), laneOf(peaks, 1)), max(laneOf(peaks, 2), laneOf(peaks, 3)));
        for (; index < to; index++) {
          const fresh = block[index];
          block[index] = nextGain() * line[position];
          line[position++] = fresh;
          peak = max(abs(fresh), peak);
        }
        // The gain may be infinite, and must not turn the opening silence into NaN.
        if (emptySpans > 0) for (index = from; index < to; index++) block[index] = 0;
      };
      const startSpan = (): void => {
        step = (gainFor(max(lastPeak, peak), level) - gain) * (1 / f32(span));
        [lastPeak, peak] = [peak, 0];
        emptySpans = max(0, emptySpans - 1);
        if (position > span) position = 0;
      };

      onBlock(() => {
        eachSample(() => {
          block[unit.sampleIndex] = x;
        });
        for (let done: i32 = 0; done < unit.frames; ) {
          const spanEnd = position < span ? span : 2 * span;
          const until = min(unit.frames, done + spanEnd - position);
          exchange(done, until);
          done = until;
          if (position === spanEnd) startSpan();
        }
      });
      return () => block[unit.sampleIndex];
    },
  });
}

export const Limiter = lookAhead((peak, level) => (peak > level ? level / peak : 1));
export const Normalizer = lookAhead((peak, level) => (peak <= 0.00001 ? 100000 * level : level / peak));
