// What the SAU front end and its UGens agree on. A name's place in its list is its number.

export const WAVES = ['sin', 'tri', 'srs', 'sqr', 'ean', 'cat', 'eto', 'par', 'mto', 'saw', 'hsi', 'spa'] as const;
export const LINES = ['cos', 'lin', 'sah', 'exp', 'log', 'xpe', 'lge', 'sqe', 'cub', 'ncl', 'nhl', 'uwh'] as const;
/** Uniform, Gaussian, binary, ternary and fixed. */
export const DISTRIBUTIONS = ['r', 'g', 'b', 't', 'f'] as const;

export type Wave = (typeof WAVES)[number];
export type Line = (typeof LINES)[number];
export type Distribution = (typeof DISTRIBUTIONS)[number];

/** The bits of randomness that the highest shaping level takes away. */
export const FULL_SHAPING = 27;

/** A cue is its code and two floats whose sum is its value, so that a 32-bit count stays exact. */
export const CUE_SIZE = 3;

export const Cue = {
  end: 0,
  /** Frames until the next cue. */
  wait: 1,

  // SauLine
  value: 2,
  goal: 3,
  position: 4,
  length: 5,
  isRatio: 6,
  /** The value becomes the point that the sweep has reached. */
  catch: 7,
  /** The value becomes a ratio of the base (1), or stops being one (0), and sounds the same. */
  convert: 8,

  // SauLine and SauRandom
  line: 9,

  // SauWave and SauRandom
  /** Frames for which it plays from now on. */
  run: 10,
  /** In 2⁻³² of a cycle. */
  phase: 11,

  // SauWave
  wave: 12,

  // SauRandom
  seed: 13,
  distribution: 14,
  shaping: 15,
  isViolet: 16,
  isSquared: 17,
} as const;

export type CueCode = (typeof Cue)[keyof typeof Cue];
