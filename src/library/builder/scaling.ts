// Maps a channel from one range to another.
import type { Channels } from './channels.ts';
import { isWire, rateOf, type Source } from './draft.ts';
import { fastest, makeUnits, operate } from './units.ts';

/** Those that sclang takes to lie between 0 and 1. */
const UNIPOLAR = new Set('Dust Impulse KeyState LFPulse MouseButton MouseX MouseY TDelay Trig Trig1'.split(' '));

const FOLDED = {
  add: (a: number, b: number): number => a + b,
  sub: (a: number, b: number): number => a - b,
  mul: (a: number, b: number): number => a * b,
  div: (a: number, b: number): number => a / b,
};

/** The ends of a range are mostly constants, and those need no UGen. */
function calculate(operator: keyof typeof FOLDED, a: Source, b: Source): Source {
  return isWire(a) || isWire(b) ? (operate(operator, a, b) as Source) : FOLDED[operator](a, b);
}

const lowestOf = (x: Source): number => (isWire(x) && UNIPOLAR.has(x.unit.name) ? 0 : -1);

/** scsynth's UGens take their rate from their first input, and none of them reads a stream. */
const isLedBy = (x: Source, ...others: Source[]): boolean =>
  rateOf(x) !== 'dr' && fastest([x, ...others]) === rateOf(x);

function checkExponential(low: Source, high: Source): void {
  if (low === 0 || high === 0 || (!isWire(low) && !isWire(high) && low * high < 0)) {
    throw new Error('an exponential range cannot reach or cross 0');
  }
}

export function madd(x: Source, mul: Source, add: Source): Channels {
  if (isLedBy(x, mul, add)) return makeUnits('MulAdd', rateOf(x), { in: x, mul, add });
  return calculate('add', calculate('mul', x, mul), add);
}

function linear(x: Source, inLow: Source, inHigh: Source, low: Source, high: Source): Channels {
  if (inLow === inHigh) throw new Error('the range to scale from is empty');
  const slope = calculate('div', calculate('sub', high, low), calculate('sub', inHigh, inLow));
  return madd(x, slope, calculate('sub', low, calculate('mul', slope, inLow)));
}

function exponential(x: Source, srclo: Source, srchi: Source, dstlo: Source, dsthi: Source): Channels {
  checkExponential(dstlo, dsthi);
  if (srclo !== srchi && isLedBy(x, srclo, srchi, dstlo, dsthi)) {
    return makeUnits('LinExp', rateOf(x), { in: x, srclo, srchi, dstlo, dsthi });
  }
  return operate('mul', operate('pow', calculate('div', dsthi, dstlo), linear(x, srclo, srchi, 0, 1)), dstlo);
}

export function clip(x: Source, lo: Source, hi: Source): Source {
  if (isLedBy(x, lo, hi)) return makeUnits('Clip', rateOf(x), { in: x, lo, hi }) as Source;
  return operate('max', operate('min', x, hi), lo) as Source;
}

/** A range to scale from may run downwards. */
function clipBetween(x: Source, a: Source, b: Source): Source {
  if (isWire(a) || isWire(b)) return clip(x, operate('min', a, b) as Source, operate('max', a, b) as Source);
  return clip(x, Math.min(a, b), Math.max(a, b));
}

export const range = (x: Source, low: Source, high: Source): Channels => linear(x, lowestOf(x), 1, low, high);

export const exprange = (x: Source, low: Source, high: Source): Channels => exponential(x, lowestOf(x), 1, low, high);

export function linlin(x: Source, inLow: Source, inHigh: Source, low: Source, high: Source): Channels {
  return linear(clipBetween(x, inLow, inHigh), inLow, inHigh, low, high);
}

export function linexp(x: Source, inLow: Source, inHigh: Source, low: Source, high: Source): Channels {
  return exponential(clipBetween(x, inLow, inHigh), inLow, inHigh, low, high);
}

export function explin(x: Source, inLow: Source, inHigh: Source, low: Source, high: Source): Channels {
  checkExponential(inLow, inHigh);
  const logOfRatio = (value: Source): Source => {
    const ratio = calculate('div', value, inLow);
    return isWire(ratio) ? (operate('log', ratio) as Source) : Math.log(ratio);
  };
  return linear(logOfRatio(clipBetween(x, inLow, inHigh)), 0, logOfRatio(inHigh), low, high);
}

/** scsynth has no operator for these, and its UGens read no stream. */
const confiner =
  (ugen: string) =>
  (x: Source, lo: Source, hi: Source): Channels => {
    const rate = fastest([x, lo, hi]);
    if (rate !== 'dr') return makeUnits(ugen, rate, { in: x, lo, hi });
    const half = calculate('div', calculate('sub', hi, lo), 2);
    const middle = calculate('add', lo, half);
    return operate('add', operate(`${ugen.toLowerCase()}2`, calculate('sub', x, middle), half), middle);
  };

export const fold = confiner('Fold');
export const wrap = confiner('Wrap');

export function lag(x: Source, lagTime: Source = 0.1): Channels {
  if (rateOf(x) === 'ir') return x;
  return makeUnits('Lag', rateOf(x) === 'ar' ? 'ar' : 'kr', { in: x, lagTime });
}
