import { writeFileSync } from 'node:fs';
import { expect, test } from 'vitest';
import { readSynthDefs } from '../../../../src/core/synthdef/read.ts';
import { writeSynthDefs } from '../../../../src/core/synthdef/write.ts';
import { runTssynth } from '../../../support/live.ts';
import { bundle, double, encode, score } from '../../../support/packets.ts';
import { defFile } from '../../../support/rig.ts';
import { scratchPaths } from '../../../support/sounds.ts';
import { samplerDef, steadyDef } from '../../../support/subcommands.ts';

const scratch = scratchPaths();

function inspect(name: string, content: string | Uint8Array, ...flags: string[]) {
  writeFileSync(scratch(name), content);
  return runTssynth('inspect', scratch(name), ...flags);
}

const pairDef = defFile('pair', (graph) => {
  const [, high] = graph.controls('freqs', [220, 330.1], 'kr');
  const [sine] = graph.add('SinOsc', 'ar', [high, Number.POSITIVE_INFINITY]);
  const [quiet] = graph.add('BinaryOpUGen', 'ar', [sine, 0.1], { specialIndex: 2 });
  graph.add('Out', 'ar', [0, ...graph.add('Pan2', 'ar', [quiet, 0, 1], { outputs: 2 })], { outputs: 0 });
});

const [pair] = readSynthDefs(pairDef);
const foreignDef = writeSynthDefs([
  {
    ...pair,
    name: 'a"b\\\x1b[2J',
    ugens: pair.ugens.map((ugen) => (ugen.name === 'SinOsc' ? { ...ugen, name: 'MiPlaits' } : ugen)),
  },
]);

test('finds a bundled def by its name', async () => {
  expect(await runTssynth('inspect', 'kick')).toMatchObject({ code: 0, stdout: expect.stringContaining('def kick: ') });
  expect(await runTssynth('inspect', 'kazoo')).toMatchObject({ code: 1, stderr: expect.stringContaining("'kazoo'") });
});

test("lists a def's controls and UGens", async () => {
  const { code, stdout } = await inspect('pair.scsyndef', pairDef);
  expect(code).toBe(0);
  expect(stdout.split('\n').slice(2)).toEqual([
    'def pair: 1 control, 5 UGens',
    '  controls',
    '    freqs  kr  220 330.1',
    '  UGens',
    '    #0  Control.kr',
    '    #1  SinOsc.ar            freq: freqs[1], phase: inf',
    '    #2  BinaryOpUGen.ar mul  a: #1, b: 0.1',
    '    #3  Pan2.ar              in: #2, pos: 0, level: 1',
    '    #4  Out.ar               bus: 0, channels: #3.0, #3.1',
    '',
  ]);
});

test("shows a def's own block size and rate", async () => {
  const { stdout } = await inspect(
    'own.scsyndef',
    writeSynthDefs([{ ...pair, blockSize: 1, oversample: { control: 1 } }]),
  );
  expect(stdout).toContain('5 UGens\n  block size: 1\n  oversampling: from the control freqs[1]\n');
});

test('--json gives the same as data', async () => {
  const { problems, defs } = JSON.parse((await inspect('pair.scsyndef', pairDef, '--json')).stdout);
  expect(problems).toEqual([]);
  expect(defs[0].controls).toEqual([{ name: 'freqs', index: 0, rate: 'kr', values: [220, 330.1] }]);
  expect(defs[0].ugens[1]).toEqual({
    ...{ name: 'SinOsc', rate: 'ar', outputs: 1, supported: true },
    inputs: [
      { name: 'freq', ugen: 0, output: 1, control: 'freqs[1]' },
      { name: 'phase', constant: 'inf' },
    ],
  });
});

test('flags an unsupported UGen in every form, and keeps a name as text', async () => {
  const [text, dot] = [
    await inspect('foreign.scsyndef', foreignDef),
    await inspect('foreign.scsyndef', foreignDef, '--dot'),
  ];
  expect([text.code, dot.code]).toEqual([1, 1]);
  expect(text.stdout).toMatch(/MiPlaits\.ar .*<- UNSUPPORTED.*1 problem\n.*UGen 'MiPlaits' is not supported\n$/s);
  expect(text.stdout + dot.stdout + dot.stderr).not.toContain('\x1b');
  expect(dot.stdout).toContain(String.raw`label="a\"b\\\\x1b[2J";`);
  expect(dot.stdout).toMatch(/u0_1 \[label="MiPlaits\.ar.*color=red/);
  expect(dot.stdout.match(/\w+ -> \w+/g)).toEqual([
    'u0_0_1 -> u0_1',
    'u0_1 -> u0_2',
    'u0_2 -> u0_3',
    'u0_3 -> u0_4',
    'u0_3 -> u0_4',
  ]);
});

test("lists a score's events in the order of their times, and flags those that will fail", async () => {
  writeFileSync(scratch('sampler.scsyndef'), samplerDef);
  const bytes = score([
    [0, ['/d_recv', steadyDef, encode([9, 'steady', 1, 0, 0])], ['/d_load', scratch('sampler.scsyndef')]],
    [0.5, bundle(2, ['n_set', 1, 'level', [0.1, double(0.2)], true]), ['/s_new', 'sampler', 2], ['/s_new', 'bell', 3]],
    [
      1,
      ['/s_new', 'absent', 4],
      ['/s_new', 'absent', 5],
      ['/dance'],
      ['/b_gen', 0, 'sine9'],
      Uint8Array.of(47, 97, 98, 99),
    ],
    [2.5, ['/b_allocRead', 0, scratch('none.wav')]],
  ]);
  const { code, stdout } = await inspect('score.osc', bytes, '--json');
  const report = JSON.parse(stdout);
  expect(code).toBe(1);
  expect(report.defs.map(({ name }) => name)).toEqual(['steady', 'sampler']);
  expect(report.score).toMatchObject({ channels: 2, sampleRate: 48000, seconds: expect.closeTo(2.5, 2) });
  expect(report.score.events[0].args[0]).toEqual({ bytes: steadyDef.length });
  expect(report.score.events[1]).toEqual({ time: 0, address: '/s_new', args: ['steady', 1, 0, 0], completes: true });
  expect(report.score.events.at(-2)).toEqual({ time: 2, address: '/n_set', args: [1, 'level', [0.1, 0.2], true] });
  expect(report.problems).toEqual([
    "/s_new: no def named 'absent' is loaded (2 times, from 1 s)",
    '/dance: there is no such command (at 1 s)',
    "/b_gen: the routine 'sine9' is not supported (at 1 s)",
    expect.stringMatching(/^a packet: the message is cut short/),
    expect.stringMatching(/^\/b_allocRead: .*none\.wav.*no such file/),
  ]);
});

test('refuses a damaged def by its name', async () => {
  const { code, stdout, stderr } = await inspect('cut.scsyndef', pairDef.subarray(0, 60), '--json');
  expect({ code, stdout }).toEqual({ code: 1, stdout: '' });
  expect(stderr).toMatch(/^ERROR: .*cut\.scsyndef: /);
});
