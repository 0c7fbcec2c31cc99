import { expect, it } from 'vitest';
import { compare } from '../support/sweep/compare.ts';
import { byUGen, variantsOf } from '../support/sweep/families.ts';
import { renderWithOurs } from '../support/sweep/ours.ts';
import { checkRecorded, RELEASES_FAMILY, readRecordings } from '../support/sweep/recordings.ts';
import { DEFAULT_SETTINGS } from '../support/sweep/trial.ts';
import cases from './releases.cases.ts';

const settings = { ...DEFAULT_SETTINGS, compat: '3.14' } as const;
const variants = variantsOf({ name: RELEASES_FAMILY, cases }, settings);
const [before, after] = [readRecordings(RELEASES_FAMILY), readRecordings(RELEASES_FAMILY, '3.14')];

for (const [ugen, own] of byUGen(variants, (variant) => variant.ugen)) {
  it(`${ugen} sounds as the recordings of scsynth 3.14 do`, async () => {
    expect(await checkRecorded(own, after, renderWithOurs, settings)).toEqual([]);
  });
}

it('each graph tells the releases apart', () => {
  const traces = ({ values }) => [{ name: '', values, hasInitial: false }];
  const isAlike = (a, b) => a.values.length === b.values.length && compare(traces(a), traces(b)).db < -80;
  const alike = [...before.keys()].filter((label) => isAlike(before.get(label), after.get(label)));
  expect(before.size).toBeGreaterThan(0);
  expect(alike).toEqual([]);
});
