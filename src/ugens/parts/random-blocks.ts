'use dsp';

// A block's random draws at one go. Each lane of a vector starts a leap further along the generator's sequence.
import {
  bitsOfFloat,
  chunks,
  eachChunk,
  type Floats,
  type f32x4,
  type i32,
  kernel,
  laneOf,
  onBlock,
  ownWorkspace,
  setVector,
  times,
  unit,
  variableLike,
  vectorAt,
} from '../../core/dsp/index.ts';
import { transposed } from './math.ts';
import { advanced, generatorWords, randomBits } from './random.ts';
import { LEAP, leaps, NIBBLES } from './random-leaps.ts';

const DRAWS = 4 * LEAP;

function leapt(register: number, word: i32): f32x4 {
  const entry = (nibble: number): f32x4 =>
    vectorAt(leaps.window(64 * (register * NIBBLES + nibble), 64), ((word >> (4 * nibble)) & 15) * 4);
  return times(NIBBLES, entry).reduce((a: f32x4, b: f32x4) => a ^ b);
}

/** Fills the floats with the bits of the next draws. Their count is a multiple of DRAWS. */
const drawBits = kernel((bits: Floats): void => {
  eachChunk([chunks(bits, DRAWS)], ([run]) => {
    const words = generatorWords.map((word, register) => variableLike(leapt(register, word.value)));
    const draw = (): f32x4 => {
      for (const [register, word] of words.entries()) word.value = advanced(register, word.value);
      return words[0].value ^ words[1].value ^ words[2].value;
    };
    eachChunk([chunks(run, DRAWS - LEAP + 4, 4)], ([places]) => {
      for (const [lane, four] of transposed(times(4, draw)).entries()) setVector(places, lane * LEAP, four);
    });
    for (const [register, word] of generatorWords.entries()) word.value = bitsOfFloat(laneOf(words[register].value, 3));
  });
});

/** For a unit that makes `count` draws in every sample and no others. Makes what gives those of the current sample. */
export function drawsEachSample(count: number): () => i32[] {
  const length = count * unit.blockSize;
  if (length % DRAWS !== 0) return () => times(count, randomBits);
  const bits = ownWorkspace(length);
  onBlock(() => {
    if (!unit.isStarting) drawBits(bits);
  });
  const drawn = (draw: number): i32 =>
    bitsOfFloat(bits[count === 1 ? unit.sampleIndex : count * unit.sampleIndex + draw]);
  return () => times(count, unit.isStarting ? randomBits : drawn);
}
