'use dsp';

// Sounds that a buffer's numbers describe.
import {
  bufferAt,
  ceil,
  f32,
  f64,
  floor,
  i32,
  lerp,
  max,
  min,
  onBlock,
  perBlock,
  randomUnit,
  sampleAt,
  setDone,
  signal,
  times,
  ugen,
  unit,
  wrap,
} from '../../public.ts';

/** A surface of `xsize` by `ysize` samples, read at a place from 0 to 1 on each axis. It wraps. */
export const WaveTerrain = ugen({
  rates: ['ar'],
  inputs: { bufnum: 0, x: signal(), y: signal(), xsize: 100, ysize: 100 },
  first: 'none',
  setup({ bufnum, x, y, xsize, ysize }) {
    const heights = perBlock(() => bufferAt(bufnum).data);
    const axis = (place: f32, size: i32): [i32, i32, f32] => {
      const position = wrap(place, 0, 1) * f32(size);
      const index = i32(position) % size;
      return [index, (index + 1) % size, position - f32(index)];
    };
    return () => {
      const [width, depth] = [xsize, ysize].map((size) => i32(f64(size) + 0.0001));
      const [[left, right, across], [near, far, along]] = [axis(x, width), axis(y, depth)];
      const side = (column: i32): f32 => lerp(heights[width * near + column], heights[width * far + column], along);
      return f64(width) * depth > heights.length ? 0 : lerp(side(left), side(right), across);
    };
  },
});

/** Every `gap` samples, an impulse with the buffer's next probability. Its first sample says how many there are. */
export const Sieve1 = ugen({
  inputs: { bufnum: 0, gap: 2, alternate: 1 },
  first: 'none',
  setup({ bufnum, gap, alternate }) {
    const [number, turn] = [f32(bufnum), i32(alternate) === 1 ? f32(-1) : 1];
    const sieve = perBlock(() => bufferAt(number).data);
    let age: f32 = 0;
    let place: i32 = 0;
    let size: i32 = 1;
    let sign: f32 = turn;
    return () => {
      const interval = f64(max(gap, 1));
      let y: f32 = 0;
      if (age >= interval && sieve.length > 1) {
        age -= interval * floor(age / interval);
        if (++place === size) [place, size] = [0, min(i32(sieve[0]), sieve.length - 1)];
        sign *= turn;
        y = randomUnit() < sieve[place + 1] ? sign : 0;
      }
      age += 1;
      return y;
    };
  },
});

/** The comparisons that SortBuf may make for each sample that it plays. */
const MOST_COMPARISONS = 4096;

/** Loops a buffer, and before each round takes `sortrate` steps of a bubble sort in it. */
export const SortBuf = ugen({
  rates: ['ar'],
  inputs: { bufnum: 0, sortrate: 10, reset: 0 },
  first: 'none',
  setup({ bufnum, sortrate, reset }) {
    const number = bufnum;
    const data = perBlock(() => bufferAt(number).data);
    let unsorted: i32 = data.length;
    let bubble: i32 = 1;
    let place: i32 = 1;
    onBlock(() => {
      if (reset > 0.5) [unsorted, bubble] = [data.length, 1];
    });
    return () => {
      const steps = place === 0 ? i32(min(f64(sortrate), min(f64(data.length) * MOST_COMPARISONS, 2 ** 24))) : 0;
      for (let step: i32 = 0; step < steps && unsorted > 0; step++) {
        const [a, b] = [data[bubble - 1], data[bubble]];
        if (a > b) [data[bubble - 1], data[bubble]] = [b, a];
        if (++bubble >= unsorted) [unsorted, bubble] = [unsorted - 1, 1];
      }
      const y = data[place];
      place = place + 1 < data.length ? place + 1 : 0;
      return y;
    };
  },
});

/** A sampler: it loops between two frames while the gate is open, and then plays on to the buffer's end. */
export const LoopBuf = ugen({
  rates: ['ar'],
  inputs: { bufnum: 0, rate: 1, gate: 1, startPos: 0, startLoop: 0, endLoop: 0, interpolation: 2 },
  outputs: 'any',
  first: 'none',
  setup({ bufnum, rate, gate, startPos, startLoop, endLoop, interpolation }) {
    const buffer = perBlock(() => bufferAt(bufnum));
    const isUsable = perBlock(() => buffer.data.length > 0 && buffer.channels >= unit.outputs);
    const loop = perBlock(() => {
      const last = f32(buffer.frames - 1);
      const [a, b] = [startLoop, endLoop].map((frame) => (frame >= last + 1 ? last : max(frame, 0)));
      const [start, end] = [min(a, b), max(a, b)];
      const isShort = end - start < 1;
      return {
        start: isShort && end >= last ? end - 1 : start,
        end: isShort && end < last ? start + 1 : end,
        length: max(end - start, 1),
      };
    });
    let position: f64 = startPos;
    let isOpen = false;
    let isReleased = false;
    onBlock(() => {
      if (!isUsable) return setDone();
      if (gate > 0 && !isOpen) {
        position = startPos;
        setDone(false);
      }
      if (gate > 0 !== isOpen) [isOpen, isReleased] = [!isOpen, isOpen];
    });
    const keepInside = (): void => {
      const isForwards = rate >= 0;
      const edge = isReleased ? (isForwards ? f32(buffer.frames) : 0) : isForwards ? loop.end : loop.start;
      const excess = isForwards ? position - edge : edge - position;
      if (!(excess > 0)) return;
      if (isReleased) setDone();
      position = isReleased ? edge : position - (isForwards ? loop.length : -loop.length) * ceil(excess / loop.length);
    };
    return () => {
      if (isUsable) keepInside();
      const [now, points] = [position, i32(interpolation)];
      position += isUsable ? rate : 0;
      return times(unit.outputs, (channel) =>
        isUsable ? sampleAt(buffer as never, channel, now, points === 2 || points === 4 ? points : 1, true) : 0,
      );
    };
  },
});
