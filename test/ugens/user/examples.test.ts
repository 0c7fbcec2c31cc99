// Each UGen in examples/ugens does what its inputs say.
import { readFileSync } from 'node:fs';
import { expect, test } from 'vitest';
import { runGraph } from '../../support/chain.ts';
import { load } from './files.ts';

const RATE = 48000;
const CLICK = Float32Array.from({ length: 2 * RATE }, (_, n) => (n === 0 ? 0.1 : 0));

function play(file: string, inputs: (click: unknown) => unknown[], outputs = 1) {
  const ugens = load(readFileSync(new URL(`../../../examples/ugens/${file}`, import.meta.url), 'utf8'));
  const [name] = Object.keys(ugens);
  return runGraph(ugens, { inputs: [CLICK] }, (graph, [click]) => graph.add(name, 'ar', inputs(click), { outputs }));
}

const powerOf = (samples: Float32Array, from: number, to: number) =>
  samples.subarray(from * RATE, to * RATE).reduce((sum, x) => sum + x * x, 0) / ((to - from) * RATE);

test.each([73.4, 220, 330])('the string sings at %d Hz', (freq) => {
  const sound = play('bow.ts', () => [freq, 0.7, 0.6, 0.13])[0].subarray(RATE);
  const unlikeness = (lag: number) => sound.subarray(0, 8192).reduce((sum, x, n) => sum + (x - sound[n + lag]) ** 2, 0);
  const lags = Array.from({ length: RATE / freq }, (_, n) => Math.round((0.4 * RATE) / freq) + n);
  const scores = lags.map(unlikeness);
  const period = lags[scores.indexOf(Math.min(...scores))];
  expect(Math.abs(1200 * Math.log2((period * freq) / RATE))).toBeLessThan(15);
  expect(powerOf(sound, 0, 1)).toBeGreaterThan(0.001);
});

test('the tape echoes after its time, and more softly each time', () => {
  const [sound] = play('tape-echo.js', (click) => [click, 0.25, 0.6, 0, 1]);
  const echoes = [1, 2, 3].map((n) => powerOf(sound, n / 4, n / 4 + 0.125));
  expect([powerOf(sound, 0.125, 0.249), sound[RATE / 4] > 0.01]).toEqual([0, true]);
  expect(echoes.slice(1).map((power, n) => power > 0 && power / echoes[n] < 0.36)).toEqual([true, true]);
});

test('the hall falls by 60 dB in its time, on both sides', () => {
  for (const side of play('hall.ts', (click) => [click, 2, 0, 1], 2)) {
    const fall = 10 * Math.log10(powerOf(side, 0.5, 1) / powerOf(side, 1.5, 2));
    expect(Math.abs(fall - 30)).toBeLessThan(2);
  }
});
