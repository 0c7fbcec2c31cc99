'use dsp';

// A block of sound through a delay line, with or without feedback.
import {
  abs,
  eachSample,
  type Floats,
  type f32,
  floats,
  i32,
  isFixed,
  isSignal,
  type Signal,
  times,
  unit,
} from '../../../core/dsp/index.ts';
import { flushDenormal } from '../../parts/decay.ts';
import { interpolate } from '../../parts/frames.ts';
import { delayInSamples, tuner } from './tuning.ts';

/** From the input and what comes out of the line: what goes into the line, and the output. */
export type Circuit = (x: f32, delayed: f32, feedback: f32) => [stored: f32, y: f32];

export const plain: Circuit = (x, delayed) => [x, delayed];

export const comb: Circuit = (x, delayed, feedback) => [flushDenormal(x + feedback * delayed), delayed];

export const allpass: Circuit = (x, delayed, feedback) => {
  const stored = flushDenormal(x + feedback * delayed);
  return [stored, delayed - feedback * stored];
};

export interface Line {
  readonly samples: Floats;
  /** How many of them are used: a power of two. */
  readonly size: i32;
  readonly longestDelay: f32;
  /** Whether it starts as silence. */
  readonly isClean: boolean;
}

interface LineInputs {
  readonly in: Signal;
  readonly delaytime: Signal;
  readonly decaytime?: Signal;
}

/** Four samples are computed at once, and none of their points may be among them. */
const SHORTEST_PARALLEL_DELAY = 5;

/** Returns the code for a block. */
export function circulate(circuit: Circuit, points: number, line: Line, inputs: LineInputs): () => void {
  const { in: x, delaytime, decaytime = 0 } = inputs;
  let position: i32 = 0;
  // Until then, what lies before position 0 counts as silence.
  let isFilled = false;
  // scsynth's two plain cubic delays have quirks. DelayC allows a delay of one sample, and BufDelayC turns linear once
  // it is full, if its delay time is a signal.
  const pointsNow = (): i32 =>
    points === 4 && circuit === plain && !line.isClean && isSignal(delaytime) && isFilled ? 2 : points;
  const shortest = (): f32 => (pointsNow() === 4 && !(circuit === plain && line.isClean) ? 2 : 1);
  /** scsynth's cubic allpasses hold back the direct sound too, until the first echo. */
  const isMuted = (now: i32, whole: i32): boolean =>
    circuit === allpass && points === 4 && !isFilled && now < whole - 1;
  const tuning = tuner(delaytime, decaytime, {
    inSamples: (seconds) => delayInSamples(seconds, shortest(), line.longestDelay),
    feedbackSteps: points === 1 ? 'with the delay' : 'before',
    isRunning: () => line.size > 0,
  });

  const sampleBySample = (): void =>
    eachSample(() => {
      const { delay, feedback } = tuning.next();
      const [now, whole, mask] = [position++, i32(delay), line.size - 1];
      if (circuit === plain) line.samples[now & mask] = x;
      const at = (offset: number): f32 => {
        const value = line.samples[(now - whole - offset) & mask];
        return isFilled || now - whole >= offset ? value : 0;
      };
      const [stored, y] = circuit(x, interpolate(pointsNow(), delay - whole, at), feedback);
      if (circuit !== plain) line.samples[now & mask] = stored;
      return isMuted(now, whole) ? 0 : y;
    });

  /** Whether the block can be written in one piece, and read in one piece at all delays between two. */
  const isUnbroken = (least: i32, most: i32): boolean => {
    const { blockSize } = unit;
    const [write, oldest] = [position & (line.size - 1), (position - most - 2) & (line.size - 1)];
    const fits = write + blockSize <= line.size && oldest + most - least + blockSize + 3 <= line.size;
    const isReadable = line.isClean ? !isMuted(position, most) : isFilled || position >= most + 2;
    return fits && isReadable && most + 2 < line.size;
  };
  const blockAt = (start: i32): Floats => line.samples.window(start & (line.size - 1), unit.blockSize);

  const steadily = (): void => {
    const { delay, feedback } = tuning.now();
    const whole = i32(delay);
    const target = blockAt(position);
    const taps = times(4, (age) => blockAt(position - whole + 1 - age));
    eachSample(() => {
      const delayed = interpolate(points, delay - whole, (offset) => taps[offset + 1][unit.sampleIndex]);
      const [stored, y] = circuit(x, delayed, feedback);
      target[unit.sampleIndex] = stored;
      return y;
    });
    position += unit.blockSize;
  };

  const canGlide = unit.blockSize % 4 === 0 && !isSignal(delaytime) && !(isFixed(delaytime) && isFixed(decaytime));
  const pending = floats(canGlide ? unit.blockSize : 0);
  /** A delay of more than a block reads nothing that the block writes, so all the writing can wait. */
  const gliding = (): void => {
    const start = position - (points >> 1);
    eachSample(() => {
      const { delay, feedback } = tuning.next();
      const whole = i32(delay);
      const piece = line.samples.window((start + unit.sampleIndex - whole) & (line.size - 1), points);
      const delayed = interpolate(points, delay - whole, (offset) => piece[(points >> 1) - offset]);
      const [stored, y] = circuit(x, delayed, feedback);
      pending[unit.sampleIndex] = stored;
      return y;
    });
    const target = blockAt(position);
    eachSample(() => {
      target[unit.sampleIndex] = pending[unit.sampleIndex];
    });
    position += unit.blockSize;
  };

  const inQuickestWay = (): void => {
    const { delay } = tuning.now();
    // Each step of a ramp can be rounded by half a unit in the last place.
    const reach = abs(tuning.travel()) + delay * unit.blockSize * 2 ** -23 + 1;
    const [whole, least, most] = [i32(delay), i32(delay - reach), i32(delay + reach)];
    if (tuning.isSteady() && whole >= SHORTEST_PARALLEL_DELAY && isUnbroken(whole, whole)) steadily();
    else if (canGlide && least > unit.blockSize && isUnbroken(least, most)) gliding();
    else sampleBySample();
  };

  return (): void => {
    if (unit.blockSize % 4 === 0 && !isSignal(delaytime)) inQuickestWay();
    else sampleBySample();
    isFilled = isFilled || position >= line.samples.length;
  };
}
