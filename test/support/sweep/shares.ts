// The whole sweep, cut into shares that can be checked side by side.
import type { Variant } from './cases.ts';
import { type Family, variantsOf } from './families.ts';
import { DEFAULT_SETTINGS, type Settings } from './trial.ts';

/** Of a family's variants, those whose index leaves `turn` when it is divided by `turns`. */
export interface Share {
  readonly family: string;
  readonly settings: Settings;
  readonly turn: number;
  readonly turns: number;
}

export interface Result {
  readonly checked: number;
  readonly failures: readonly string[];
}

// scsynth rounds block sizes up to a power of two, so 2 and 1 are the only ones that SIMD cannot divide.
const OTHER_SETTINGS: readonly Settings[] = [
  { sampleRate: 44100, blockSize: 32, seed: 7 },
  { sampleRate: 96000, blockSize: 2, seed: 23 },
  { sampleRate: 48000, blockSize: 1, seed: 101 },
];

/** All variants run at the default settings, and each also at one of the others. */
export function sharesOf({ name }: Family): Share[] {
  return [
    { family: name, settings: DEFAULT_SETTINGS, turn: 0, turns: 1 },
    ...OTHER_SETTINGS.map((settings, turn) => ({ family: name, settings, turn, turns: OTHER_SETTINGS.length })),
  ];
}

export function variantsIn({ family, settings, turn, turns }: Share, families: readonly Family[]): Variant[] {
  return families
    .filter(({ name }) => name === family)
    .flatMap((found) => variantsOf(found, settings))
    .filter((_, index) => index % turns === turn);
}
