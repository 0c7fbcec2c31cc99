// The elementary functions in fixed point, with enough bits to hold any double.
const BITS = 1216n;
export const ONE = 1n << BITS;

const view = new DataView(new ArrayBuffer(8));

export function fixed(x: number): bigint {
  view.setFloat64(0, Math.abs(x));
  const [exponent, fraction] = [view.getBigUint64(0) >> 52n, BigInt.asUintN(52, view.getBigUint64(0))];
  const size = exponent === 0n ? fraction << (BITS - 1074n) : (fraction + 2n ** 52n) << (BITS - 1075n + exponent);
  return x < 0 ? -size : size;
}

/** The doubles below and above. */
export function neighbours(x: number): number[] {
  if (x === 0) return [-Number.MIN_VALUE, Number.MIN_VALUE];
  return (x > 0 ? [-1n, 1n] : [1n, -1n]).map((step) => {
    view.setFloat64(0, x);
    view.setBigUint64(0, view.getBigUint64(0) + step);
    return view.getFloat64(0);
  });
}

export const times = (a: bigint, b: bigint): bigint => (a * b) / ONE;
export const over = (a: bigint, b: bigint): bigint => (a * ONE) / b;

/** The sums of xⁿ/n! for each n modulo 4. */
function taylor(x: bigint): bigint[] {
  const sums = [0n, 0n, 0n, 0n];
  for (let n = 0, term = ONE; term !== 0n; term = times(term, x) / BigInt(++n)) sums[n % 4] += term;
  return sums;
}

export function exp(x: bigint): bigint {
  if (x < 0n) return over(ONE, exp(-x));
  let power = taylor(x >> 32n).reduce((sum, part) => sum + part);
  for (let step = 0; step < 32; step++) power = times(power, power);
  return power;
}

/** Newton's method, from a double's 50 bits to 200. */
export function log(x: number): bigint {
  const improve = (guess: bigint): bigint => guess + times(fixed(x), exp(-guess)) - ONE;
  return improve(improve(fixed(Math.log(x))));
}

export function sqrt(x: bigint): bigint {
  let root = ONE;
  while (x > 0n && root * root > x * ONE) root = (root + over(x, root)) >> 1n;
  return x > 0n ? root : 0n;
}

/** x + sin x comes three times as many bits closer to π. */
const PI = Array.from({ length: 7 }).reduce<bigint>((x) => x + taylor(x)[1] - taylor(x)[3], 3n * ONE);

export function cosineAndSine(x: bigint): bigint[] {
  const [a, b, c, d] = taylor(x % (2n * PI));
  return [a - c, b - d];
}
