'use dsp';

import {
  clearOutputs,
  constantOf,
  eachSample,
  f32,
  f64,
  i32,
  isSignal,
  onBlock,
  output,
  perBlock,
  type Signal,
  setDone,
  signal,
  times,
  trunc,
  ugen,
  unit,
} from '../../../core/dsp/index.ts';
import { type Buffer, bufferAt } from '../../parts/buffers.ts';
import { innerFrame, innerFrames, isInner, MAX_INNER_CHANNELS, misfittedFrames, sampleAt } from '../../parts/frames.ts';
import { staysBetween, withShortCut } from '../../parts/scans.ts';
import { doneAction } from '../../parts/services.ts';
import { risingEdge } from '../../parts/triggers.ts';
import { warnOfBufferOnce } from '../../parts/warnings.ts';
import { confine, isAtEnd, isLooping } from './position.ts';

/** The buffer in each block, with one warning if it does not suit the unit's outputs. */
function bufferToPlay(name: string, bufnum: Signal): Buffer {
  const buffer = perBlock(() => bufferAt(bufnum));
  const warn = warnOfBufferOnce(name, unit.outputs);
  onBlock(() => {
    if (buffer.channels !== unit.outputs) warn(bufnum, buffer.channels);
  });
  return buffer;
}

/** Mono and stereo files are often taken for each other, so for those outputs that has a quick way too. */
const MOST_MISFITTED = 2;

/** Plays at `rate` frames a sample, with cubic interpolation. A trigger jumps to `startPos`. */
export const PlayBuf = ugen({
  inputs: { bufnum: 0, rate: signal(1), trigger: signal(1), startPos: 0, loop: 0, doneAction: 0 },
  outputs: 'any',
  first: 'none',
  setup({ bufnum, rate, trigger, startPos, loop, doneAction: action }) {
    const buffer = bufferToPlay('PlayBuf', bufnum);
    const rises = risingEdge();
    let position: f64 = startPos;
    let hasEnded = false;
    const followTrigger = (): void => {
      if (rises(trigger)) [position, hasEnded] = [startPos, false];
    };
    const nextFrame = (): f32[] => {
      const isLoop = isLooping(loop);
      if (isSignal(trigger)) followTrigger();
      hasEnded = hasEnded || isAtEnd(position, buffer, isLoop);
      const now = confine(position, buffer, isLoop);
      position = now + rate;
      return times(unit.outputs, (channel) => sampleAt(buffer, channel, now, 4, isLoop));
    };
    /** At a steady rate, most blocks meet no end of the buffer. The others keep to a plain loop, which is less code. */
    const playSteadily = (): void => {
      const [start, step] = [position, f64(rate)];
      const end = start + unit.blockSize * step;
      const fits = buffer.channels === unit.outputs;
      if ((fits || unit.outputs <= MOST_MISFITTED) && isInner(buffer, start, end)) {
        const run = { start, rate: step, from: 0, count: unit.blockSize };
        if (unit.outputs > MOST_MISFITTED || fits) eachSample(innerFrames(buffer.data, unit.outputs, 4, run));
        else eachSample(misfittedFrames(buffer, unit.outputs, run));
        position = end;
        return;
      }
      const isStuck = !isLooping(loop) && start >= buffer.frames - 1 && step >= 0;
      for (let index: i32 = 0; index < (isStuck ? 1 : unit.blockSize); index++) {
        nextFrame().forEach((y, channel) => {
          output(channel)[index] = y;
        });
      }
      if (!isStuck) return;
      const last = times(unit.outputs, (channel) => output(channel)[0]);
      eachSample(() => last);
    };
    const isSteady = unit.blockSize > 1 && !isSignal(rate) && !isSignal(trigger) && unit.outputs <= MAX_INNER_CHANNELS;
    onBlock(() => {
      if (buffer.frames === 0) return clearOutputs();
      if (!isSignal(trigger)) followTrigger();
      if (isSteady) playSteadily();
      else eachSample(nextFrame);
      setDone(hasEnded);
      if (hasEnded && i32(action) !== 0) doneAction(i32(action));
    });
  },
});

/** Reads at `phase`, in frames. `interpolation` is the number of points: 1, 2 or 4. */
export const BufRd = ugen({
  inputs: { bufnum: 0, phase: signal(), loop: 1, interpolation: 2 },
  outputs: 'any',
  setup({ bufnum, phase, loop, interpolation }) {
    const buffer = bufferToPlay('BufRd', bufnum);
    const points = i32(interpolation);
    const next = (): f32[] => {
      const isLoop = isLooping(loop);
      if (isAtEnd(phase, buffer, isLoop) && buffer.frames > 0) setDone();
      const position = confine(phase, buffer, isLoop);
      return times(unit.outputs, (channel) =>
        sampleAt(buffer, channel, position, unit.isStarting ? 1 : points, isLoop),
      );
    };
    const known = constantOf(points);
    if (!isSignal(phase) || known === undefined || unit.outputs > MAX_INNER_CHANNELS) return next;
    return withShortCut(
      next,
      () => buffer.channels === unit.outputs && staysBetween(phase, 1, f32(buffer.frames - 4)),
      () =>
        eachSample(() =>
          innerFrame(
            buffer.data,
            unit.outputs,
            known === 1 || known === 2 ? known : 4,
            i32(phase),
            phase - trunc(phase),
          ),
        ),
    );
  },
});
