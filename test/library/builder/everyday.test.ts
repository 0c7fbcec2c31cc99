import { expect, test } from 'vitest';
import { adsr, ar, percussive, render, Score, synthDef } from '../../../src/hosts/node/library/index.ts';

const graphOf = (build, controls = {}) => synthDef('a', controls, build);

test('SoundIn reads the inputs, after however many outputs', async () => {
  const score = new Score({ duration: 0.01, channels: 3 });
  score.play(graphOf(() => ar.Out({ channels: ar.SoundIn({ bus: [1, 0] }) })));
  const input = { sampleRate: 48_000, channelData: [0.25, 0.5].map((level) => new Float32Array(480).fill(level)) };
  const { channelData } = await render(score, { input, threads: 1 });
  expect(channelData.map((data) => data[100])).toEqual([0.5, 0.25, 0]);
});

test.each([
  ['DiskOut', 'channelsArray'],
  ['RecordBuf', 'inputArray'],
  ['BufWr', 'inputArray'],
])('%s takes channels in place of %s', (ugen, name) => {
  expect(graphOf(() => ar[ugen]({ channels: [1, 2] }))).toEqual(graphOf(() => ar[ugen]({ [name]: [1, 2] })));
  expect(() => graphOf(() => ar[ugen]({ channels: 1, [name]: 1 }))).toThrow('give only one of them');
});

test('a Float32Array is a list', () => {
  const defOf = (list) =>
    graphOf(({ a }) => ar.Out({ channels: ar.SinOsc({ freq: list }).mul(list).add(a) }), { a: list });
  expect(defOf(Float32Array.of(1, 2))).toEqual(defOf([1, 2]));
  const bytesOf = (list) => {
    const score = new Score();
    score.synth(0, defOf([1, 2]), { a: list });
    score.add(0, ['/n_set', 1, 'a', list]);
    return score.toBytes();
  };
  expect(bytesOf(Float32Array.of(3, 0.5))).toEqual(bytesOf([3, 0.5]));
});

test("an envelope's level scales its peak and its sustain", () => {
  const levelsOf = ({ stages }) => stages.map(({ to }) => to);
  expect(levelsOf(percussive({ level: 0.5 }))).toEqual([0.5, 0]);
  expect(levelsOf(adsr({ level: 0.5, sustain: [0.5, 1] }))).toEqual([0.5, [0.25, 0.5]]);
});
