// The functions and constants of expressions.

/** The geometric mean of 20 and 20000 Hz. */
export const MIDDLE_FREQUENCY = Math.sqrt(20 * 20000);

/** Rounds a half to the even neighbour. */
export function rint(x: number): number {
  const up = Math.round(x);
  return up - x === 0.5 && up % 2 !== 0 ? up - 1 : up;
}

const wrap64 = (x: bigint): bigint => BigInt.asUintN(64, x);

/** Two SplitMix generators, which `seed()` restarts together: one for `rand()`, and one for the seeds of R generators. */
export class Randomness {
  private wide = 0n;
  private narrow = 0;

  restart(seed: number): void {
    [this.wide] = new BigUint64Array(Float64Array.of(seed).buffer);
    this.narrow = Number(BigInt.asIntN(32, this.wide + (this.wide >> 32n)));
  }

  /** From 0 up to 1. */
  nextFraction(): number {
    this.wide = wrap64(this.wide + 0x9e3779b97f4a7c15n);
    const stir = (z: bigint, shift: bigint, factor: bigint): bigint => wrap64((z ^ (z >> shift)) * factor);
    const mixed = stir(stir(this.wide, 30n, 0xbf58476d1ce4e5b9n), 27n, 0x94d049bb133111ebn);
    return Number(stir(mixed, 31n, 1n) >> 11n) / 2 ** 53;
  }

  nextSeed(): number {
    this.narrow = (this.narrow + 0x9e3779b9) | 0;
    const stir = (z: number, shift: number, factor: number): number => Math.imul(z ^ (z >>> shift), factor);
    return stir(stir(stir(this.narrow, 16, 0x21f0aaad), 15, 0xf35a2d97), 15, 1);
  }
}

/** A constant, or a function whose `length` tells whether it takes an argument. */
export type MathSymbol = number | ((x: number) => number);

/** `time` is what `time()` gives. */
export function mathSymbols(randomness: Randomness, time: number): ReadonlyMap<string, MathSymbol> {
  const seed = (x: number): number => {
    randomness.restart(x);
    return 0;
  };
  return new Map<string, MathSymbol>([
    ['abs', Math.abs],
    ['cos', Math.cos],
    ['exp', Math.exp],
    ['log', Math.log],
    ['met', (x) => (x + Math.sqrt(x * x + 4)) / 2],
    ['mf', MIDDLE_FREQUENCY],
    ['pi', Math.PI],
    ['rand', () => randomness.nextFraction()],
    ['rint', rint],
    ['seed', seed],
    ['sin', Math.sin],
    ['sqrt', Math.sqrt],
    ['time', () => time],
  ]);
}
