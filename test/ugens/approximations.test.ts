import { readFileSync } from 'node:fs';
import { describe, expect, it } from 'vitest';
import { differences, measure } from '../support/character.ts';
import { UGENS } from '../support/plugins.ts';
import { defFile, Rig } from '../support/rig.ts';
import { renderWithOurs } from '../support/sweep/ours.ts';
import { DEFAULT_SETTINGS } from '../support/sweep/trial.ts';
import { APPROXIMATIONS } from './approximations.ts';

// test/reference/approximations.test.ts keeps these.
const originals = new Map(
  readFileSync(new URL('approximations.jsonl', import.meta.url), 'utf8')
    .trim()
    .split('\n')
    .map((line) => JSON.parse(line)),
);

const inputsOf = (name) => UGENS.get(name).inputs.filter(([, { isSignal }]) => !isSignal);

/** A def with a control for each input that is no signal. The signals are noise. */
const playing = (def, name) =>
  defFile(def, (graph) => {
    const inputs = UGENS.get(name).inputs.map(([input, { isSignal, initial }]) =>
      isSignal ? graph.add('WhiteNoise', 'ar', [])[0] : graph.control(input, initial),
    );
    graph.add('Out', 'ar', [0, ...graph.add(name, 'ar', inputs, { outputs: 2 })], { outputs: 0 });
  });

describe.each(APPROXIMATIONS)('$name', ({ name, allowed, sounds }) => {
  it.each(sounds.map((sound) => [sound.label, sound]))('has the character of %s', async (label, sound) => {
    const ours = await measure(sound, renderWithOurs, DEFAULT_SETTINGS);
    expect(differences(originals.get(label), ours, allowed)).toEqual([]);
  });

  it('is marked as an approximation', () => {
    expect(UGENS.get(name).declaration.approximation).toBeTruthy();
  });

  it('sounds again after any input has been absurd', async () => {
    const rig = new Rig();
    await rig.ask(['/d_recv', playing('a', name)]);
    rig.send(['/s_new', 'a', 1000, 0, 0]);
    const set = (input, value) => {
      for (const gate of [0, 1]) {
        rig.send(['/n_set', 1000, 'gate', gate, input, value]);
        rig.run(2);
      }
    };
    for (const [input, { initial }] of inputsOf(name)) {
      for (const value of [NaN, Infinity, -Infinity, 1e30, -3.5, 0, initial]) set(input, value);
    }
    set('gate', 0);
    set('gate', 1);
    const peak = Math.max(...rig.run(200)[0].subarray(6400).map(Math.abs));
    expect(peak).toBeGreaterThan(0.1);
    expect(peak).toBeLessThan(10);
  });
});

// The original crashes at control rate.
it('JPverbRaw.kr is JPverbRaw.ar at the control rate', async () => {
  const respond = async (rate, options) => {
    const rig = new Rig(options);
    const def = defFile('a', (graph) => {
      const [click] = graph.add('Impulse', rate, [0, 0]);
      const settings = inputsOf('JPverbRaw').map(([input, { initial }]) => (input === 'highx' ? 0.5 : initial));
      const [left] = graph.add('JPverbRaw', rate, [click, 0, ...settings], { outputs: 2 });
      graph.add('Out', 'ar', [0, graph.add('K2A', 'ar', [left])[0]], { outputs: 0 });
    });
    await rig.ask(['/d_recv', def]);
    rig.send(['/s_new', 'a', 1000, 0, 0]);
    return rig.run(15000)[0].filter((_, frame) => frame % options.blockSize === 0);
  };
  const control = await respond('kr', { sampleRate: 48000, blockSize: 4 });
  expect(control.subarray(14000).some((x) => Math.abs(x) > 1e-4)).toBe(true);
  expect(control).toEqual(await respond('ar', { sampleRate: 12000, blockSize: 1 }));
});

it('logs an approximation once, when it is first played', async () => {
  const rig = new Rig();
  for (const def of ['a', 'b']) await rig.ask(['/d_recv', playing(def, 'MdaPiano')]);
  await rig.ask(['/d_recv', playing('c', 'GreyholeRaw')]);
  expect(rig.log).toEqual([]);
  for (const def of ['a', 'a', 'b', 'c']) await rig.ask(['/s_new', def, -1, 0, 0]);
  expect(rig.log.map((line) => line.split(':')[0])).toEqual([
    'MdaPiano is an approximation',
    'GreyholeRaw is an approximation',
  ]);
});
