import { doubleTable } from '../../../core/dsp/index.ts';

/** The grid's points in one radian. */
export const GRID = 128;
export const POINTS = 128;
/** The doubles for each. */
export const POINT_SIZE = 6;

const FRACTION_BITS = 160n;
const ONE = 2 ** Number(FRACTION_BITS);

/** The Taylor series of the sine (from power 1) or cosine (from power 0) of point / GRID, in fixed point. */
function series(point: bigint, firstPower: bigint): bigint {
  const grid = BigInt(GRID);
  let term = ((point ** firstPower) << FRACTION_BITS) / grid ** firstPower;
  let sum = 0n;
  for (let power = firstPower; term !== 0n; power += 2n) {
    sum += term;
    term = (-term * point * point) / (grid * grid * (power + 1n) * (power + 2n));
  }
  return sum;
}

/** A double and a tail. */
function pairOf(exact: bigint): number[] {
  const nearest = Number(exact);
  return [nearest / ONE, Number(exact - BigInt(nearest)) / ONE];
}

let pairs: number[] | undefined;

/** For each point below 1, its sine, its cosine and its negated sine: each is the slope of the one before. */
export const sineGrid = doubleTable('sine grid', POINTS * POINT_SIZE, (index) => {
  pairs ??= Array.from({ length: POINTS }, (_, point) => {
    const [sine, cosine] = [1n, 0n].map((firstPower) => series(BigInt(point), firstPower));
    return [sine, cosine, -sine].flatMap(pairOf);
  }).flat();
  return pairs[index];
});
