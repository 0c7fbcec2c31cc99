'use dsp';

// The sound of a struck piano string, as a sum of sines. Its laws are rough fits to the original's notes.
import {
  chunks,
  clip,
  cos,
  eachChunk,
  exp,
  type Floats,
  f32,
  type f32x4,
  f64,
  floats,
  type i32,
  kernel,
  laneOf,
  min,
  onBlock,
  PI,
  pow,
  setVector,
  sin,
  sqrt,
  TWO_PI,
  unit,
  vectorAt,
} from '../../public.ts';

/** Modes lie in groups of four, with a vector for each of these. `fall` is how far a mode fades in all, in nepers. */
const Field = { re: 0, im: 4, cos: 8, sin: 12, fall: 16 } as const;
const GROUP = 20;

/** The knock of the hammer on the case, in hertz. */
const KNOCK = [87, 149, 263, 431];
/** The lowest partials also sound on a second string, a little sharper, which makes them beat. */
const TWINS = 4;
const PARTIALS = 56;
const MODES = KNOCK.length + TWINS + PARTIALS;
/** Nothing is heard above this many hertz. */
const BRIGHTEST = 9000;

const sumOfLanes = (x: f32x4): f32 => laneOf(x, 0) + laneOf(x, 1) + (laneOf(x, 2) + laneOf(x, 3));

const hertzOf = (key: f64): f64 => 440 * pow(2, (key - 69) / 12);

/** The amplitude of partial `n`, at `hertz`: the hammer is soft and strikes near an eighth, and the case lacks bass. */
function strength(n: f64, hertz: f64): f64 {
  const struck = 0.55 + 0.45 * sin((PI * n) / 8.2) * sin((PI * n) / 8.2);
  const radiated = 1 / (1 + pow(95 / hertz, 4));
  return (struck * radiated * exp(-hertz / 2400)) / pow(n, min(hertz / n / 240, 1.6));
}

/**
 * Sets the modes going as those of the string of `key`, played `speed` times as fast. Gives the count of floats that
 * are in use.
 */
const strikeModes = kernel((modes: Floats, key: f64, speed: f64, sampleRate: f64): i32 => {
  const stiffness = 5e-5 + 2.8e-4 * pow(2, (key - 60) / 8);
  const partial = (n: f64): f64 => n * hertzOf(key) * sqrt((1 + stiffness * n * n) / (1 + stiffness));
  let power: f64 = 0;
  for (let n: i32 = 1; n <= PARTIALS; n++) power += pow(strength(n, partial(n)), 2);

  const loudness = (0.42 * pow(2, (key - 56) / 65)) / sqrt(power);
  let used: i32 = 0;
  for (let mode: i32 = 0; mode < MODES; mode++) {
    const [isKnock, isTwin] = [mode < KNOCK.length, mode < KNOCK.length + TWINS];
    const n = mode - KNOCK.length + 1 - (isTwin ? 0 : TWINS);
    const hertz = isKnock ? f64(KNOCK[mode]) : partial(n) * (isTwin ? f64(1.0007) : 1);
    const isHeard = hertz < BRIGHTEST && hertz * speed < 0.45 * sampleRate;
    const size = isKnock ? 0.03 : loudness * strength(n, hertz) * (isTwin ? f64(0.12) : 1);
    // Scattered phases keep the peaks as low as a real string's.
    const [phase, turn] = [f64(n * n) * 2.4 + (isTwin ? f64(1.2) : 0), (TWO_PI * hertz * speed) / sampleRate];
    const fields = modes.part(GROUP * (mode >> 2) + (mode & 3));
    fields[Field.re] = isHeard ? size * cos(phase) : 0;
    fields[Field.im] = isHeard ? size * sin(phase) : 0;
    // Just inside the unit circle, so that rounding never makes a mode grow.
    fields[Field.cos] = isHeard ? (1 - 1e-7) * cos(turn) : 0;
    fields[Field.sin] = isHeard ? (1 - 1e-7) * sin(turn) : 0;
    fields[Field.fall] = isKnock ? 20 : 0.17 + hertz / 950;
    if (isHeard) used = GROUP * ((mode >> 2) + 1);
  }
  return used;
});

export interface Strings {
  /** Starts a note at `pitch`, with the timbre of the string of `key`. Both are MIDI note numbers. */
  strike(pitch: f32, key: f32): void;
  silence(): void;
  sample(): f32;
}

/** Makes a note whose upper partials fade at first, and which then holds for ever. Make it in `setup`. */
export function strings(): Strings {
  const modes = floats((GROUP * MODES) / 4);
  let used: i32 = 0;
  /** The share of the modes' fall that is still to come, and the share of that which comes in a block. */
  let toFall: f32 = 0;
  let fallRate: f32 = 0;
  let onset: f32 = 0;
  const eachGroup = (visit: (group: Floats) => void): void =>
    eachChunk([chunks(modes.part(0, used), GROUP)], ([group]) => visit(group));

  onBlock(() => {
    if (toFall < 1e-3) return;
    const share = toFall * fallRate;
    toFall -= share;
    eachGroup((group) => {
      const kept = 1 / (1 + share * vectorAt(group, Field.fall));
      for (const part of [Field.re, Field.im]) setVector(group, part, kept * vectorAt(group, part));
    });
    // The highest partials are dropped once they are too faint to hear.
    const [re, im] = [Field.re, Field.im].map((part) => vectorAt(modes, used - GROUP + part));
    if (used > 3 * GROUP && sumOfLanes(re * re + im * im) < 1e-7) used -= GROUP;
  });

  return {
    strike(pitch: f32, key: f32): void {
      const string = clip(key, 36, 93);
      const speed = pow(2, (pitch - string) / 12);
      used = strikeModes(modes, string, speed, unit.sampleRate);
      const seconds = min(pow(2, (64 - string) / 13), 1) / speed;
      [toFall, fallRate, onset] = [1, 1 - exp((-unit.blockSize * unit.sampleDur) / seconds), 0];
    },
    silence(): void {
      used = 0;
    },
    sample(): f32 {
      let sum: f32x4 = 0;
      eachGroup((group) => {
        const [re, im, c, s] = [Field.re, Field.im, Field.cos, Field.sin].map((field) => vectorAt(group, field));
        setVector(group, Field.re, c * re - s * im);
        setVector(group, Field.im, s * re + c * im);
        sum += im;
      });
      onset += (1 - onset) * f32(min(300 * unit.sampleDur, 1));
      return onset * sumOfLanes(sum);
    },
  };
}
