// Constants and polynomials, worked out from their series.

/** Enough to reduce the largest double by π/2. */
const BITS = 1280n;
const ONE = 1n << BITS;

/** atan(1/n), or with a `sign` of 1, atanh(1/n); in fixed point, as all bigints here. */
function inverseTangent(n: bigint, sign: bigint = -1n): bigint {
  let sum = 0n;
  for (let power = ONE / n, odd = 1n; power !== 0n; power = (sign * power) / (n * n), odd += 2n) sum += power / odd;
  return sum;
}

const over = (a: bigint, b: bigint): bigint => (a << BITS) / b;
const toNumber = (value: bigint): number => Number(value >> (BITS - 256n)) / 2 ** 256;

/** Doubles that sum to the value. Each but the last ends so many bits after the point, so that its multiples are exact. */
function inParts(value: bigint, ...[places, ...later]: number[]): number[] {
  if (places === undefined) return [toNumber(value)];
  const dropped = BITS - BigInt(places);
  const part = (value >> dropped) << dropped;
  return [toNumber(part), ...inParts(value - part, ...later)];
}

const quarterPi = 4n * inverseTangent(5n) - inverseTangent(239n);
const ln2 = 2n * inverseTangent(3n, 1n);
const ln10 = 3n * ln2 + 2n * inverseTangent(9n, 1n);

export const QUARTER_PI = inParts(quarterPi, 50);
export const ATAN_OF_HALF = inParts(inverseTangent(2n), 50);
export const HALF_PI_IN_THREE = inParts(2n * quarterPi, 32, 65);
export const HALF_PI_SHORT = inParts(2n * quarterPi, 25);
export const LN_2 = inParts(ln2, 42);
export const LOG10_OF_2 = inParts(over(ln2, ln10), 42);
export const LOG2_OF_E = inParts(over(ONE, ln2), 25);
export const LOG10_OF_E = inParts(over(ONE, ln10), 27);

export const DIGIT_BITS = 24;
/** The digits of 2/π in base 2^24, from the one before the point. */
export const TWO_OVER_PI = Array.from({ length: 52 }, (_, place) =>
  Number(BigInt.asUintN(DIGIT_BITS, over(ONE, 2n * quarterPi) >> (BITS - BigInt(DIGIT_BITS * place)))),
);

export const factorial = (n: number): number => (n < 2 ? 1 : n * factorial(n - 1));
export const alternating = (n: number): number => (n % 2 === 0 ? 1 : -1);

const TAYLOR_TERMS = 44;

/** The coefficients of the tangent's odd powers, from tan′ = 1 + tan². */
export const TANGENT_SERIES: number[] = [1];
for (let n = 1; n <= TAYLOR_TERMS; n++) {
  TANGENT_SERIES.push(TANGENT_SERIES.reduce((sum, term, at, all) => sum + term * all[n - 1 - at], 0) / (2 * n + 1));
}

/** The coefficients of Chebyshev's polynomials, for the range from 0 to `end`. */
function chebyshev(end: number): number[][] {
  const rows = [[1], [-1, 2 / end]];
  while (rows.length < TAYLOR_TERMS) {
    const [older, last] = rows.slice(-2);
    rows.push([...last, 0].map((own, n) => (4 / end) * (last[n - 1] ?? 0) - 2 * own - (older[n] ?? 0)));
  }
  return rows;
}

/**
 * A polynomial of `length` terms, lowest first, for a power series between 0 and `end`. Each higher power is traded for
 * lower ones by way of Chebyshev's polynomial, which comes close to the best fit.
 */
export function economised(coefficientOf: (power: number) => number, end: number, length: number): number[] {
  const rows = chebyshev(end);
  const changes = rows.map(() => 0);
  for (let power = TAYLOR_TERMS - 1; power >= length; power--) {
    const share = (coefficientOf(power) + changes[power]) / rows[power][power];
    for (const [lower, coefficient] of rows[power].entries()) changes[lower] -= share * coefficient;
  }
  return changes.slice(0, length).map((change, power) => coefficientOf(power) + change);
}
