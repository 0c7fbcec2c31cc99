// What a signal can do. signal-methods.ts does it.

/** What an input takes. A list makes a channel of each item. */
export type Value = number | Signal | readonly Value[] | Float32Array;

// biome-ignore format: a table
export const UNARY_METHODS = [
  'neg', 'not', 'bitNot', 'abs', 'ceil', 'floor', 'frac', 'sign', 'squared', 'cubed', 'sqrt', 'exp', 'reciprocal',
  'midicps', 'cpsmidi', 'midiratio', 'ratiomidi', 'dbamp', 'ampdb', 'octcps', 'cpsoct', 'log', 'log2', 'log10',
  'sin', 'cos', 'tan', 'asin', 'acos', 'atan', 'sinh', 'cosh', 'tanh', 'distort', 'softclip',
  'rand', 'rand2', 'linrand', 'bilinrand', 'sum3rand', 'coin',
  'rectWindow', 'hanWindow', 'welWindow', 'triWindow', 'ramp', 'scurve',
] as const;

// biome-ignore format: a table
export const BINARY_METHODS = [
  'add', 'sub', 'mul', 'div', 'idiv', 'mod', 'pow', 'eq', 'ne', 'lt', 'gt', 'le', 'ge', 'min', 'max',
  'bitAnd', 'bitOr', 'bitXor', 'leftShift', 'rightShift', 'lcm', 'gcd', 'round', 'roundUp', 'trunc',
  'atan2', 'hypot', 'hypotApx', 'ring1', 'ring2', 'ring3', 'ring4', 'difsqr', 'sumsqr', 'sqrsum', 'sqrdif', 'absdif',
  'thresh', 'amclip', 'scaleneg', 'clip2', 'excess', 'fold2', 'wrap2', 'firstArg', 'rrand', 'exprand',
] as const;

/** sclang's operators, by its names. A comparison gives 1 or 0. */
type Operators = { readonly [Name in (typeof UNARY_METHODS)[number]]: () => Signal } & {
  readonly [Name in (typeof BINARY_METHODS)[number]]: (other: Value) => Signal;
};

/** The output of UGens, with any number of channels. It iterates over them: `const [left, right] = stereo`. */
export interface Signal extends Operators, Iterable<Signal> {
  readonly channelCount: number;
  /** Counted from 0. */
  channel(index: number): Signal;
  /** A channel for each result. */
  map(transform: (channel: Signal, index: number) => Value): Signal;
  /** The same signal on `count` channels. The default is 2. */
  dup(count?: number): Signal;
  /** Mixes the channels. A list of stereo pairs gives one pair. */
  sum(): Signal;
  /** Spreads the channels over a stereo pair at equal power, as sclang's Splay does. `spread` is 1 by default. */
  splay(spread?: Value): Signal;

  /** this × mul + add */
  madd(mul: Value, add: Value): Signal;
  /** Scales from -1…1, or from 0…1 for a UGen that sclang calls unipolar, such as LFPulse, Impulse and MouseX. */
  range(low: Value, high: Value): Signal;
  /** As `range`, on an exponential scale. The ends must have the same sign, and not be 0. */
  exprange(low: Value, high: Value): Signal;
  /** Clips to the first range, and scales from that to the second. */
  linlin(inLow: Value, inHigh: Value, low: Value, high: Value): Signal;
  /** As `linlin`, to an exponential scale. */
  linexp(inLow: Value, inHigh: Value, low: Value, high: Value): Signal;
  /** As `linlin`, from an exponential scale. */
  explin(inLow: Value, inHigh: Value, low: Value, high: Value): Signal;
  clip(low: Value, high: Value): Signal;
  fold(low: Value, high: Value): Signal;
  wrap(low: Value, high: Value): Signal;
  /** Smooths changes, which get within 60 dB in this time. The default is 0.1 s. */
  lag(seconds?: Value): Signal;
}
