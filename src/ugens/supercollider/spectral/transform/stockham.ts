'use dsp';

// A complex FFT in Stockham's form: radix-4 passes from one array to another, which leave the result in order.
import {
  chunks,
  eachChunk,
  type Floats,
  type f32x4,
  type i32,
  kernel,
  shuffle,
  splat,
  times,
} from '../../../../core/dsp/index.ts';
import {
  difference,
  interleaved,
  type Pair,
  product,
  readGroup,
  readPairs,
  sum,
  writeGroup,
  writePairs,
} from './complex.ts';

/** The floats in a group, and in the three groups of twiddles that go with it. */
const GROUP = 8;
const TWIDDLES = 3 * GROUP;

const quarters = (array: Floats): Floats[] => times(4, (k) => array.part(k * (array.length >> 2), array.length >> 2));
const inGroups = (array: Floats): ReturnType<typeof chunks> => chunks(array, GROUP);

/** The transform of four points. */
function butterfly([a, b, c, d]: readonly Pair[]): Pair[] {
  const [evens, odds] = [sum(a, c), sum(b, d)];
  const [re, im] = difference(a, c);
  const [x, y] = difference(b, d);
  return [sum(evens, odds), [re + y, im - x], difference(evens, odds), [re - y, im + x]];
}

const turned = (points: readonly Pair[], twiddles: readonly Pair[]): Pair[] =>
  points.map((point, k) => (k === 0 ? point : product(point, twiddles[k - 1])));

function transposed([a, b, c, d]: readonly f32x4[]): f32x4[] {
  const [top, bottom] = [interleaved(a, b), interleaved(c, d)];
  return [0, 1].flatMap((half) => [
    shuffle(top[half], bottom[half], [0, 1, 4, 5]),
    shuffle(top[half], bottom[half], [2, 3, 6, 7]),
  ]);
}

/** From pairs to groups. Each lane has a twiddle of its own here, and its four results make up one group. */
function firstPass(source: Floats, target: Floats, twiddles: Floats): void {
  eachChunk(
    [chunks(target, 4 * GROUP), chunks(twiddles, TWIDDLES), ...quarters(source).map(inGroups)],
    ([to, roots, ...from]) => {
      const results = turned(
        butterfly(from.map(readPairs)),
        times(3, (k) => readGroup(roots, k)),
      );
      const [real, imaginary] = [0, 1].map((part) => transposed(results.map((result) => result[part])));
      times(4, (k) => writeGroup(to, k, [real[k], imaginary[k]]));
    },
  );
}

/** Runs of `run` floats share their twiddles. */
function middlePass(source: Floats, target: Floats, twiddles: Floats, run: number): void {
  const runs = quarters(source).map((quarter) => chunks(quarter, run));
  eachChunk([chunks(target, 4 * run), chunks(twiddles, TWIDDLES, 3 * run), ...runs], ([to, roots, ...from]) => {
    const shared = times(3, (k): Pair => [splat(roots[GROUP * k]), splat(roots[GROUP * k + 4])]);
    const step = (groups: Floats[]): void => {
      const results = turned(butterfly(times(4, (k) => readGroup(groups[k]))), shared);
      times(4, (k) => writeGroup(groups[4 + k], 0, results[k]));
    };
    const parts = [...from, ...quarters(to)];
    if (typeof run === 'number') times(run / GROUP, (group) => step(parts.map((part) => part.part(GROUP * group))));
    else eachChunk(parts.map(inGroups), step);
  });
}

/** From groups to pairs, with two or four points in each transform and no twiddles. */
function lastPass(source: Floats, target: Floats, radix: number): void {
  const length = source.length >> (radix >> 1);
  const parts = [source, target].flatMap((array) => times(radix, (k) => inGroups(array.part(k * length, length))));
  eachChunk(parts, (groups) => {
    const points = times(radix, (k) => readGroup(groups[k]));
    const results = radix === 4 ? butterfly(points) : [sum(points[0], points[1]), difference(points[0], points[1])];
    times(radix, (k) => writePairs(groups[radix + k], results[k]));
  });
}

/**
 * Transforms 16 or more pairs, a power of two. `work` is twice as long as `source`, which may be its second half.
 * `target` may be `source`.
 */
export const complexFft = kernel((source: Floats, target: Floats, twiddles: Floats, work: Floats): void => {
  const size = source.length;
  firstPass(source, work.part(0, size), twiddles);
  let start: i32 = 0;
  let run: i32 = GROUP;
  for (; run < size >> 2; run *= 4) {
    const [from, to] = [work.part(start, size), work.part(size - start, size)];
    // Short runs are written out, as a loop over them would cost as much as their arithmetic.
    if (run === GROUP) middlePass(from, to, twiddles, GROUP);
    else if (run === 4 * GROUP) middlePass(from, to, twiddles, 4 * GROUP);
    else middlePass(from, to, twiddles, run);
    start = size - start;
  }
  if (run === size >> 2) lastPass(work.part(start, size), target, 4);
  else lastPass(work.part(start, size), target, 2);
});
