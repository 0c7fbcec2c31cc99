// What the builder and Score write, scsynth accepts and plays as we do, and as it plays the same def from sclang.
import { execFileSync, spawnSync } from 'node:child_process';
import { readFileSync, writeFileSync } from 'node:fs';
import { beforeAll, expect, test } from 'vitest';
import { ar, decodeSynthDefs, render, Score, synthDef } from '../../src/hosts/node/library/index.ts';
import { defsOfEveryUGen } from '../library/builder/every-ugen.ts';
import { PAIRS, REVERBS } from '../library/builder/pairs.ts';
import { readSound, scratchPaths, testSignal, writeSound } from '../support/sounds.ts';
import { compare } from '../support/sweep/compare.ts';

const scratch = scratchPaths();
const CHANNELS = 4;
const ALL = [...PAIRS, ...REVERBS];

beforeAll(() => {
  const defs = ALL.map(
    ([, , code], index) => `SynthDef("${index}", { Out.ar(0, { ${code} }.value) }).writeDefFile("${scratch()}");`,
  );
  writeFileSync(scratch('defs.scd'), `try { ${defs.join('\n')} } { |error| error.reportError; 1.exit }; 0.exit;`);
  const folders = { HOME: scratch(), XDG_CONFIG_HOME: scratch(), XDG_DATA_HOME: scratch() };
  const env = { ...process.env, ...folders, QT_QPA_PLATFORM: 'offscreen', QTWEBENGINE_DISABLE_SANDBOX: '1' };
  const { status, stdout } = spawnSync('sclang', ['-u', '0', scratch('defs.scd')], {
    env,
    encoding: 'utf8',
    timeout: 100_000,
  });
  expect(status, stdout).toBe(0);
}, 120_000);

async function playedByScsynth(score: Score) {
  writeFileSync(scratch('score.osc'), score.toBytes());
  const flags = `-D 0 -d 2048 -o ${score.channels} -N score.osc _ out.wav 48000 WAV float`.split(' ');
  expect(execFileSync('scsynth', flags, { cwd: scratch(), encoding: 'utf8' })).not.toMatch(/exception|FAILURE/);
  const { samples } = await readSound(scratch('out.wav'));
  return Array.from({ length: score.channels }, (_, channel) =>
    samples.filter((_, index) => index % score.channels === channel).subarray(0, Math.round(score.duration * 48000)),
  );
}

function expectSame(expected: Float32Array[], actual: readonly Float32Array[]) {
  expect(expected[0].some((sample) => Math.abs(sample) > 0.001)).toBe(true);
  expect(actual.map(({ length }) => length)).toEqual(expected.map(({ length }) => length));
  const traces = (channels) => channels.map((values, index) => ({ name: `bus ${index}`, hasInitial: false, values }));
  const { db, detail } = compare(traces(expected), traces(actual));
  expect(db, detail).toBeLessThan(-90);
}

function scoreOf(def) {
  const score = new Score({ duration: 0.2, channels: CHANNELS });
  score.synth(0, def);
  return score;
}

test.each(ALL.map(([name, build], index) => ({ name, build, index })))('$name', async ({ build, index }) => {
  const score = scoreOf(synthDef('built', {}, () => ar.Out({ channels: build() })));
  const theirs = await playedByScsynth(score);
  const [fromSclang] = decodeSynthDefs(readFileSync(scratch(`${index}.scsyndef`)));
  expectSame(await playedByScsynth(scoreOf(fromSclang)), theirs);
  if (index < PAIRS.length) expectSame(theirs, (await render(score, { loadDefs: false, threads: 1 })).channelData);
});

test('a score with every kind of control, a variant, a sample, a group and a bundled def', async () => {
  const controls = {
    bufnum: { value: 0, rate: 'ir' },
    rates: [1, 0.5],
    amp: { value: 0.2, lag: 0.05 },
    restart: { value: 0, rate: 'tr' },
    ring: { value: 1, rate: 'ar' },
  };
  const player = synthDef(
    'player',
    controls,
    ({ bufnum, rates, amp, restart, ring }) =>
      ar.Out({ channels: ar.PlayBuf({ bufnum, rate: rates, trigger: restart, loop: 1 }).mul(amp).mul(ring) }),
    { variants: { fast: { rates: [2, 3] } } },
  );
  const score = new Score({ duration: 0.5 });
  score.load(player);
  const bufnum = score.sample(await writeSound(scratch('tone.wav'), testSignal(5000, 1)));
  const group = score.group(0);
  score.synth(
    0,
    synthDef('ring', {}, () => ar.Out({ bus: 20, channels: ar.SinOsc({ freq: 30 }) })),
  );
  score.synth(0, player, { bufnum, ring: 'a20' }, { target: group, duration: 0.3 });
  score.synth(0.05, 'player.fast', { bufnum }, { target: group, position: 'tail' });
  score.set(0.1, group, { amp: 0.6, restart: 1, rates: [0.7, 1.1] });
  score.synth(0.2, 'bass', {}, { duration: 0.1 });
  score.free(0.4, group);
  expectSame(await playedByScsynth(score), (await render(score, { threads: 1 })).channelData);
});

test('both servers load a def of each UGen at each of its rates', async () => {
  // The installed sc3-plugins are older than NHHall.
  const defs = defsOfEveryUGen().filter(({ name }) => name !== 'NHHall.ar');
  expect(defs.length).toBeGreaterThan(600);
  const score = new Score({ duration: 0.01 });
  score.load(...defs);
  await playedByScsynth(score);
  await render(score, { loadDefs: false, threads: 1, log: () => {} });
  score.load({ ...defs[0], name: 'unknown', ugens: defs[0].ugens.map((ugen) => ({ ...ugen, name: 'Nil' })) });
  await expect(playedByScsynth(score)).rejects.toThrow();
  await expect(render(score, { log: () => {} })).rejects.toThrow('Nil');
});
