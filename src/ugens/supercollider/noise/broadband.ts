'use dsp';

// Noise with a random draw for every sample.
import {
  f32,
  firstSample,
  floatFromBits,
  type i32,
  ints,
  trailingZeros,
  type UGen,
  ugen,
  unit,
} from '../../../core/dsp/index.ts';
import { bipolarOf, mantissaOf, randomBipolar, randomBits, unitOf } from '../../parts/random.ts';
import { drawsEachSample } from '../../parts/random-blocks.ts';

/** 1 or -1. */
const signOf = (bits: i32): f32 => floatFromBits(0x3f800000 | (bits & (1 << 31)));
export const randomSign = (): f32 => signOf(randomBits());

/** Makes a sample from one draw. */
function fromDraw(sample: (bits: i32) => f32): () => f32 {
  const draws = drawsEachSample(1);
  return () => sample(draws()[0]);
}

export const WhiteNoise = ugen({ inputs: {}, setup: () => fromDraw(bipolarOf) });

export const ClipNoise = ugen({ inputs: {}, setup: () => fromDraw(signOf) });

/** A word in which each sample flips a random bit. */
export const GrayNoise = ugen({
  inputs: {},
  setup() {
    let word: i32 = 0;
    return fromDraw((bits) => {
      word ^= 1 << (bits & 31);
      return f32(word) * 2 ** -31;
    });
  },
});

const OCTAVES = 16;

/** Voss's method: white noise plus held random values, each renewed half as often as the one before. */
export const PinkNoise = ugen({
  inputs: {},
  setup() {
    const levels = ints(OCTAVES);
    let total: i32 = 0;
    const renew = (octave: i32, bits: i32): void => {
      total += (bits >>> 13) - levels[octave];
      levels[octave] = bits >>> 13;
    };
    for (let octave: i32 = 0; octave < OCTAVES; octave++) renew(octave, randomBits());
    const draws = drawsEachSample(2);
    return () => {
      const [bits, white] = draws();
      renew(trailingZeros(bits) & (OCTAVES - 1), bits);
      // The sum becomes the mantissa of a number in [2, 4).
      return floatFromBits(0x40000000 | (total + (white >>> 13))) - 3;
    };
  },
});

/** A random walk in steps of up to 1/8, reflected at -1 and 1. */
export const BrownNoise = ugen({
  inputs: {},
  setup() {
    let level: f32 = randomBipolar();
    firstSample(level);
    return fromDraw((bits) => {
      level += mantissaOf(bits, 0x3e800000) - 0.375;
      if (level > 1) level = 2 - level;
      else if (level < -1) level = -2 - level;
      return level;
    });
  },
});

/** On average `density` impulses a second, with heights from `lowest` to 1. */
function dust(lowest: 0 | -1): UGen {
  return ugen({
    inputs: { density: 0 },
    setup({ density }) {
      return fromDraw((bits) => {
        const chance: f32 = density * unit.sampleDur;
        const draw = unitOf(bits);
        const height = draw * ((1 - lowest) / chance) + lowest;
        return draw < chance ? height : 0;
      });
    },
  });
}

export const Dust = dust(0);
export const Dust2 = dust(-1);
