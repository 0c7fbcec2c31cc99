import { readFileSync, writeFileSync } from 'node:fs';
import path from 'node:path';
import {
  ar,
  decodeSynthDefs,
  encodeSynthDefs,
  encodeWav,
  kr,
  RenderError,
  render,
  renderToFile,
  Score,
  synthDef,
} from 'tssynth';
import { expect, test } from 'vitest';
import { runTssynth } from '../support/live.ts';
import { score as binaryScore, sized } from '../support/packets.ts';
import { largestDifference, readSound, scratchPaths, writeSound } from '../support/sounds.ts';

const scratch = scratchPaths();
/** A block of 64 frames lasts a tenth of a second. */
const SLOW = { sampleRate: 640 };

const level = synthDef(
  'level',
  { value: 0.5, out: 0 },
  ({ value, out }) => ar.Out({ bus: out, channels: ar.DC({ in: 1 }).mul(value) }),
  { variants: { low: { value: 0.125 } } },
);
const gated = synthDef('gated', { gate: 1 }, ({ gate }) => ar.Out({ channels: ar.DC({ in: 1 }).mul(gate.add(2)) }));
const halve = synthDef('halve', { from: 0 }, ({ from }) => ar.ReplaceOut({ channels: ar.In({ bus: from }).mul(0.5) }));
const noise = synthDef('noise', {}, () => ar.Out({ channels: [ar.WhiteNoise(), ar.WhiteNoise().mul(1.5)] }));

function scoreOf(def, options = {}, controls = {}) {
  const score = new Score({ duration: 0.1, ...options });
  score.synth(0, def, controls);
  return score;
}

/** The first sample of each block. A control that is set takes a block to arrive. */
async function blocks(score, options = {}) {
  const { channelData } = await render(score, { ...SLOW, ...options });
  return [...channelData[0].filter((_, frame) => frame % 64 === 0)];
}

test('renders a sine as the mathematics has it, to the exact length', async () => {
  const sine = synthDef('sine', { freq: 0 }, ({ freq }) => ar.Out({ channels: ar.SinOsc({ freq }).mul([1, -0.5]) }));
  const { sampleRate, channelData } = await render(scoreOf(sine, { duration: 3.0005 }, { freq: 375 }));
  expect(sampleRate).toBe(48000);
  for (const [channel, gain] of [1, -0.5].entries()) {
    const expected = Array.from({ length: 144_024 }, (_, n) => gain * Math.sin((2 * Math.PI * 375 * n) / 48000));
    expect(largestDifference(channelData[channel], expected)).toBeLessThan(1e-6);
  }
});

test('takes events in any order, and ends two seconds after the last', async () => {
  const score = new Score({ channels: 1 });
  score.synth(0.55, level, { value: 4 }, { duration: 0.1 });
  const node = score.synth(0.15, level);
  score.free(0.45, node);
  score.set(0.25, node, { value: 2 });
  expect(score.duration).toBeCloseTo(2.65);
  expect(await blocks(score)).toEqual([0, 0.5, 0.5, 2, 0, 4, ...new Array(21).fill(0)]);
});

test("a note's end closes its gate, comes after the other events of its time, and cannot fail", async () => {
  const score = new Score({ duration: 0.4 });
  score.synth(0, gated, {}, { duration: 0.15 });
  score.set(0.25, score.synth(0, level, { out: 1 }, { duration: 0.25 }), { value: 1 });
  score.free(0.05, score.synth(0, level, { out: 1 }, { duration: 0.25 }));
  expect(await blocks(score)).toEqual([3, 3, 2, 2]);
});

test('places synths and groups, and plays variants and commands', async () => {
  const score = new Score({ duration: 0.4 });
  score.load(level);
  const group = score.group(0);
  score.synth(0, 'level.low', {}, { target: group });
  score.synth(0.15, halve, {}, { position: 'after', target: group });
  const message = ['/s_new', 'level', 1, 1, 0, 'value', 1];
  score.add(0.25, message);
  message[6] = 100;
  score.free(0.35, group);
  expect(await blocks(score)).toEqual([0.125, 0.0625, 1.0625, 1]);
});

test('plays samples, and reads each file once', async () => {
  const player = synthDef('player', { bufnum: 0 }, ({ bufnum }) => ar.Out({ channels: ar.PlayBuf({ bufnum }) }));
  const score = new Score({ duration: 0.1 });
  score.sample(await writeSound(scratch('unused.wav'), [1]));
  const file = await writeSound(scratch('steps.wav'), [0.25, 0.5, -0.75, 0, 0, 0]);
  expect([score.sample(file), score.sample(path.relative('.', file))]).toEqual([1, 1]);
  score.synth(0, player, { bufnum: 1 });
  expect([...(await render(score)).channelData[0].subarray(0, 4)]).toEqual([0.25, 0.5, -0.75, 0]);
});

test('its bytes carry the bundled defs that it plays, and the command renders them the same', async () => {
  const score = new Score({ duration: 0.25 });
  score.synth(0, 'pad', { freq: 330 }, { duration: 0.1 });
  score.synth(9, 'bell');
  writeFileSync(scratch('pad.osc'), score.toBytes());
  const flags = ['-D', '0', '--seed', '1', '--format', 'float', '-o', scratch('pad.wav')];
  expect((await runTssynth('render', scratch('pad.osc'), ...flags)).code).toBe(0);
  const { samples, frames } = await readSound(scratch('pad.wav'));
  expect(frames).toBe(12_000);
  expect(Math.max(...samples)).toBeGreaterThan(0.001);
  for (const source of [score.toBytes(), scratch('pad.osc')]) {
    const { channelData } = await render(source, { seed: 1, loadDefs: false });
    expect(channelData[1]).toEqual(samples.filter((_, index) => index % 2 === 1));
  }
});

test('takes input from memory or a file, at its rate, and silence after its end', async () => {
  const ramp = Float32Array.from({ length: 100_000 }, (_, n) => n);
  const score = scoreOf(halve, { channels: 1, duration: 13 }, { from: 2 });
  const file = await writeSound(
    scratch('in.wav'),
    [...ramp].flatMap((x) => [-1, x]),
    { channels: 2, sampleRate: 8000 },
  );
  for (const input of [{ sampleRate: 8000, channelData: [ramp.map(() => -1), ramp] }, file]) {
    const { sampleRate, channelData } = await render(score, { input });
    const expected = Array.from({ length: 104_000 }, (_, n) => (n < 100_000 ? n / 2 : 0));
    expect([sampleRate, largestDifference(channelData[0], expected)]).toEqual([8000, 0]);
  }
  await expect(renderToFile(score, file, { input: file })).rejects.toThrow('will not be overwritten');
});

test('a seed repeats the noise, also in renders that overlap', async () => {
  const [first, second, other] = await Promise.all([7, 7, 8].map((seed) => render(scoreOf(noise), { seed })));
  expect(first).toEqual(second);
  expect(largestDifference(first.channelData[0], other.channelData[0])).toBeGreaterThan(1);
});

test.each([
  ['int16', 2 ** -15],
  ['int24', 2 ** -23],
  ['int32', 2 ** -23],
  ['float', 0],
])('WAV bytes and files hold the samples as %s', async (format, step) => {
  const { channelData, sampleRate } = await render(scoreOf(noise), { seed: 1, sampleRate: 44100 });
  const expected = [...channelData[0]].flatMap((left, frame) => [left, channelData[1][frame]]);
  const clipped = expected.map((x) => (format === 'float' ? x : Math.max(-1, Math.min(1, x))));
  writeFileSync(scratch('bytes.wav'), encodeWav({ channelData, sampleRate }, format));
  const summary = await renderToFile(scoreOf(noise), scratch('file.aiff'), { seed: 1, sampleRate, format });
  expect(summary).toEqual({ sampleRate, channels: 2, frames: 4410, peak: Math.max(...expected.map(Math.abs)) });
  expect(readFileSync(scratch('file.aiff'), 'latin1').slice(0, 4)).toBe('FORM');
  for (const file of ['bytes.wav', 'file.aiff']) {
    const { samples, ...shape } = await readSound(scratch(file));
    expect(shape).toEqual({ sampleRate, channels: 2, frames: 4410 });
    expect(largestDifference(samples, clipped)).toBeLessThanOrEqual(step);
  }
});

test('a failed command rejects, once the file is whole; other lines go to the log', async () => {
  const score = scoreOf(synthDef('poll', {}, () => ar.Poll({ trig: ar.Impulse({ freq: 0 }), in: 3, label: 'three' })));
  for (let node = 1; node <= 25; node++) score.free(0.05, node);
  const lines = [];
  const error = await renderToFile(score, scratch('failed.wav'), { log: (line) => lines.push(line) }).catch((e) => e);
  expect(error).toBeInstanceOf(RenderError);
  expect(error.message).toMatch(/^the piece had 25 failures:\n.*\/n_free Node 1 not found/);
  expect([error.failures.length, lines]).toEqual([20, ['three: 3']]);
  expect((await readSound(scratch('failed.wav'))).frames).toBe(4800);
});

test('a signal stops a render, and leaves a valid file', async () => {
  const stopper = new AbortController();
  const score = scoreOf(noise, { duration: 3600 });
  score.add(2, ['/g_dumpTree', 0, 0]);
  const options = { signal: stopper.signal, log: () => stopper.abort(new Error('enough')) };
  await expect(renderToFile(score, scratch('stopped.wav'), options)).rejects.toThrow('enough');
  const { frames } = await readSound(scratch('stopped.wav'));
  expect(frames >= 2 * 48000 && frames < 10 * 48000).toBe(true);
});

test('a refused render leaves an earlier file as it was', async () => {
  const [score, file] = [scoreOf(level), scratch('earlier.flac')];
  writeFileSync(file, 'earlier');
  await expect(renderToFile(score, file, { format: 'float' })).rejects.toThrow("flac has no sample format 'float'");
  await expect(renderToFile(score, file, { signal: AbortSignal.abort() })).rejects.toThrow('aborted');
  await expect(renderToFile(scratch('absent.osc'), file)).rejects.toThrow('absent.osc');
  expect(readFileSync(file, 'utf8')).toBe('earlier');
});

test('defs go to bytes and back', () => {
  expect(decodeSynthDefs(encodeSynthDefs(level, gated))).toEqual([level, gated]);
});

test.each([
  [(score) => score.synth(-1, level), 'a time must be a number of seconds from 0 on, not -1'],
  [(score) => score.synth(level, { value: 1 }), 'a time must be'],
  [(score) => score.synth(0, 'tuba'), "no def is named 'tuba', in the score or among the bundled ones (bass, bell"],
  [(score) => score.synth(0, undefined), 'undefined is not a def'],
  [(score) => score.synth(0, 'bell', { frq: 1 }), "synthdef 'bell' has no control 'frq' (its controls: out,"],
  [(score) => score.synth(0, level, { value: '440' }), "control 'value' must be a number, a bus such as"],
  [(score) => score.synth(0, level, { value: Number.NaN }), 'not NaN'],
  [(score) => score.synth(0, level, {}, { dur: 1 }), "there is no option 'dur' (the options: duration, target,"],
  [(score) => score.synth(0, level, {}, { position: 'after' }), "the position 'after' needs a target"],
  [(score) => score.set(0, score.synth(0, level), { gate: 0 }), "has no control 'gate'"],
  [(score) => score.load(level, { ...gated, name: 'level' }), "already has another def named 'level'"],
  [(score) => score.add(0, '/n_free', 1), 'a message is a list'],
  [(score) => score.sample('absent.wav'), "'absent.wav' could not be read: no such file"],
  [(score) => score.free(0), 'a node must be a whole number'],
  [(score) => render(score, { samplerate: 1 }), "there is no option 'samplerate'"],
  [(score) => render(score, { sampleRate: 44.1 }), "'sampleRate' must be a whole number from 1 to 10000000, not 44.1"],
  [(score) => render(score, { blockSize: 100 }), "'blockSize' must be a power of two"],
  [(score) => render(score, { duration: 1e6 }), 'too many to hold in memory; use renderToFile()'],
  [(score) => renderToFile(score, scratch('x.mp3')), 'must end in one of .wav'],
  [() => render(level), "the source must be a Score, a binary score's bytes or a path"],
  [() => render(new Uint8Array(40)), 'not a binary OSC score'],
  [() => encodeWav({ sampleRate: 8000, channelData: [[0, 1]] }), 'a list of Float32Arrays of one length'],
  [() => decodeSynthDefs('bell.scsyndef'), 'is not the bytes of a synthdef file'],
])('names a mistake (%#)', async (act, message) => {
  await expect(async () => act(new Score())).rejects.toThrow(message);
});

test('encodeWav pads an odd number of bytes, and counts the padding in the RIFF size alone', () => {
  const file = Buffer.from(encodeWav({ sampleRate: 8000, channelData: [new Float32Array(3)] }, 'int24'));
  expect([file.length, file.readUInt32LE(4), file.readUInt32LE(40)]).toEqual([54, 46, 9]);
});

test.each([
  [2, 64, 96_000],
  [0.0101, 64, 485],
  [10, 1, 480_000],
  [0, 64, 0],
])(
  'a binary score that ends at %f s, in blocks of %i, has %i frames and performs its last bundle',
  async (end, blockSize, frames) => {
    const file = scratch(`end-${frames}.wav`);
    const bytes = binaryScore([
      [0, ['/b_alloc', 0, 5]],
      [end, ['/b_write', 0, file, 'wav', 'float']],
    ]);
    expect((await render(bytes, { blockSize, threads: 1, loadDefs: false })).channelData[0]).toHaveLength(frames);
    expect((await readSound(file)).frames).toBe(5);
  },
);

test('a binary score plays though its last blob is not padded', async () => {
  const def = encodeSynthDefs(level);
  expect(def.length % 4).not.toBe(0);
  const message = Buffer.concat([Buffer.from('/d_recv\0,b\0\0'), sized(def)]);
  const first = sized(Buffer.concat([Buffer.from('#bundle\0'), Buffer.alloc(8), sized(message)]));
  const rest = binaryScore([
    [0, ['/s_new', 'level', 1, 0, 0]],
    [0.01, ['/none']],
  ]);
  expect((await render(Buffer.concat([first, rest]), { loadDefs: false })).channelData[0].at(-1)).toBe(0.5);
});

test('a render hears nothing of the one whose memory it takes over', async () => {
  const echo = synthDef('echo', { level: 0 }, ({ level }) => {
    const delayed = ar.DelayN({ in: ar.K2A({ in: level }), maxdelaytime: 0.01, delaytime: 0.01 });
    return ar.Out({ channels: [delayed.add(kr.In({ bus: 3 })), ar.PlayBuf({ bufnum: 0, loop: 1 })] });
  });
  const play = async (level: number) => {
    const score = new Score({ duration: 0.05 });
    score.add(0, ['/d_recv', encodeSynthDefs(echo)], ['/b_alloc', 0, 100]);
    if (level !== 0) score.add(0, ['/c_set', 3, level], ['/b_fill', 0, 0, 100, level]);
    score.add(0, ['/s_new', 'echo', 1, 0, 0, 'level', level]);
    const { channelData } = await render(score, { loadDefs: false });
    return channelData.map((samples) => Math.max(...samples));
  };
  expect([await play(0.25), await play(0)]).toEqual([
    [0.5, 0.25],
    [0, 0],
  ]);
});
