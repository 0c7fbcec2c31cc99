// -U, --watch, `tssynth classes` and loadUGens, as their users meet them.
import { existsSync, mkdirSync, readFileSync, renameSync, writeFileSync } from 'node:fs';
import path from 'node:path';
import { pathToFileURL } from 'node:url';
import { expect, test } from 'vitest';
import { bootServer, launch, runTssynth, TSSYNTH } from '../../support/live.ts';
import { score } from '../../support/packets.ts';
import { ODD_POSIX_NAME } from '../../support/platforms.ts';
import { defFile } from '../../support/rig.ts';
import { readSound, scratchPaths } from '../../support/sounds.ts';

const at = scratchPaths();

function save(file: string, text: string | Uint8Array) {
  mkdirSync(path.dirname(at(file)), { recursive: true });
  writeFileSync(at(file), text);
  return at(file);
}

const level = (value: string, imports = '', name = 'Level') => `'use dsp';
import { ugen } from 'tssynth/ugen'; ${imports}
export const ${name} = ugen({ inputs: { gain: 1 }, setup: ({ gain }) => () => gain * ${value} });
`;

const levelDef = defFile('level', (graph) => {
  graph.add('Out', 'ar', [0, ...graph.add('Level', 'ar', [0.5])], { outputs: 0 });
  graph.add('Out', 'kr', [graph.control('bus', 0), ...graph.add('Level', 'kr', [1])], { outputs: 0 });
});
const piece = save(
  'piece.osc',
  score([
    [0, ['/d_recv', levelDef], ['/s_new', 'level', 1, 0, 0]],
    [0.01, [0]],
  ]),
);

async function rendered(flags: string[], env = {}) {
  const args = [...flags, '-D', '0', '-T', '1', '-o', '1', '-N', piece, '_', at('out.wav'), '8000', 'WAV', 'float'];
  const { code, stdout } = await launch(TSSYNTH, args, env).ended;
  expect(code).toBe(0);
  return { stdout, sample: (await readSound(at('out.wav'))).samples[0] };
}

test('-N loads files that import each other, and passes over all else with a line', async () => {
  const folder = ODD_POSIX_NAME.replaceAll(':', '');
  save(`${folder}/deep/level.ts`, level('half()', "import { half } from '../half.js';"));
  save(`${folder}/half.ts`, 'export const half = (): number => 0.5;');
  save(`${folder}/index.js`, "'use dsp';\nexport * from './deep/level';");
  for (const name of ['A.so', 'B.scx']) save(`${folder}/${name}`, '');
  for (const name of ['other.js', 'node_modules/a.js']) save(`${folder}/${name}`, 'process.exit(3); (');
  const flags = ['-U', [at(folder), at('none')].join(path.delimiter)];
  const { stdout, sample } = await rendered(flags);
  expect(sample).toBe(0.25);
  expect(stdout.trim().split('\n')).toEqual([
    expect.stringMatching(/^There is no folder '.*none' \(-U\)\.$/),
    expect.stringMatching(/^Passed over 2 native plug-ins, such as .*A\.so/),
  ]);
  // The cache has the def by now, and must not give it for other code.
  save(`${folder}/half.ts`, 'export const half = (): number => 0.25;');
  expect((await rendered(flags)).sample).toBe(0.125);
});

test('the standard folder loads by itself, -U counts before it, and only a new file needs a parser', async () => {
  save('data/tssynth/ugens/level.js', level('0.5'));
  save('mine/level.js', level('1'));
  const noParser = save('no-parser.cjs', "if (!require('node:worker_threads').isMainThread) process.exit(3);");
  const env = { XDG_DATA_HOME: at('data'), LOCALAPPDATA: at('data'), TSSYNTH_UGENS: undefined };
  expect(await rendered([], env)).toEqual({ stdout: '', sample: 0.25 });
  expect(await rendered([], { ...env, NODE_OPTIONS: `--require "${noParser.replaceAll('\\', '/')}"` })).toEqual({
    stdout: '',
    sample: 0.25,
  });
  expect((await rendered(['-U', at('mine')], env)).sample).toBe(0.5);
  for (const script of ['command', 'engine-thread', 'compiler-thread']) {
    expect(readFileSync(path.join(TSSYNTH, `../../dist/${script}.cjs`), 'utf8')).not.toMatch(/@babel\/parser"\)/);
  }
});

test('a server starts without the files that do not load, and tells why', async () => {
  save('mixed/a.ts', level('1'));
  save('mixed/b.ts', level('nothing', '', 'B'));
  save('mixed/c.ts', level('1'));
  save('mixed/d.ts', level('fs', "import fs from 'node:fs';", 'D'));
  save('mixed/e.ts', level('1', "import './exit.js';", 'E'));
  save('mixed/exit.js', 'process.exit(3);');
  save('mixed/f.ts', level('1', "import './gone.ts';", 'F'));
  const server = await bootServer(['-U', at('mixed')]);
  const told = server.text.stdout.replaceAll(at('mixed') + path.sep, '');
  expect(told.match(/^\w\.ts:.*/gm)).toEqual([
    'b.ts:3:73: nothing is not defined; declare or import it',
    'c.ts: Level is in a.ts too; rename one of them',
    "d.ts:2:53: a file of UGens can only import 'tssynth/ugen' and your own files, as './name.ts'",
    'e.ts: it ended its thread; leave out process.exit()',
    "f.ts:2:45: there is no file 'gone.ts'; check the path",
  ]);
  expect(told).not.toMatch(/^(ERROR|FAILURE)/m);
  const client = await server.udp();
  expect(await client.ask(['/d_recv', levelDef], '/done')).toEqual(['/done', 's', '/d_recv']);
  // No command loads a file of UGens, or writes one.
  expect((await client.ask(['/d_load', at('mixed/a.ts')], '/fail'))[2]).toBe('/d_load');
  await client.ask(['/b_alloc', 0, 16], '/done');
  expect((await client.ask(['/b_write', 0, at('mixed/g.js'), 'raw', 'int8'], '/fail'))[3]).toMatch(
    /named as a program/,
  );
  expect(existsSync(at('mixed/g.js'))).toBe(false);
});

test('render fails for a mistake, with its place', async () => {
  const file = save('wrong/level.ts', level('nothing'));
  const { code, stderr } = await runTssynth('render', piece, '-o', at('wrong.wav'), '-U', at('wrong'));
  expect([code, stderr.split('\n')[0], existsSync(at('wrong.wav'))]).toEqual([
    1,
    `${file}:3:77: nothing is not defined; declare or import it`,
    false,
  ]);
});

test('--watch gives new synths the new code, and keeps the old through a mistake', async () => {
  mkdirSync(at('live'));
  const server = await bootServer(['-U', at('live'), '--watch']);
  const client = await server.udp();
  await client.ask(['/notify', 1], '/done');
  const valueAt = async (bus: number) => (await client.ask(['/c_get', bus], '/c_set'))[3];
  async function play(bus: number) {
    await client.sync();
    client.send(['/s_new', 'level', 1000 + bus, 0, 0, 'bus', bus]);
    await expect.poll(() => valueAt(bus), { timeout: 30_000 }).not.toBe(0);
    return valueAt(bus);
  }

  save('outside.ts', 'export const value = 2;');
  save('live/level.ts', level('value', "import { value } from '../outside.ts';"));
  await server.printed(/Reloaded Level\./);
  await client.ask(['/d_recv', levelDef], '/done');
  expect(await play(1)).toBe(2);

  renameSync(save('draft', 'export const value = 3;'), at('outside.ts'));
  expect(await client.next('/tssynth/reloaded')).toEqual(['/tssynth/reloaded', 's', 'level']);
  expect([await play(2), await valueAt(1)]).toEqual([3, 2]);

  save('live/level.ts', level('4 +'));
  await server.printed(/^ERROR: .*not reloaded.*\n.*level\.ts:3:\d+: Unexpected token/m);
  await client.ask(['/d_recv', levelDef], '/done');
  expect(await play(3)).toBe(3);

  save('live/level.ts', level('5'));
  await client.next('/tssynth/reloaded');
  expect(await play(4)).toBe(5);
});

test('classes writes a class for each UGen, and over no file but its own', async () => {
  save('classy/level.ts', level('1'));
  expect((await runTssynth('classes', at('classy'), '-o', at('Extensions/mine'))).code).toBe(0);
  const written = readFileSync(at('Extensions/mine/classy.sc'), 'utf8');
  expect(written).toContain(
    "Level : UGen {\n\t*ar { arg gain = 1.0, mul = 1.0, add = 0.0;\n\t\t^this.multiNew('audio', gain).madd(mul, add)",
  );
  expect((await runTssynth('classes', at('classy'), '-o', at('Extensions/mine'))).code).toBe(0);
  expect((await runTssynth('classes', at('classy'))).stdout).toBe(written);
  const theirs = save('Theirs.sc', 'Theirs {}');
  expect(await runTssynth('classes', at('classy'), '-o', theirs)).toMatchObject({
    code: 1,
    stderr: expect.stringContaining('will not be overwritten'),
  });
  expect(readFileSync(theirs, 'utf8')).toBe('Theirs {}');
});

test("the library's renders and running servers take them", async () => {
  const [file, dist] = [save('library/level.ts', level('0.5')), pathToFileURL(path.join(TSSYNTH, '../../dist/'))];
  const program = save(
    'program.mjs',
    `import { writeFileSync } from 'node:fs';
    import { ar, loadUGens, render, Score, startServer, synthDef } from '${dist}library.js';
    const server = await startServer({ device: null, loadDefs: false, timeout: 50, log() {} });
    await server.load(synthDef('first', {}, () => ar.Out({ channels: ar.SinOsc() })));
    let reloaded;
    const my = await loadUGens(new URL('library', import.meta.url), { watch: true, log: (line) => reloaded(line) });
    const def = synthDef('level', {}, () => ar.Out({ channels: my.ar.Level({ gain: [1, 0.5] }) }));
    const score = new Score({ duration: 0.01 });
    score.synth(0, def);
    const heard = async () => (await render(score, { loadDefs: false, threads: 1 })).channelData.map((side) => side[9]);
    await server.load(def);
    console.log(await heard());
    writeFileSync(${JSON.stringify(file)}, ${JSON.stringify(level('0.25'))});
    console.log(await new Promise((resolve) => (reloaded = resolve)), await heard());
    await server.close();
    try { my.ar.Level({ gian: 1 }); } catch (error) { console.log(error.message); }
    try { (await import('${dist}ugen.js')).ugen({}); } catch (error) { console.log(error.message); }`,
  );
  const { code, stdout, stderr } = await launch(process.execPath, [program], { NO_COLOR: '1' }).ended;
  expect([code, stderr]).toEqual([0, '']);
  expect(stdout.trim().split('\n')).toEqual([
    '[ 0.5, 0.25 ]',
    'Reloaded Level. [ 0.25, 0.125 ]',
    expect.stringContaining("it has no input 'gian' (its inputs: gain)"),
    expect.stringContaining('load it with loadUGens()'),
  ]);
});
