import { writeFileSync } from 'node:fs';
import { setImmediate } from 'node:timers/promises';
import { expect, test } from 'vitest';
import { feedScore } from '../../../../src/hosts/node/cli/feed.ts';
import { openScore } from '../../../../src/hosts/node/render/open.ts';
import { ScorePlayer } from '../../../../src/hosts/node/server/score/player.ts';
import { createScoreSetup, scoreOptions } from '../../../../src/hosts/node/server/score/stretch.ts';
import { launch, runTssynth, TSSYNTH } from '../../../support/live.ts';
import { bundle, encode, type ScoreEvent, score } from '../../../support/packets.ts';
import { filesOf } from '../../../support/pieces.ts';
import { Rig, renderInMemory } from '../../../support/rig.ts';
import { largestDifference, readSound, scratchPaths, testSignal, writeSound } from '../../../support/sounds.ts';
import { noiseDef, samplerDef, steadyDef, thruDef } from '../../../support/subcommands.ts';

const scratch = scratchPaths();

function saved(events: readonly ScoreEvent[]) {
  writeFileSync(scratch('score.osc'), score(events));
  return scratch('score.osc');
}

/** Plays on a stereo device that takes blocks as fast as it can. Jobs end at every `jobEvery`th block. */
async function playInMemory(events, { sampleRate = 48000, blockSize = 64, outputs = 2, jobEvery = 3, ...rest } = {}) {
  const { seconds, input } = rest as { seconds?: number; input?: Float32Array };
  const opened = await openScore(saved(events), { files: filesOf({}), sampleRate, blockSize, seconds });
  const setup = createScoreSetup(0.05, 1);
  const rig = new Rig({ sampleRate, blockSize, outputs, inputs: input ? 1 : 0, ...scoreOptions(setup) });
  const player = new ScorePlayer(rig.engine, setup, (error) => expect.unreachable(String(error)));
  let unread = input;
  const read = async (target: Float32Array) => {
    target.set(unread.subarray(0, target.length));
    unread = unread.subarray(target.length);
    return 0;
  };
  const server = { sampleRate, feed: (stretch) => player.add(structuredClone(stretch)) };
  const { signal } = new AbortController();
  const feeding = feedScore(opened, {
    server,
    setup,
    blockSize,
    input: input && { channels: 1, read },
    signal,
    onProgress() {},
  });
  const channels: number[][] = [[], []];
  const block = new Float32Array(2 * blockSize);
  let gaps = 0;
  for (let turn = 0; setup.position[0] < opened.liveFramesAt(sampleRate); turn++) {
    while (player.renderAhead());
    if (player.take(block)) gaps++;
    if (setup.position[0] > channels[0].length) {
      for (const [index, channel] of channels.entries())
        channel.push(...block.subarray(index * blockSize, (index + 1) * blockSize));
    } else expect(block.every((sample) => sample === 0)).toBe(true);
    if (turn % jobEvery === 0) await rig.finishJobs();
    await setImmediate();
  }
  await feeding;
  return { channels, gaps, log: rig.log, hasQuit: rig.hasQuit };
}

async function busyScore(): Promise<ScoreEvent[]> {
  const sound = await writeSound(scratch('sample.wav'), testSignal(3000, 1));
  const clicks = Array.from({ length: 40 }, (_, index): ScoreEvent[] => [
    [0.4 + index * 0.0137, ['/s_new', 'steady', 100 + index, 0, 0]],
    [0.405 + index * 0.0137, ['/n_free', 100 + index]],
  ]);
  return [
    [0, ['/d_recv', steadyDef], ['/d_recv', noiseDef, encode(['/s_new', 'noise', 1, 0, 0])]],
    [0.1, ['/d_recv', samplerDef], ['/b_allocRead', 3, sound], ['/s_new', 'sampler', 2, 0, 0, 'buffer', 3]],
    [0.2, ['/quit'], ['/clearSched'], bundle(0.3, ['/b_zero', 3], ['/n_free', 1]), ['/n_free', 99]],
    ...clicks.flat(),
    [1, ['/nrt_end']],
  ];
}

test.each([
  { sampleRate: 48000, blockSize: 64 },
  { sampleRate: 44100, blockSize: 16 },
])('the device gets the samples of a render, at %j', async (settings) => {
  const events = await busyScore();
  const rendered = await renderInMemory(events, { ...settings, seed: 1 });
  const played = await playInMemory(events, settings);
  expect(played).toMatchObject({ log: rendered.log, hasQuit: false });
  expect(rendered.log).toEqual([expect.stringMatching(/n_free Node 99 not found \(at 0.2 s\)/)]);
  for (const channel of [0, 1]) {
    expect(Math.max(...rendered.channels[channel])).toBeGreaterThan(0.9);
    expect(largestDifference(played.channels[channel], rendered.channels[channel])).toBe(0);
  }
});

test('a load that outlasts the lead leaves a gap, and loses nothing', async () => {
  const events = await busyScore();
  const played = await playInMemory(events, { jobEvery: 200 });
  expect(played.gaps).toBeGreaterThan(0);
  expect(largestDifference(played.channels[0], (await renderInMemory(events, { seed: 1 })).channels[0])).toBe(0);
});

test('an input reaches its bus, a mono piece both speakers, and a length is exact', async () => {
  const input = testSignal(30000, 1);
  const events: ScoreEvent[] = [[0, ['/d_recv', thruDef], ['/s_new', 'thru', 1, 0, 0]]];
  const { channels } = await playInMemory(events, { outputs: 1, seconds: 0.5001, input });
  const expected = [...input.subarray(0, 24005), ...new Float32Array(59)];
  expect(channels.map((channel) => largestDifference(channel, expected))).toEqual([0, 0]);
});

test('plays in real time with no device, and ends with the piece', async () => {
  const record = ['/b_write', 0, scratch('written.wav'), 'wav', 'float'];
  const file = saved([
    [0, ['/b_alloc', 0, 10], ['/s_new', 'default', 1, 0, 0]],
    [1.2, record],
  ]);
  const began = performance.now();
  const result = await runTssynth('play', file, '-H', 'null', '--rate', '44100');
  expect(result).toMatchObject({
    code: 0,
    stderr: '',
    stdout: expect.stringContaining('1.200 s, 2 channels, 44100 Hz'),
  });
  expect(performance.now() - began).toBeGreaterThan(1200);
  expect((await readSound(scratch('written.wav'))).frames).toBe(10);
});

test('a failed command gives status 1', async () => {
  const { code, stderr } = await runTssynth('play', saved([[0.1, ['/s_new', 'absent', 1, 0, 0]]]), '-H', 'null');
  expect(code).toBe(1);
  expect(stderr).toContain('SynthDef not found: absent (at 0.1 s)');
});

test('Ctrl-C ends it cleanly', async () => {
  const { child, printed, ended } = launch(TSSYNTH, ['play', saved([[3600, ['/none']]]), '-H', 'null']);
  await printed(/Playing/);
  child.kill('SIGINT');
  expect(await ended).toMatchObject({ code: 0, stderr: '' });
});
