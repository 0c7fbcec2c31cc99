import { RANDOM_GENERATOR_SIZE } from '../memory/layout.ts';
import type { Machine } from '../runtime/machine.ts';

/**
 * Gives each random generator its own state. scsynth seeds them from the clock, so no particular state is owed;
 * a score that wants a known sequence uses RandSeed.
 */
export function seedGenerators({ memory, layout, config }: Machine, seed: number): void {
  let counter = seed;
  for (let generator = 0; generator < config.randomGenerators; generator++) {
    const first = (layout.randomGenerators + generator * RANDOM_GENERATOR_SIZE) >>> 2;
    for (let word = 0; word < 3; word++) {
      counter = (counter + 0x9e3779b9) | 0;
      const mixed = Math.imul(counter ^ (counter >>> 16), 0x85ebca6b);
      // A Tausworthe word below 16 can get stuck at zero.
      memory.i32[first + word] = Math.imul(mixed ^ (mixed >>> 13), 0xc2b2ae35) | 16;
    }
  }
}
