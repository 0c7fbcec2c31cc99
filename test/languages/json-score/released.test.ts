// What has been released of JSON scores, used from outside.
import { expect, test } from 'vitest';
import { peakOfPiece } from '../../support/released.ts';
import { scratchPaths } from '../../support/sounds.ts';

const at = scratchPaths();

test.each(['json', 'jsonc'])('the subcommands take a .%s file', async (extension) => {
  const score = { version: 1, events: [{ time: 0, synth: 'pluck', controls: { freq: 440 } }] };
  expect(await peakOfPiece(at(`a.${extension}`), JSON.stringify(score))).toBeGreaterThan(0.01);
});
