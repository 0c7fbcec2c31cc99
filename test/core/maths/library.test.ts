import { describe, expect, it } from 'vitest';
import { MATH_FUNCTIONS, type MathFunction, mathsLibrary } from '../../../src/core/maths/library.ts';
import { cosineAndSine, exp, fixed, log, neighbours, ONE, over, sqrt, times } from './exact.ts';

const maths = mathsLibrary();

/** Tells, by its sign, how far the true value lies above a guess. */
type Excess = (guess: bigint) => bigint;

const value =
  (truth: bigint): Excess =>
  (guess) =>
    truth - guess;

const direction =
  (x: bigint, y: bigint): Excess =>
  (angle) => {
    const [cosine, sine] = cosineAndSine(angle);
    return y * cosine - x * sine;
  };

const otherSide = (x: number): bigint => sqrt(ONE - times(fixed(x), fixed(x)));
const twiceSinh = (x: number): bigint => exp(fixed(x)) - exp(-fixed(x));
const twiceCosh = (x: number): bigint => exp(fixed(x)) + exp(-fixed(x));
const [LN_2, LN_10] = [log(2), log(10)];

const TRUTHS: Record<MathFunction, (x: number, y: number) => Excess> = {
  sin: (x) => value(cosineAndSine(fixed(x))[1]),
  cos: (x) => value(cosineAndSine(fixed(x))[0]),
  tan: (x) => value(cosineAndSine(fixed(x)).reduce((cosine, sine) => over(sine, cosine))),
  asin: (x) => direction(otherSide(x), fixed(x)),
  acos: (x) => direction(fixed(x), otherSide(x)),
  atan: (x) => direction(ONE, fixed(x)),
  atan2: (y, x) => direction(fixed(x), fixed(y)),
  sinh: (x) => value(twiceSinh(x) / 2n),
  cosh: (x) => value(twiceCosh(x) / 2n),
  tanh: (x) => value(over(twiceSinh(x), twiceCosh(x))),
  asinh: (x) => (guess) => 2n * fixed(x) - exp(guess) + exp(-guess),
  acosh: (x) => (guess) => 2n * fixed(x) - exp(guess) - exp(-guess),
  atanh: (x) => (guess) => fixed(x) - over(exp(2n * guess) - ONE, exp(2n * guess) + ONE),
  exp: (x) => value(exp(fixed(x))),
  log: (x) => value(log(x)),
  log2: (x) => value(over(log(x), LN_2)),
  log10: (x) => value(over(log(x), LN_10)),
  pow: (x, y) => value(exp(times(fixed(y), log(x)))),
  hypot: (x, y) => (guess) => fixed(x) ** 2n + fixed(y) ** 2n - guess ** 2n,
};

const COUNT = 48;
/** Multiples of an irrational number spread evenly. */
const spread = (low: number, high: number, step = Math.SQRT2): number[] =>
  Array.from({ length: COUNT }, (_, index) => low + (high - low) * (((index + 1) * step) % 1));
const octaves = (low: number, high: number, step?: number): number[] => spread(low, high, step).map((n) => 2 ** n);
const signed = (values: number[]): number[] => values.map((x, index) => (index % 3 === 0 ? -x : x));
const alone = (...lists: number[][]): number[][] => lists.flat().map((x) => [x]);
const paired = (xs: number[], ys: number[]): number[][] => xs.map((x, index) => [x, ys[index]]);

/** Of all doubles, the nearest to a multiple of π/2. */
const WORST_ANGLE = 6381956970095103 * 2 ** 797;
const ANGLES = alone(
  spread(-1, 1),
  spread(-40, 40),
  signed(octaves(-1074, 1024)),
  octaves(0, 26).map((turns) => (Math.floor(turns) * Math.PI) / 2),
  [WORST_ANGLE, (29 * Math.PI) / 2, 1e22, Number.MAX_VALUE],
);
const SINES = alone(spread(-1, 1), signed(octaves(-1074, 0)), signed(octaves(-53, -1).map((gap) => 1 - gap)), [1, -1]);
const HYPERBOLIC = alone(spread(-1.2, 1.2), spread(-25, 25), spread(-710, 710), signed(octaves(-70, 0)), [710.4]);
const POSITIVE = alone(
  spread(0.5, 2),
  octaves(-1074, 1024),
  signed(octaves(-52, -1)).map((gap) => 1 + gap),
  [Number.MIN_VALUE, Number.MAX_VALUE],
);
const POINTS = [
  ...paired(spread(-1, 1), spread(-1, 1, Math.E)),
  ...[
    [-1074, 1023],
    [-1074, -1010],
    [990, 1023],
    [-40, 40],
  ].flatMap(([low, high]) => paired(signed(octaves(low, high)), signed(octaves(low, high, Math.E)).reverse())),
];
/** Exponents that take each base to anywhere in the range of doubles. */
const raised = (bases: number[]): number[][] =>
  paired(bases, spread(-744, 709, Math.E)).map(([base, logarithm]) => [base, logarithm / Math.log(base)]);

const ARGUMENTS: Record<MathFunction, number[][]> = {
  ...{ sin: ANGLES, cos: ANGLES, tan: ANGLES, asin: SINES, acos: SINES, atan2: POINTS, hypot: POINTS },
  ...{ sinh: HYPERBOLIC, cosh: HYPERBOLIC, tanh: HYPERBOLIC, log: POSITIVE, log2: POSITIVE, log10: POSITIVE },
  atan: alone(spread(-3, 3), signed(octaves(-8, 60)), signed(octaves(-1074, 1024))),
  asinh: alone(spread(-3, 3), signed(octaves(-40, 40)), signed(octaves(-1074, 1024))),
  acosh: alone(
    spread(1, 3),
    octaves(-52, 40).map((gap) => 1 + gap),
    octaves(0, 1024),
  ),
  atanh: SINES.filter(([x]) => Math.abs(x) < 1),
  exp: alone(spread(-1, 1), spread(-750, 709), spread(-746, -705), [709.78]),
  pow: [
    ...paired(spread(0, 10), spread(-10, 10, Math.E)),
    ...raised(spread(0.7, 1.42)),
    ...raised(octaves(-1074, 1024)),
  ],
};

const { PI } = Math;
const INF = Infinity;
/** Arguments, and then the result that C prescribes. */
// biome-ignore format: a table
const SPECIAL: Record<MathFunction, number[][]> = {
  sin: [[0, 0], [-0, -0], [INF, NaN], [-INF, NaN]],
  cos: [[0, 1], [-0, 1], [INF, NaN], [-INF, NaN]],
  tan: [[0, 0], [-0, -0], [INF, NaN], [-INF, NaN]],
  asin: [[0, 0], [-0, -0], [1, PI / 2], [1.0000001, NaN], [-INF, NaN]],
  acos: [[1, 0], [-1, PI], [0, PI / 2], [-1.0000001, NaN], [INF, NaN]],
  atan: [[0, 0], [-0, -0], [1, PI / 4], [INF, PI / 2], [-INF, -PI / 2]],
  atan2: [
    ...[[0, 0, 0], [-0, 0, -0], [0, -0, PI], [-0, -0, -PI], [-0, -3, -PI], [-0, 3, -0], [3, 0, PI / 2], [-3, -0, -PI / 2]],
    ...[[3, INF, 0], [-3, -INF, -PI], [INF, 3, PI / 2], [INF, INF, PI / 4], [-INF, -INF, -0.75 * PI], [0, NaN, NaN]],
  ],
  sinh: [[0, 0], [-0, -0], [711, INF], [-INF, -INF]],
  cosh: [[0, 1], [-711, INF], [-INF, INF]],
  tanh: [[0, 0], [-0, -0], [1e300, 1], [-INF, -1]],
  asinh: [[0, 0], [-0, -0], [INF, INF], [-INF, -INF]],
  acosh: [[1, 0], [0.999, NaN], [-INF, NaN], [INF, INF]],
  atanh: [[0, 0], [-0, -0], [1, INF], [-1, -INF], [1.001, NaN], [-INF, NaN]],
  exp: [[0, 1], [710, INF], [INF, INF], [-746, 0], [-INF, 0]],
  log: [[1, 0], [0, -INF], [-0, -INF], [-1, NaN], [INF, INF], [-INF, NaN]],
  log2: [[1, 0], [0, -INF], [-1, NaN], [INF, INF]],
  log10: [[1, 0], [0, -INF], [-1, NaN], [INF, INF]],
  pow: [
    ...[[NaN, 0, 1], [0, -0, 1], [1, NaN, 1], [1, INF, 1], [-1, -INF, 1], [-1, NaN, NaN], [0, NaN, NaN], [-8, 1 / 3, NaN]],
    ...[[0, -3, INF], [-0, -3, -INF], [-0, -2, INF], [-0, 3, -0], [-0, 0.5, 0], [-0, -INF, INF], [-2, 3, -8], [-2, 2, 4]],
    ...[[0.5, INF, 0], [-0.5, -INF, INF], [-2, INF, INF], [2, -INF, 0], [INF, -1, 0], [INF, 0.1, INF], [-1, 1e300, 1]],
    ...[[-INF, -3, -0], [-INF, 3, -INF], [-INF, 0.5, INF], [-INF, -2, 0], [-10, 309, -INF], [-10, -401, -0]],
  ],
  hypot: [[-0, 0, 0], [-3, 0, 3], [INF, NaN, INF], [NaN, -INF, INF], [0, NaN, NaN], [1.7e308, 1.7e308, INF]],
};

describe.each(MATH_FUNCTIONS)('%s', (name) => {
  it('is within one ulp', () => {
    const wrong = ARGUMENTS[name].filter(([x, y]) => {
      const excess = TRUTHS[name](x, y);
      const [below, above] = neighbours(maths[name](x, y)).map((guess) => excess(fixed(guess)));
      return !(below > 0n && above < 0n);
    });
    expect(wrong).toEqual([]);
  });

  it("has C's special cases", () => {
    const results = SPECIAL[name].map((row) => row.with(-1, maths[name](...row.slice(0, -1))));
    expect(results).toEqual(SPECIAL[name]);
    expect(maths[name](NaN, 2)).toBeNaN();
  });
});

it('gives a result that is a double exactly', () => {
  for (let n = -1074, power = Number.MIN_VALUE; n < 1024; n++, power *= 2) {
    expect([maths.pow(2, n), maths.log2(power)]).toEqual([power, n]);
  }
  for (let n = 0; n <= 22; n++)
    expect([maths.pow(10, n), maths.log10(Number(`1e${n}`))]).toEqual([Number(`1e${n}`), n]);
  expect([maths.pow(49, 0.5), maths.pow(3, 33), maths.hypot(5, 12)]).toEqual([7, Number(3n ** 33n), 13]);
});
