'use dsp';

import {
  abs,
  afterBlock,
  bitsOfFloat,
  bufferAt,
  ceil,
  clip,
  controls,
  cos,
  exp,
  type Field,
  type Floats,
  f32,
  f64,
  firstSample,
  floats,
  i32,
  ints,
  kernel,
  max,
  min,
  nextPowerOfTwo,
  onBlock,
  quotient,
  records,
  risingEdge,
  type Signal,
  server,
  signal,
  signals,
  sin,
  sqrt,
  TWO_PI,
  trunc,
  ugen,
  unit,
  variableLike,
} from '../../public.ts';
import { eachInputSample, history, peakOf, samplesInBlock, sumOf } from './parts.ts';

interface Extreme {
  readonly worst: number;
  beats(a: f32, b: f32): boolean;
}

const HIGHEST: Extreme = { worst: -Infinity, beats: (a, b) => a > b };
const LOWEST: Extreme = { worst: Infinity, beats: (a, b) => a < b };

/** The extreme of some signals, and the index of the first that has it. */
const amongSignals = ({ worst, beats }: Extreme) =>
  ugen({
    inputs: { array: signals },
    outputs: 2,
    setup:
      ({ array }) =>
      () =>
        array.reduce(
          ([best, place], x, index) => [beats(x, best) ? x : best, beats(x, best) ? f32(index) : place],
          [f32(worst), f32(0)],
        ),
  });

export const ArrayMax = amongSignals(HIGHEST);
export const ArrayMin = amongSignals(LOWEST);

/** The same of a buffer's samples, while the gate is open. */
const inBuffer = ({ worst, beats }: Extreme) =>
  ugen({
    rates: ['kr'],
    inputs: { bufnum: 0, gate: 1 },
    outputs: 2,
    setup({ bufnum, gate }) {
      let best: f32 = 0;
      let place: i32 = 0;
      return () => {
        const { data } = bufferAt(bufnum);
        if (gate > 0 && data.length > 0) {
          [best, place] = [worst, 0];
          for (let at: i32 = 0; at < data.length; at++) if (beats(data[at], best)) [best, place] = [data[at], at];
        }
        return [best, f32(place)].map((value) => (data.length > 0 ? value : 0));
      };
    },
  });

export const BufMax = inBuffer(HIGHEST);
export const BufMin = inBuffer(LOWEST);

/** Makes the mean of all values since the last trigger. */
function runningMean(trig: Signal): { readonly mean: Field; add(x: f32): void } {
  const rises = risingEdge();
  const mean = variableLike(f64(0));
  let count: f64 = 0;
  onBlock(() => {
    if (rises(trig)) [mean.value, count] = [0, 0];
  });
  return {
    mean,
    add(x: f32): void {
      mean.value += (x - mean.value) / ++count;
    },
  };
}

export const AverageOutput = ugen({
  inputs: { in: signal(), trig: 0 },
  first: 'none',
  setup({ in: x, trig }) {
    const { mean, add } = runningMean(trig);
    afterBlock(() => {
      mean.value = f32(mean.value);
    });
    return () => {
      add(x);
      return mean.value;
    };
  },
});

/** The mean of |x|. */
export const TrigAvg = ugen({
  rates: ['kr'],
  inputs: { in: signal(), trig: 0 },
  setup({ in: x, trig }) {
    const { mean, add } = runningMean(trig);
    firstSample(x);
    return () => {
      eachInputSample(x, (value) => add(abs(value)));
      return mean.value;
    };
  },
});

/** The mean of |x| over `winSize` seconds. */
export const WAmp = ugen({
  rates: ['kr'],
  inputs: { in: signal(), winSize: 0.1 },
  setup({ in: x, winSize }) {
    const { values, push } = history(i32(ceil(server.sampleRate * winSize)));
    let sum: f32 = 0;
    firstSample(x);
    return () => {
      eachInputSample(x, (value) => {
        sum = sum - push(abs(value)) + abs(value);
      });
      return sum / f32(values.length);
    };
  },
});

/** The peak of |x| over the whole blocks in `numsamp` samples. */
export const Max = ugen({
  rates: ['kr'],
  inputs: { in: signal(), numsamp: 64 },
  setup({ in: x, numsamp }) {
    const { values, push } = history(quotient(i32(numsamp), server.blockSize));
    let peak: f32 = 0;
    firstSample(x);
    return () => {
      let latest: f32 = 0;
      eachInputSample(x, (value) => {
        latest = max(abs(value), latest);
      });
      const isPeakGone = push(latest) === peak && latest < peak;
      peak = isPeakGone ? peakOf(values) : max(latest, peak);
      return peak;
    };
  },
});

/** The peak of |x| over its mean, in the last `numsamps` samples. As in the original, `gate` has no effect. */
export const Crest = ugen({
  rates: ['kr'],
  inputs: { in: signal(), numsamps: 400, gate: 1 },
  setup({ in: x, numsamps }) {
    const { values, push } = history(i32(numsamps));

    firstSample(1);
    return () => {
      eachInputSample(x, (value) => push(abs(value)), samplesInBlock(x));
      const sum = sumOf(values);
      return sum === 0 ? 1 : (f32(values.length) * peakOf(values)) / sum;
    };
  },
});

const triggered = { in: signal(), trig: signal(), length: 10 };
/** Each trigger costs a walk through them. */
const MOST_TRIGGERED = 65536;

/** The mean of the last `length` samples that came with a trigger. */
export const MeanTriggered = ugen({
  inputs: triggered,
  setup({ in: x, trig, length }) {
    const { values, push } = history(min(i32(length), MOST_TRIGGERED));
    let mean: f32 = 0;
    return () => {
      if (trig > 0) {
        push(x);
        mean = sumOf(values) / values.length;
      }
      return mean;
    };
  },
});

/** Keeps an array in order while one of its values is replaced. */
const replaceSorted = kernel((sorted: Floats, old: f32, x: f32): void => {
  let at: i32 = 0;
  while (at + 1 < sorted.length && bitsOfFloat(sorted[at]) !== bitsOfFloat(old)) at++;
  for (; at > 0 && !(sorted[at - 1] <= x); at--) sorted[at] = sorted[at - 1];
  for (; at + 1 < sorted.length && !(sorted[at + 1] >= x); at++) sorted[at] = sorted[at + 1];
  sorted[at] = x;
});

export const MedianTriggered = ugen({
  inputs: triggered,
  setup({ in: x, trig, length }) {
    const { values, push } = history(min(i32(length), MOST_TRIGGERED));
    const sorted = floats(values.length);
    return () => {
      if (trig > 0) replaceSorted(sorted, push(x), x);
      return (sorted[(sorted.length - 1) >> 1] + sorted[sorted.length >> 1]) * 0.5;
    };
  },
});

const MOST_ONSETS = 200;

/** The number, mean and deviation of the intervals between the triggers of the last `windowsize` seconds. */
export const OnsetStatistics = ugen({
  rates: ['kr'],
  inputs: { input: 0, windowsize: 1, hopsize: 0.1 },
  outputs: 3,
  first: 'none',
  setup({ input, windowsize }) {
    const window = i32(windowsize / f32(unit.sampleDur));
    const onsets = ints(nextPowerOfTwo(MOST_ONSETS + 1));
    const timeOf = (onset: i32): i32 => onsets[onset & (onsets.length - 1)];
    const rises = risingEdge();
    let now: i32 = 0;
    let oldest: i32 = 0;
    let end: i32 = 0;
    return () => {
      now++;
      while (oldest !== end && (now - timeOf(oldest) >= window || end - oldest > MOST_ONSETS)) oldest++;
      if (rises(input)) onsets[end++ & (onsets.length - 1)] = now;
      const count = max(end - oldest - 1, 0);
      const mean = count > 0 ? (timeOf(end - 1) - timeOf(oldest)) / count : 0;
      let squares: f64 = 0;
      for (let at: i32 = 0; at < count; at++) {
        const deviation = timeOf(oldest + at + 1) - timeOf(oldest + at) - mean;
        squares += deviation * deviation;
      }
      return [f32(count), mean * unit.sampleDur, sqrt(squares / max(count, 1)) * unit.sampleDur];
    };
  },
});

/** The most windows of Goertzel that overlap. */
const MOST_OVERLAPS = 1024;

/** One bin of a Fourier transform, as its real and imaginary part, from a resonator that runs for `bufsize` samples. */
export const Goertzel = ugen({
  rates: ['kr'],
  inputs: { in: signal(), bufsize: 1024, freq: 0, hop: 1 },
  outputs: 2,
  first: 'none',
  setup({ in: x, bufsize, freq, hop }) {
    const block = samplesInBlock(x);
    const inBlocks = (samples: f32): i32 => max(i32(ceil(samples / block)), 1);
    const [size, stride] = [inBlocks(trunc(bufsize)), inBlocks(ceil(hop * trunc(bufsize)))];
    const length = f32(size) * block;
    const angle = (f64(TWO_PI) * i32(0.5 + (length * freq) / (unit.sampleRate * block))) / length;
    const [c, s] = [f32(cos(angle)), f32(sin(angle))];
    const resonators = records(clip(quotient(size, stride), 1, MOST_OVERLAPS), { q1: f32, q2: f32 });
    let age: i32 = 0;
    let due: i32 = 0;
    let re: f32 = 0;
    let im: f32 = 0;
    return () => {
      for (let at: i32 = 0; at < resonators.length; at++) {
        let q1: f32 = resonators[at].q1;
        let q2: f32 = resonators[at].q2;
        eachInputSample(
          x,
          (value) => {
            [q1, q2] = [2 * c * q1 - q2 + value, q1];
          },
          block,
        );
        resonators[at] = { q1, q2 };
      }
      if (++age >= (resonators.length === 1 ? size : stride)) {
        const { q1, q2 } = resonators[due];
        resonators[due] = { q1: 0, q2: 0 };
        [re, im, age, due] = [q1 - q2 * c, q2 * s, 0, (due + 1) % resonators.length];
      }
      return [re, im];
    };
  },
});

/** The likeliest of some Gaussians for a point. For each, a buffer has the mean, the inverse covariance and a weight. */
export const GaussClass = ugen({
  rates: ['kr'],
  inputs: { bufnum: 0, gate: 0, in: controls },
  first: 'none',
  setup({ bufnum, gate, in: point }) {
    const dimensions = point.length;
    const size = dimensions * (dimensions + 1) + 1;
    let winner: i32 = 0;
    return () => {
      if (gate > 0) {
        const { data, frames } = bufferAt(bufnum);
        let best: f64 = 0;
        winner = 0;
        for (let index: i32 = 0; index < quotient(frames, size); index++) {
          const model = data.part(index * size, size);
          let distance: f64 = 0;
          for (let cell: i32 = 0; cell < dimensions * dimensions; cell++) {
            const [row, column] = [quotient(cell, dimensions), cell % dimensions];
            distance += f64(point[row] - model[row]) * (point[column] - model[column]) * model[dimensions + cell];
          }
          const likelihood = model[size - 1] * exp(-0.5 * distance);
          if (likelihood > best) [best, winner] = [likelihood, index];
        }
      }
      return f32(winner);
    };
  },
});
