import { table } from '../../../core/dsp/index.ts';

/** The grid's points in one radian. */
export const GRID = 128;
const POINTS = 112;

/** Tables hold floats, so a value is five of them: three sum to the nearest double, and two to what that leaves. */
export const PIECES = 5;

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

function floatPiece(value: number, index: number): number {
  return index === 0 ? Math.fround(value) : floatPiece(value - Math.fround(value), index - 1);
}

/** For each point up to a little past π/4, its sine and then its cosine, to about 100 bits. */
export const sineGrid = table('sine grid', POINTS * 2 * PIECES, (index) => {
  const [entry, piece] = [Math.floor(index / PIECES), index % PIECES];
  const exact = series(BigInt(entry >> 1), entry % 2 === 0 ? 1n : 0n);
  const nearest = Number(exact);
  return piece < 3 ? floatPiece(nearest / ONE, piece) : floatPiece(Number(exact - BigInt(nearest)) / ONE, piece - 3);
});
