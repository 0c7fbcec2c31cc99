// The examples that are parts of tssynth's own source.
import { mkdirSync, rmSync, writeFileSync } from 'node:fs';
import path from 'node:path';
import { expect, onTestFinished, test } from 'vitest';
import { runGraph } from '../support/chain.ts';
import { renderWithOurs } from '../support/sweep/ours.ts';
import { renderTrials } from '../support/sweep/render.ts';
import { DEFAULT_SETTINGS } from '../support/sweep/trial.ts';
import { blocksOf, ROOT } from './pages.ts';

/** Imports a page's block of TypeScript, after `complete` has fitted its imports to the folder .cache. */
function importExample(page: string, complete: (text: string) => string) {
  const blocks = blocksOf(page).filter(({ tested }) => tested === 'test/docs/contributing.test.ts');
  expect(blocks).toHaveLength(1);
  const file = path.join(ROOT, '.cache', `${path.basename(page)}-${process.pid}.ts`);
  mkdirSync(path.dirname(file), { recursive: true });
  writeFileSync(file, complete(blocks[0].text));
  onTestFinished(() => rmSync(file));
  return import(file);
}

test('the UGen of docs/writing-ugens.md follows its equation', async () => {
  const imports = `
    import { abs, type f64, signal, ugen } from '../src/core/dsp/index.ts';
    import { ramped } from '../src/ugens/parts/ramps.ts';`;
  const ugens = await importExample('docs/writing-ugens.md', (text) => text.replace('\n', `\n${imports}\n`));
  const options = { blockSize: 4, inputs: [Float32Array.of(0, 1, 0, 0)] };
  const [response] = runGraph(ugens, options, (graph, [x]) => graph.add('OnePole', 'ar', [x, -0.5]));
  expect([...response]).toEqual([0, 0.5, -0.25, 0.125]);
});

test('the cases of docs/testing.md give variants that render', async () => {
  const cases = await importExample('docs/testing.md', (text) => text.replace('../support/', '../test/support/'));
  const trials = cases.default.map((entry) => entry.variants(DEFAULT_SETTINGS)[0].trial());
  const outcomes = await renderTrials(renderWithOurs, trials, DEFAULT_SETTINGS);
  expect(outcomes.map(({ traces }) => traces[0].values.some((value) => value > 0.01))).toEqual([true, true]);
});
