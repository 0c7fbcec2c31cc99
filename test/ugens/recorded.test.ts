import { existsSync, readdirSync, statSync } from 'node:fs';
import path from 'node:path';
import { describe, expect, it } from 'vitest';
import { RELEASES } from '../../src/core/releases.ts';
import { UGENS } from '../support/plugins.ts';
import { byUGen, loadFamilies, TEST_FOLDER, variantsOf } from '../support/sweep/families.ts';
import { renderWithOurs } from '../support/sweep/ours.ts';
import {
  checkRecorded,
  fileOf,
  RECORDINGS_FOLDER,
  RELEASES_FAMILY,
  readRecordings,
} from '../support/sweep/recordings.ts';
import { DEFAULT_SETTINGS } from '../support/sweep/trial.ts';
import { ugensTestedIn } from '../support/tested-in.ts';

const families = await loadFamilies();
const covered = new Set<string>();

for (const family of families) {
  describe(family.name, () => {
    const recordings = readRecordings(family.name);
    const recorded = variantsOf(family, DEFAULT_SETTINGS).filter((variant) => variant.recorded);
    for (const [ugen, variants] of byUGen(recorded, (variant) => variant.ugen)) {
      covered.add(ugen);
      it(`${ugen} sounds as scsynth's recordings do`, async () => {
        expect(await checkRecorded(variants, recordings, renderWithOurs)).toEqual([]);
        const sounds = variants.some(({ label }) => recordings.get(label).values.some((value) => value !== 0));
        expect(sounds, 'one of its recordings must have sound').toBe(true);
      });
    }
    for (const { ugen, testFile } of family.cases.filter((entry) => entry.testFile)) {
      covered.add(ugen);
      // That file then fails unless it plays the UGen: see support/tested-in.setup.ts.
      it(`${ugen} has its tests in ${testFile}`, async () => {
        const file = path.join(TEST_FOLDER, testFile);
        expect(existsSync(file)).toBe(true);
        expect(testFile, '`npm test` must run it').toMatch(/^(?!reference\/).*\.test\.ts$/);
        expect(await ugensTestedIn(file)).toContain(ugen);
      });
    }
  });
}

it('every registered UGen has a recorded case', () => {
  expect([...UGENS.keys()].filter((name) => !covered.has(name))).toEqual([]);
});

it('every UGen that has a case is registered', () => {
  const named = families.flatMap(({ cases }) => cases.map(({ ugen }) => ugen));
  expect(named.filter((name) => !UGENS.has(name))).toEqual([]);
});

it('the recordings belong to families, and take under 5 MB', () => {
  const files = readdirSync(RECORDINGS_FOLDER);
  const known = [
    ...families.map(({ name }) => fileOf(name)),
    ...RELEASES.map((release) => fileOf(RELEASES_FAMILY, release)),
  ];
  expect(files.filter((file) => !known.includes(path.join(RECORDINGS_FOLDER, file)))).toEqual([]);
  const bytes = files.reduce((sum, file) => sum + statSync(path.join(RECORDINGS_FOLDER, file)).size, 0);
  expect(bytes).toBeLessThan(5_000_000);
});
