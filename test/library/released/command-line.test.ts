// Each released flag, subcommand and argument, in use. A language's own are in its folder's released.test.ts.
import { readFileSync, writeFileSync } from 'node:fs';
import { beforeAll, expect, test } from 'vitest';
import { bootServer } from '../../support/live.ts';
import { score } from '../../support/packets.ts';
import { succeeds, words } from '../../support/released.ts';
import { readSound, scratchPaths } from '../../support/sounds.ts';
import { steadyDef } from '../../support/subcommands.ts';
import { floatWav } from '../../support/sweep/wav.ts';

const at = scratchPaths();
const ENGINE = words('-z 32 -a 128 -c 256 -b 16 -n 64 -d 32 -r 4 -T 1 -D 0 --compat 3.13');
const PIECE = [at('piece.osc'), ...words('--duration 0:00.1 --rate 8000 --channels 3 --input'), at('in.wav')];
const PERFORMANCE = [...PIECE, ...ENGINE, '-P', at(), '--seed', '7'];

beforeAll(() => {
  writeFileSync(at('steady.scsyndef'), steadyDef);
  writeFileSync(at('in.wav'), floatWav(new Float32Array(80), 1, 8000));
  writeFileSync(
    at('piece.osc'),
    score([
      [0, ['/d_recv', steadyDef], ['/s_new', 'steady', 1, 0, 0]],
      [0.2, [0]],
    ]),
  );
});

test('a server takes every flag', async () => {
  const server = await bootServer([
    ...ENGINE,
    ...words('--http 0 --http-origin http://localhost:1 -B 127.0.0.1 -p sesame -l 4 -V 0 -P'),
    at(),
    ...words('-H null null -S 44100 -Z 256 -s 2 -i 1 -o 3'),
    ...words('-m 8192 -w 64 -R 0 -L -U plugins -C 0 -I 01 -O 10'),
  ]);
  const [, , ...pairs] = await (await server.udp()).ask(['/tssynth/status'], '/tssynth/status.reply');
  const settings = { blockSize: 32, audioBuses: 128, threads: 1, sampleRate: 44100, inputs: 1, outputs: 3 };
  for (const [key, value] of Object.entries(settings)) expect(pairs[pairs.indexOf(key) + 1], key).toBe(value);
});

test('-N takes its six arguments', async () => {
  await succeeds('-N', at('piece.osc'), at('in.wav'), at('n.aiff'), ...words('8000 AIFF int24 -o 1'), ...ENGINE);
  expect(await readSound(at('n.aiff'))).toMatchObject({ sampleRate: 8000, channels: 1 });
});

test.each([
  ['-v', /^scsynth 3\.\d+\.\d+ compatible: tssynth /],
  ['--version', /^scsynth 3\.\d+\.\d+ compatible: tssynth /],
  ['-h', /^Usage: tssynth /],
  ['--help', /^Usage: tssynth /],
  ['help', /^Usage: tssynth /],
  ['help play', /^Usage: tssynth play /],
  ['classes --help', /--output/],
  ['playground -h', /--port .*8440.*-B .*-o, --out /s],
  ['render -h', /^Usage: tssynth render /],
  ['send --help', /--udp .*57110/],
  ['--list-devices', /^Outputs:/m],
  ['inspect pad', /\bfreq\b/],
  ['inspect demo', /\bpad\b/],
])('tssynth %s prints', async (line, printed) => {
  expect(await succeeds(...words(line))).toMatch(printed);
});

test.each([
  ['-o', '-q'],
  ['--output', '--quiet'],
])('render takes every option, with %s and %s', async (output, quiet) => {
  const [sound, plot] = [at(`out${output}.wav`), at(`out${output}.png`)];
  expect(await succeeds('render', ...PERFORMANCE, output, sound, quiet, '--format', 'float', '--plot', plot)).toBe('');
  const { samples, ...shape } = await readSound(sound);
  expect(shape).toMatchObject({ sampleRate: 8000, channels: 3, frames: 800 });
  expect([...samples.slice(-3)]).toEqual([0.5, 0, 0]);
  expect(readFileSync(plot, 'latin1').slice(1, 4)).toBe('PNG');
});

test.each(['-q', '--quiet'])('play takes every option, with %s', async (quiet) => {
  expect(await succeeds('play', ...PERFORMANCE, quiet, ...words('-H null -Z 256 -s 2'))).toBe('');
});

test('inspect takes every option', async () => {
  const json = await succeeds('inspect', ...PIECE, '--json', ...words('-z 32 -D 0 -P'), at());
  expect(JSON.parse(json)).toMatchObject({ defs: [{ name: 'steady' }] });
  expect(await succeeds('inspect', at('steady.scsyndef'), '--dot')).toMatch(/^digraph /);
});

test('send takes every option, and every kind of argument', async () => {
  const { udpPort, tcpPort } = await bootServer(['-p', 'sesame']);
  const send = (flags: string, ...command: string[]) => succeeds('send', ...words(flags), ...command);
  expect(await send(`-u ${udpPort}`, '/d_recv', `@${at('steady.scsyndef')}`)).toMatch(/^\/done/);
  const started = await send(`--udp ${udpPort} --listen 0.1`, ...words('/s_new steady 1 0 0 level [ 0.25 ]'));
  expect(started).toMatch(/^\/n_go 1 /m);
  const level = await send(`-t ${tcpPort} -p sesame --host 127.0.0.1 --json`, ...words('/s_get 1 level'));
  expect(JSON.parse(level)).toEqual(['/n_set', 1, 'level', 0.25]);
  expect(await send(`--tcp ${tcpPort} --password sesame --timeout 30`, '/status')).toMatch(/^\/status\.reply /);
});
