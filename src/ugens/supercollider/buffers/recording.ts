'use dsp';

import {
  clearOutputs,
  eachSample,
  type Floats,
  f32,
  i32,
  isFixed,
  onBlock,
  setDone,
  signal,
  signals,
  ugen,
  unit,
  usesOnlyBuffer,
} from '../../../core/dsp/index.ts';
import { bufferAt } from '../../parts/buffers.ts';
import { flushDenormal } from '../../parts/decay.ts';
import { slope } from '../../parts/ramps.ts';
import { hasScans, staysBetween } from '../../parts/scans.ts';
import { doneAction } from '../../parts/services.ts';
import { risingEdge } from '../../parts/triggers.ts';
import { warnOfBufferOnce } from '../../parts/warnings.ts';
import { confine, isAtEnd, isLooping } from './position.ts';

/** Makes what a writer does in a block in which its buffer does not suit it. */
function refusal(name: string, bufnum: f32, channels: number): () => void {
  const warn = warnOfBufferOnce(name, channels);
  return (): void => {
    warn(bufnum, bufferAt(bufnum).channels);
    setDone();
  };
}

/** Writes a frame at `phase`. */
export const BufWr = ugen({
  inputs: { bufnum: 0, phase: signal(), loop: 1, inputArray: signals },
  first: 'none',
  setup({ bufnum, phase, loop, inputArray }) {
    usesOnlyBuffer(bufnum);
    const refuse = refusal('BufWr', bufnum, inputArray.length);
    onBlock(() => {
      const buffer = bufferAt(bufnum);
      const isLoop = isLooping(loop);
      const fits = buffer.frames > 0 && inputArray.length <= buffer.channels;
      if (!fits) refuse();
      const data = buffer.data.part(0, fits ? buffer.data.length : 0);
      const write = (position: number): f32 => {
        const start = i32(position) * buffer.channels;
        inputArray.forEach((x, channel) => {
          data[start + channel] = flushDenormal(x);
        });
        return 0;
      };
      if (unit.frames > 1 && hasScans() && staysBetween(phase, 0, f32(buffer.frames - 2))) {
        eachSample(() => write(phase));
        return;
      }
      eachSample(() => {
        if (isAtEnd(phase, buffer, isLoop)) setDone();
        return write(confine(phase, buffer, isLoop));
      });
    });
  },
});

/** Each frame becomes input × recLevel + frame × preLevel. The sign of `run` is the direction. */
export const RecordBuf = ugen({
  inputs: {
    bufnum: 0,
    offset: 0,
    recLevel: 1,
    preLevel: 0,
    run: 1,
    loop: 1,
    trigger: 1,
    doneAction: 0,
    inputArray: signals,
  },
  first: 'none',
  setup({ bufnum, offset, recLevel, preLevel, run, loop, trigger, doneAction: action, inputArray }) {
    usesOnlyBuffer(bufnum);
    const refuse = refusal('RecordBuf', bufnum, inputArray.length);
    const rises = risingEdge();
    // Then even NaN is overwritten.
    const replaces = isFixed(recLevel) && isFixed(preLevel) && recLevel === 1 && preLevel === 0;
    let frame: i32 = i32(offset);
    let newGain: f32 = recLevel;
    let oldGain: f32 = preLevel;
    onBlock(() => {
      const { data, frames, channels } = bufferAt(bufnum);
      const fits = frames > 0 && channels === inputArray.length;
      const isLoop = isLooping(loop);
      const step: i32 = !fits ? 0 : run > 0 ? 1 : run < 0 ? -1 : 0;
      const [newSlope, oldSlope] = [slope(newGain, recLevel), slope(oldGain, preLevel)];
      const goRound = (): void => {
        if (isLoop) frame = frame < 0 ? frames - 1 : frame >= frames ? 0 : frame;
      };
      if (fits) {
        if (rises(trigger)) {
          setDone(false);
          frame = i32(offset);
        }
        goRound();
      } else refuse();
      const record = (target: Floats, at: i32): f32 => {
        inputArray.forEach((x, channel) => {
          const index = at * inputArray.length + channel;
          target[index] = flushDenormal(replaces ? x : x * newGain + target[index] * oldGain);
        });
        if (!isFixed(recLevel)) newGain += newSlope;
        if (!isFixed(preLevel)) oldGain += oldSlope;
        return 0;
      };
      const canRecord = (): boolean => step !== 0 && (isLoop || (step > 0 ? frame < frames : frame > 0));
      if (!canRecord()) {
        clearOutputs();
      } else if (unit.frames > 1 && step > 0 && frame >= 0 && frame < frames - unit.frames) {
        const stretch =
          inputArray.length === 1 ? data.window(frame, unit.frames) : data.part(frame * inputArray.length);
        eachSample(() => record(stretch, unit.sampleIndex));
        frame += unit.frames;
      } else {
        eachSample(() => {
          if (!canRecord()) return 0;
          record(data, frame);
          frame += step;
          goRound();
          return 0;
        });
      }
      if (fits && frame >= frames) {
        setDone();
        if (i32(action) !== 0) doneAction(i32(action));
      }
    });
  },
});
