import { readFileSync } from 'node:fs';
import { expect, test } from 'vitest';
import { renderInMemory } from '../../../support/rig.ts';
import { CASES, RECORDING, summarize } from './cases.ts';

const recorded = readFileSync(RECORDING, 'utf8')
  .trimEnd()
  .split('\n')
  .map((line) => JSON.parse(line));

test.each(CASES)('$name, as scsynth renders it', async ({ name, events, sampleRate, blockSize }) => {
  const { channels, log } = await renderInMemory(events, { sampleRate, blockSize });
  expect(log).toEqual([]);
  expect(summarize(name, channels)).toEqual(recorded.find((entry) => entry.name === name));
});
