'use dsp';

// Delay lines that are read and written a run of samples at a time, four samples to an instruction.
import {
  chunks,
  eachChunk,
  type Floats,
  type f32,
  floats,
  type i32,
  kernel,
  max,
  min,
  setVector,
  vectorAt,
} from '../../../core/dsp/index.ts';
import { flush, flushLanes } from '../../parts/math.ts';
import { copyFloats, fillFloats } from '../../parts/runs.ts';

type Exchange = (x: number, old: number) => [kept: number, y: number];

/** Goes round a line from `start`, trading each of `samples` with what the line holds there. Gives where it ends. */
function exchange(line: Floats, start: i32, samples: Floats, trade: Exchange): i32 {
  let position: i32 = start;
  for (let done: i32 = 0; done < samples.length && position < line.length; ) {
    const [cells, run] = [line.part(position), samples.part(done)];
    const count = min(cells.length, run.length);
    eachChunk([chunks(cells, 4), chunks(run, 4)], ([cell, sample]) => {
      const [kept, y] = trade(vectorAt(sample, 0), vectorAt(cell, 0));
      setVector(cell, 0, flushLanes(kept));
      setVector(sample, 0, y);
    });
    for (let at: i32 = count & ~3; at < count; at++) {
      const [kept, y] = trade(run[at], cells[at]);
      [cells[at], run[at]] = [flush(kept), y];
    }
    done += count;
    position = position + count < line.length ? position + count : 0;
  }
  return position;
}

const writeLine = kernel(
  (line: Floats, start: i32, samples: Floats): i32 => exchange(line, start, samples, (x) => [x, x]),
);

const passAll = kernel(
  (line: Floats, start: i32, samples: Floats, gain: f32): i32 =>
    exchange(line, start, samples, (x, delayed) => {
      const inner = x - delayed * gain;
      return [inner, delayed + inner * gain];
    }),
);

const readLine = kernel((line: Floats, start: i32, delay: i32, samples: Floats): void => {
  let position: i32 = start;
  for (let done: i32 = 0; done < samples.length && position < line.length; ) {
    const index = position < delay ? position - delay + line.length : position - delay;
    const isInside = index >= 0 && index < line.length;
    const run = samples.part(
      done,
      min(line.length - position, isInside ? line.length - index : index < 0 ? -index : 1),
    );
    if (isInside) copyFloats(run, line.part(index));
    else fillFloats(run, 0);
    done += max(run.length, 1);
    position = position + run.length < line.length ? position + run.length : 0;
  }
});

export interface BlockLine {
  /** What was written `delay` samples before each of the next. A delay beyond the length wraps, or finds silence. */
  read(delay: i32, samples: Floats): void;
  /** The same for the samples that have just been written. */
  readBack(delay: i32, samples: Floats): void;
  write(samples: Floats): void;
  /** How long ago the samples that a delay finds were written. */
  age(delay: i32): i32;
}

export function blockLine(length: i32): BlockLine {
  const memory = floats(length);
  let position: i32 = 0;
  let before: i32 = 0;
  return {
    read: (delay: i32, samples: Floats): void => readLine(memory, position, delay, samples),
    readBack: (delay: i32, samples: Floats): void => readLine(memory, before, delay, samples),
    write(samples: Floats): void {
      [before, position] = [position, writeLine(memory, position, samples)];
    },
    age: (delay: i32): i32 => (delay > length ? delay - length : delay > 0 ? delay : length + delay),
  };
}

/** Makes a Schroeder allpass, which works in place. */
export function allpass(length: i32, gain: f32): (samples: Floats) => void {
  const memory = floats(length);
  let position: i32 = 0;
  return (samples: Floats): void => {
    position = passAll(memory, position, samples, gain);
  };
}
