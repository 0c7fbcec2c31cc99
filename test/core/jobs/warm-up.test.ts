import { expect, test } from 'vitest';
import { DEFAULT_OPTIONS } from '../../../src/core/engine/host.ts';
import { compileDef } from '../../../src/core/jobs/compile.ts';
import { jobContext } from '../../../src/hosts/node/job-platform.ts';
import { catalogue } from '../../support/plugins.ts';

test('each def that a compiler warms up on gets the quick form', async () => {
  const defs = [...(await catalogue.rehearsals.all()).values()].flatMap((rehearsal) => [...rehearsal()]);
  const compiled = defs.map((def) => compileDef(def, jobContext(DEFAULT_OPTIONS, true, {}), 'quick'));
  expect(new Set(compiled.map(({ form }) => form))).toEqual(new Set(['quick']));
  expect(compiled.flatMap(({ remarks }) => remarks)).toEqual([]);
});
