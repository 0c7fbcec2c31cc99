import { expect, it, vi } from 'vitest';
import { compileGraph } from '../../src/core/dsp/graph/compile-graph.ts';
import { constantInputsOf } from '../../src/core/dsp/graph/open-constants.ts';
import { onServerClock } from '../../src/core/memory/layout.ts';
import { CONSTANT } from '../../src/core/synthdef/types.ts';
import { compileDef, UGENS } from '../support/plugins.ts';
import { loadFamilies, variantsOf } from '../support/sweep/families.ts';
import { renderWithOurs } from '../support/sweep/ours.ts';
import { checkRecorded, readRecordings } from '../support/sweep/recordings.ts';
import { DEFAULT_SETTINGS } from '../support/sweep/trial.ts';

const compile = vi.hoisted(() => vi.fn());
vi.mock('../../src/core/jobs/compile.ts', async (original) => ({ ...(await original()), compileDef: compile }));

/** Opens every constant, but for those of the units that refuse. */
function compileOpenly(def, config) {
  const owners = def.ugens.flatMap(({ inputs }, unit) =>
    inputs.filter(({ ugen }) => ugen === CONSTANT).map(() => unit),
  );
  let open = [...constantInputsOf(def).keys()];
  for (;;) {
    try {
      return compileGraph(def, ({ name }) => UGENS.get(name), onServerClock(config), 'fused', open);
    } catch (error) {
      const refuser = Number(/^UGen (\d+)/.exec(error.message)?.[1]);
      if (!open.some((place) => owners[place] === refuser)) return compileDef(def, config);
      open = open.filter((place) => owners[place] !== refuser);
    }
  }
}

for (const family of await loadFamilies()) {
  const recorded = variantsOf(family, DEFAULT_SETTINGS)
    .filter((variant) => variant.recorded)
    .filter((_, at) => at % 3 === 0);
  if (recorded.length === 0) continue;
  it(`${family.name} sounds as scsynth's recordings do with its constants left open`, async () => {
    compile.mockReset().mockImplementation((def, { config }) => compileOpenly(def, config));
    expect(await checkRecorded(recorded, readRecordings(family.name), renderWithOurs)).toEqual([]);
    expect(compile.mock.results.some(({ value }) => value.open.length > 0)).toBe(true);
  });
}
