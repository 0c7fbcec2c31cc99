// The ways of asking for a release. A line's first sample tells them apart: 3.13 begins a step along.
import { writeFileSync } from 'node:fs';
import { ar, kr, render, Score, startServer, synthDef } from 'tssynth';
import { expect, onTestFinished, test, vi } from 'vitest';
import { bootServer, launch, TSSYNTH } from '../support/live.ts';
import { words } from '../support/released.ts';
import { readSound, scratchPaths } from '../support/sounds.ts';

const at = scratchPaths();
const RATE = 8192;
const FIRST = { '3.13': 0.5 + 0.25 / RATE, '3.14': 0.5 };

const line = synthDef('line', {}, () => {
  const level = ar.Line({ start: 0.5, end: 0.75, dur: 1 });
  kr.SendReply({ trig: kr.Impulse({ freq: 0 }), address: '/first', values: kr.A2K({ in: level }) });
  ar.Out({ channels: level });
});

function score() {
  const piece = new Score({ duration: 0.01, channels: 1 });
  piece.synth(0, line);
  return piece;
}

const firstSample = async (options = {}) =>
  (await render(score(), { sampleRate: RATE, loadDefs: false, threads: 1, ...options })).channelData[0][0];

const run = (env: string, ...args: string[]) => launch(TSSYNTH, args, { TSSYNTH_COMPAT: env }).ended;

test('a render follows its option, then the environment, and never takes the code of another release', async () => {
  expect(await firstSample()).toBe(FIRST['3.13']);
  expect(await firstSample({ compat: '3.14' })).toBe(FIRST['3.14']);
  vi.stubEnv('TSSYNTH_COMPAT', '3.14');
  expect(await firstSample()).toBe(FIRST['3.14']);
  expect(await firstSample({ compat: '3.13' })).toBe(FIRST['3.13']);
});

test('the library refuses any other release', async () => {
  await expect(firstSample({ compat: 3.14 })).rejects.toThrow("'compat' must be '3.13' or '3.14', not 3.14");
  vi.stubEnv('TSSYNTH_COMPAT', '3.15');
  await expect(startServer({ device: null })).rejects.toThrow("TSSYNTH_COMPAT must be 3.13 or 3.14, not '3.15'");
});

test('a live server follows its option', async () => {
  const server = await startServer({ device: null, loadDefs: false, sampleRate: RATE, compat: '3.14', log() {} });
  onTestFinished(() => server.close());
  await server.call('/notify', 1);
  await server.load(line);
  const [{ args }] = await Promise.all([server.next('/first'), server.synth(line)]);
  expect(args[2]).toBe(FIRST['3.14']);
});

test('/version follows the environment', async () => {
  const client = await (await bootServer(['-D', '0'], { TSSYNTH_COMPAT: '3.14' })).udp();
  expect((await client.ask(['/version'], '/version.reply')).slice(2, 6)).toEqual(['scsynth', 3, 14, '.0']);
});

test('-N and render follow the flag', async () => {
  writeFileSync(at('line.osc'), score().toBytes());
  const flags = words('--compat 3.14 -D 0 -T 1');
  await run('3.13', '-N', at('line.osc'), '_', at('a.wav'), `${RATE}`, 'WAV', 'float', ...flags);
  await run('', 'render', at('line.osc'), '-o', at('b.wav'), ...words(`--rate ${RATE} --format float`), ...flags);
  for (const file of ['a.wav', 'b.wav']) expect((await readSound(at(file))).samples[0], file).toBe(FIRST['3.14']);
});

test('-v follows the environment, and a flag that comes after it', async () => {
  for (const { stdout } of [await run('3.14', '-v'), await run('3.13', '-v', '--compat', '3.14')]) {
    expect(stdout).toMatch(/^scsynth 3\.14\.0 compatible: /);
  }
});
