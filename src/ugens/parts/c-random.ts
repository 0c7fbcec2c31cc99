'use dsp';

// The C library's rand(), as glibc has it: r[n] = r[n - 3] + r[n - 31], one sequence for the whole server.
import { Area, type f64, floor, type Ints, i32, kernel } from '../../core/dsp/index.ts';
import { World } from '../../core/memory/layout.ts';

const LAG = 31;
const MODULUS = 2 ** 31 - 1;
/** The draws that seeding throws away. */
const WARM_UP = 310;

const generator = new Area("the C library's random generator");

/** The last word is 1 + the place of r[n - 3], or 0 before seeding. */
function advance(words: Ints): i32 {
  const recent = words[LAG] - 1;
  const oldest = (recent + 3) % LAG;
  words[oldest] += words[recent];
  words[LAG] = ((recent + 1) % LAG) + 1;
  return words[oldest] >>> 1;
}

function seed(words: Ints): void {
  let word: f64 = 1;
  for (let at: i32 = 0; at < LAG; at++) {
    words[at] = i32(word);
    word = 16807 * word - MODULUS * floor((16807 * word) / MODULUS);
  }
  words[LAG] = 1;
  for (let draw: i32 = 0; draw < WARM_UP; draw++) advance(words);
}

/** In [0, 2³¹). */
export const cRandom = kernel((): i32 => {
  const words = generator.ints(World.cRandom, LAG + 1);
  if (words[LAG] === 0) seed(words);
  return advance(words);
});
