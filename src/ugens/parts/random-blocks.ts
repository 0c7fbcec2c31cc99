'use dsp';

// A block's random draws at one go. Each lane of a vector starts a leap further along the generator's sequence.
import {
  bitsOfFloat,
  chunks,
  eachChunk,
  type Floats,
  type f32x4,
  floatFromBits,
  type i32,
  kernel,
  laneOf,
  onBlock,
  ownWorkspace,
  setVector,
  shuffle,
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

/** Takes the generator DRAWS further. Makes what gives those draws, the next of each lane at a time. */
function lanesOfDraws(): () => f32x4 {
  const words = generatorWords.map((word, register) => {
    const later = leapt(register, word.value);
    const lanes = variableLike(shuffle(floatFromBits(word.value), later, [0, 4, 5, 6]));
    word.value = bitsOfFloat(laneOf(later, 3));
    return lanes;
  });
  return () => {
    for (const [register, word] of words.entries()) word.value = advanced(register, word.value);
    return words[0].value ^ words[1].value ^ words[2].value;
  };
}

/** Fills the floats with the bits of the next draws. Several runs at a time fill each other's waits. */
function drawInRuns(bits: Floats, runs: number): void {
  eachChunk([chunks(bits, runs * DRAWS)], ([piece]) => {
    const draws = times(runs, lanesOfDraws);
    eachChunk([chunks(piece, runs * DRAWS - LEAP + 4, 4)], ([places]) => {
      for (const [run, draw] of draws.entries()) {
        for (const [lane, four] of transposed(times(4, draw)).entries())
          setVector(places, run * DRAWS + lane * LEAP, four);
      }
    });
  });
}

const drawBits = kernel((bits: Floats): void => drawInRuns(bits, 1));

/** The same, but it then deals them out to two arrays in turn. */
const drawPairs = kernel((bits: Floats, firsts: Floats, seconds: Floats): void => {
  drawInRuns(bits, 2);
  eachChunk([chunks(bits, 8), chunks(firsts, 4), chunks(seconds, 4)], ([pairs, first, second]) => {
    const [early, late] = [vectorAt(pairs, 0), vectorAt(pairs, 4)];
    setVector(first, 0, shuffle(early, late, [0, 2, 4, 6]));
    setVector(second, 0, shuffle(early, late, [1, 3, 5, 7]));
  });
});

/** For a unit that makes `count` draws in every sample and no others. Makes what gives those of the current sample. */
export function drawsEachSample(count: 1 | 2): () => i32[] {
  if (unit.blockSize % DRAWS !== 0) return () => times(count, randomBits);
  const blocks = times(count, () => ownWorkspace(unit.blockSize));
  const pairs = count === 2 && ownWorkspace(2 * unit.blockSize);
  onBlock(() => {
    if (unit.isStarting) return;
    if (pairs) drawPairs(pairs, blocks[0], blocks[1]);
    else drawBits(blocks[0]);
  });
  return () => (unit.isStarting ? times(count, randomBits) : blocks.map((bits) => bitsOfFloat(bits[unit.sampleIndex])));
}
