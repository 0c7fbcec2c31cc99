import { expect, it, vi } from 'vitest';
import { compileDef } from '../support/plugins.ts';
import { loadFamilies, variantsOf } from '../support/sweep/families.ts';
import { renderWithOurs } from '../support/sweep/ours.ts';
import { checkRecorded, readRecordings } from '../support/sweep/recordings.ts';
import { DEFAULT_SETTINGS } from '../support/sweep/trial.ts';

const compileQuickly = vi.hoisted(() => vi.fn());
vi.mock('../../src/jobs/compile.ts', async (original) => ({ ...(await original()), compileDef: compileQuickly }));

for (const family of await loadFamilies()) {
  const recorded = variantsOf(family, DEFAULT_SETTINGS).filter((variant) => variant.recorded);
  if (recorded.length === 0) continue;
  it(`${family.name} sounds as scsynth's recordings do in the quick form`, async () => {
    compileQuickly.mockReset().mockImplementation((def, { config }) => compileDef(def, config, 'quick'));
    expect(await checkRecorded(recorded, readRecordings(family.name), renderWithOurs)).toEqual([]);
    expect(compileQuickly).toHaveBeenCalled();
  });
}
