// `render` and `play` of a piece that is a module, in a folder with no node_modules.
import { mkdirSync, renameSync, writeFileSync } from 'node:fs';
import { expect, test, vi } from 'vitest';
import { launch, runTssynth, TSSYNTH } from '../../../support/live.ts';
import { readSound, scratchPaths } from '../../../support/sounds.ts';

const scratch = scratchPaths();

function saved(name: string, text: string) {
  mkdirSync(scratch('my #1 pièce'), { recursive: true });
  writeFileSync(scratch('saving'), text);
  renameSync(scratch('saving'), scratch(`my #1 pièce/${name}`));
  return scratch(`my #1 pièce/${name}`);
}

test('renders TypeScript that imports its neighbour, as Windows saves it', async () => {
  saved('level.ts', 'export const level: number = await Promise.resolve(0.25);');
  const piece = `\uFEFFimport { ar, type PieceStage, synthDef } from 'tssynth';
    import { level } from './level.js';
    export const duration = 0.5, channels = 1;
    export default (stage: PieceStage) => stage.play(synthDef('dc', {}, () => ar.Out({ channels: level })));`;
  const file = saved('dc.ts', piece.replaceAll('\n', '\r\n'));
  expect(await runTssynth('render', file, '-o', scratch('dc.wav'), '--format', 'float')).toMatchObject({
    code: 0,
    stderr: '',
  });
  const { samples } = await readSound(scratch('dc.wav'));
  expect([samples.length, ...new Set(samples)]).toEqual([24_000, 0.25]);
});

test.each([
  ['bad.ts', '\nconst a = ;', /bad\.ts:2:11: Unexpected token/],
  [
    'slip.js',
    "export default (stage) => {\n  stage.play('kick', { frq: 1 });\n};",
    /slip\.js:2: synthdef 'kick' has no/,
  ],
  ['none.mjs', 'export const a = 1;', /none\.mjs: its default export must be a function/],
  ['endless.ts', "export default (stage) => stage.loop('a', [{}]);", /'a' has no end.*--duration/],
  ['stuck.ts', 'export default () => new Promise(() => {});', /waits for something that never comes/],
  [
    'throws.ts',
    "export default (stage) => stage.loop('a', () =>\n  nothing);",
    /'a' has stopped.*throws\.ts:2: nothing is not/,
  ],
])('%s is refused with its place', async (name, text, message) => {
  const { code, stderr } = await runTssynth('render', saved(name, text), '-o', scratch('out.wav'));
  expect([code, stderr]).toEqual([1, expect.stringMatching(message)]);
});

test('play ends with a piece that waits for its own notes', async () => {
  const piece = "export default async (stage) => { await stage.play('hat').ended; console.log('heard'); };";
  const { code, stdout } = await runTssynth('play', saved('short.ts', piece), '-H', 'null');
  expect([code, stdout]).toEqual([0, expect.stringContaining('heard')]);
});

test('play --watch takes up a saved file, and plays on through a mistake', async () => {
  const part = (word: string) => saved('part.ts', `export const word = ${word};`);
  part('1');
  const piece = `import { ar, kr, synthDef } from 'tssynth';
    import { word } from './part.ts';
    const say = synthDef('say', {}, () => {
      kr.Poll({ trig: kr.Impulse({ freq: 0 }), in: word, label: 'word' });
      kr.Line({ dur: 0.01, doneAction: 2 });
    });
    export default (stage) => { stage.tempo = 960; stage.loop('a', [{ def: say }]); };`;
  const player = launch(TSSYNTH, ['play', saved('live.ts', piece), '--watch', '-H', 'null']);
  await player.printed(/word: 1/);
  part('(');
  await player.printed(/the last version plays on[\s\S]*word: 1/);
  await vi.waitFor(() => expect(player.text.stderr).toMatch(/part\.ts:1:22: Unexpected token/));
  part('2');
  await player.printed(/(word: 2[\s\S]*){6}/);
  expect(player.text.stdout).not.toMatch(/word: 2[\s\S]*word: 1/);
  player.child.kill('SIGINT');
  expect((await player.ended).code).toBe(0);
});
