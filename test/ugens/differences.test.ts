// What docs/compatibility.md promises where the cases do not compare with scsynth, since scsynth is at fault.
import { expect, test } from 'vitest';
import { renderWithOurs } from '../support/sweep/ours.ts';
import { renderTrials } from '../support/sweep/render.ts';
import { buildTrial, DEFAULT_SETTINGS } from '../support/sweep/trial.ts';

const FRAMES = 256;
const [IDIV, CUBED] = [3, 7];
const frames = (valueAt) => Array.from({ length: FRAMES }, (_, frame) => valueAt(frame));

async function samplesOf(build) {
  const trial = buildTrial(DEFAULT_SETTINGS, FRAMES, (t) => t.observe(build(t), 'out', false));
  const [{ traces }] = await renderTrials(renderWithOurs, [trial], DEFAULT_SETTINGS);
  return [...traces[0].values];
}

test('EnvGen.ar reads an audio-rate levelScale and levelBias at each stage', async () => {
  const stage = [0.5, 0.001, 1, 0];
  const steadyHalf = [0.5, 3, -99, -99, ...stage, ...stage, ...stage];
  const build = (t) => t.one('EnvGen', 'ar', [1, t.audioIn(() => 3), t.audioIn(() => 0.25), 1, 0, ...steadyHalf]);
  expect(await samplesOf(build)).toEqual(frames(() => 0.5 * 3 + 0.25));
});

test('idiv divides every sample by a control signal that rests', async () => {
  const build = (t) => t.one('BinaryOpUGen', 'ar', [t.audioIn((n) => n), t.controlIn(() => 4)], { specialIndex: IDIV });
  expect(await samplesOf(build)).toEqual(frames((frame) => Math.floor(frame / 4)));
});

test('DemandEnvGen gives 0 in a cubed segment that starts below zero', async () => {
  const build = (t) =>
    t.one('DemandEnvGen', 'ar', [t.one('Dseq', 'dr', [1, -0.5, 0.5]), 1, CUBED, 0, 1, 1, 1, 0, 1, 0]);
  expect(await samplesOf(build)).toEqual(frames(() => 0));
});
