// Runs before each test file. One that a case names with `testedIn` fails unless it plays a def with that UGen.
import { afterAll, expect, inject } from 'vitest';
import { played, ugensTestedIn, watchEngines } from './tested-in.ts';

const owed = inject('runsSomeTests') ? [] : await ugensTestedIn(expect.getState().testPath);

if (owed.length > 0) {
  played.clear();
  const stop = await watchEngines();
  afterAll(() => {
    stop();
    const missed = owed.filter((ugen) => !played.has(ugen));
    expect(missed, 'a case says that these are tested here, but no test played them').toEqual([]);
  });
}
