import { writeFileSync } from 'node:fs';
import { render } from 'tssynth';
import { expect, test } from 'vitest';
import { itRunsAnywhere } from '../../support/portable.ts';
import { scratchPaths } from '../../support/sounds.ts';

const scratch = scratchPaths();

itRunsAnywhere('sau', 'docs/sau.md', 'examples/harbour.sau');

test('the library renders a script', async () => {
  writeFileSync(scratch('tone.sau'), 'Wsin f1000 t0.5');
  const { channelData } = await render(scratch('tone.sau'), { sampleRate: 8000, channels: 1 });
  expect(channelData.map(({ length }) => length)).toEqual([4000]);
  expect(channelData[0].filter((x, n, all) => x > 0.01 && !(all[n - 1] > 0.01))).toHaveLength(500);
});
