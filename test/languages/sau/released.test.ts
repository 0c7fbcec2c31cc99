// What has been released of SAU, used from outside.
import { expect, test } from 'vitest';
import { expectUGens, peakOfPiece } from '../../support/released.ts';
import { scratchPaths } from '../../support/sounds.ts';

const at = scratchPaths();

test('the subcommands take a .sau file', async () => {
  expect(await peakOfPiece(at('a.sau'), 'S a1 cL Wsin f100 a0.5')).toBeCloseTo(0.5, 2);
});

test('a server has its UGens', () => expectUGens('SauLine', 'SauRandom', 'SauRange', 'SauWave'));
