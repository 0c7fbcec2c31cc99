'use dsp';

// One writer and any number of readers share a mono buffer. The writer's output holds the bits of its position.
import {
  bitsOfFloat,
  clearOutputs,
  eachSample,
  type Floats,
  f32,
  f64,
  floatFromBits,
  i32,
  isFixed,
  isSignal,
  onBlock,
  type Signal,
  setDone,
  signal,
  ugen,
  unit,
  usesOnlyBuffer,
} from '../../../core/dsp/index.ts';
import { bufferAt } from '../../parts/buffers.ts';
import { flushDenormal } from '../../parts/decay.ts';
import { interpolate } from '../../parts/frames.ts';
import { slope } from '../../parts/ramps.ts';

/** Added to those bits. In scsynth they are a denormal's, which a bus or a buffer would zero here. */
const LEAST_NORMAL = 1 << 23;

/** Runs `use` in each block in which the buffer has one channel. Other blocks are silent. */
function withLine(buffer: Signal, use: (line: Floats) => void): void {
  onBlock(() => {
    const { data, channels } = bufferAt(buffer);
    if (channels === 1) return use(data);
    setDone();
    clearOutputs();
  });
}

/** As in scsynth, whole groups of four samples after the last group of sixteen keep what they held. */
function clear(line: Floats): void {
  for (let index: i32 = 0; index < line.length; index++) {
    if (index < (line.length & ~15) || index >= (line.length & ~3)) line[index] = 0;
  }
}

export const DelTapWr = ugen({
  inputs: { buffer: 0, in: signal() },
  setup({ buffer, in: x }) {
    usesOnlyBuffer(buffer);
    let position: i32 = 0;
    withLine(buffer, (line) => {
      if (unit.isStarting) clear(line);
      eachSample(() => {
        const now: i32 = position < line.length ? position : 0;
        line[now] = flushDenormal(x);
        position = now + 1;
        return floatFromBits(now + LEAST_NORMAL);
      });
    });
  },
});

/** For a position that is at most one turn away. */
function round(position: number, length: i32): number {
  return position < 0 ? position + length : position >= length ? position - length : position;
}

/** `interp` is the number of points: 2, 4 or else 1. */
export const DelTapRd = ugen({
  inputs: { buffer: 0, phase: 0, delTime: signal(), interp: 1 },
  setup({ buffer, phase, delTime, interp }) {
    const points: i32 = i32(interp) === 2 || i32(interp) === 4 ? i32(interp) : 1;
    const inSamples = (): f32 => delTime * f32(unit.sampleRate);
    let delay: f32 = inSamples();
    withLine(buffer, (line) => {
      const bits = bitsOfFloat(phase);
      const written: i32 = bits >= LEAST_NORMAL ? bits - LEAST_NORMAL : bits;
      const [isSteady, step] = [isFixed(delTime) || delay === inSamples(), slope(delay, inSamples())];
      // scsynth splits a position before the buffer's start towards zero, unless it first brings it round.
      const steadyPosition = round(i32(f64(written) - delay), line.length);
      const steadyFraction: f32 = f64(written) - delay - i32(f64(written) - delay);
      const readAt = (index: i32, fraction: f32): f32 =>
        interpolate(points, fraction, (offset) => line[round(index + offset, line.length)]);
      const isInOnePiece = steadyPosition >= 1 && steadyPosition <= line.length - unit.frames - 2;
      if (isSignal(delTime) || !isSteady) {
        eachSample(() => {
          const behind = f64(written + unit.sampleIndex) - (isSignal(delTime) ? delTime * unit.sampleRate : delay);
          const position = points === 4 && !isSignal(delTime) ? behind : round(behind, line.length);
          if (!isSignal(delTime)) delay += step;
          return readAt(i32(position), position - i32(position));
        });
      } else if (unit.frames > 1 && isInOnePiece) {
        const runs = [-1, 0, 1, 2].map((offset) => line.window(steadyPosition + offset, unit.frames));
        eachSample(() => interpolate(points, steadyFraction, (offset) => runs[offset + 1][unit.sampleIndex]));
      } else {
        eachSample(() => readAt(steadyPosition + unit.sampleIndex, steadyFraction));
      }
    });
  },
});
