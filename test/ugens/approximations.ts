// The sounds in which each approximation is held beside its original, and how near it has to be.
import type { Input } from '../../src/core/synthdef/graph.ts';
import type { Likeness, Sound } from '../support/character.ts';
import { UGENS } from '../support/plugins.ts';
import type { TrialBuilder } from '../support/sweep/kit.ts';

/** A number, or its values by the second at which each starts. */
type Setting = number | Readonly<Record<number, number>>;
type Settings = Readonly<Record<string, Setting>>;

function inputFor(t: TrialBuilder, setting: Setting): Input {
  if (typeof setting === 'number') return setting;
  const changes = Object.entries(setting).sort(([a], [b]) => Number(a) - Number(b));
  return t.controlIn(
    (tick) => changes.findLast(([time]) => Number(time) * t.settings.sampleRate <= 64 * tick)?.[1] ?? 0,
  );
}

function sound(name: string, seconds: number, settings: Settings, signals = (_: TrialBuilder): Input[] => []): Sound {
  return {
    label: `${name} ${JSON.stringify(settings).replaceAll('"', '')}`,
    seconds,
    build(t) {
      const given = signals(t);
      const rest = UGENS.get(name)?.inputs.slice(given.length) ?? [];
      const inputs = rest.map(([input, { initial }]) => inputFor(t, settings[input] ?? initial));
      return t.add(name, 'ar', [...given, ...inputs], { outputs: 2 });
    },
  };
}

function note(freq: number, settings: Settings = {}): Sound {
  // The lowest strings hardly sound their fundamental.
  return { ...sound('MdaPiano', 3, { freq, ...settings }), expectedPitch: freq < 100 ? 2 * freq : freq };
}

/** The answer to a click on the left, which comes once the controls have settled. */
const response = (name: string, seconds: number) => (settings: Settings) =>
  sound(name, seconds, settings, (t) => [t.audioIn((frame) => (frame === 200 ? 1 : 0)), t.one('DC', 'ar', [0])]);
const hall = response('JPverbRaw', 4);
const echo = response('GreyholeRaw', 5);

export const APPROXIMATIONS: readonly { name: string; allowed: Likeness; sounds: Sound[] }[] = [
  {
    name: 'MdaPiano',
    allowed: { decibels: 3, decay: 1.5, brightness: 1.5, cents: 10 },
    sounds: [
      ...[65.4, 131, 262, 440, 659, 1047].map((freq) => note(freq)),
      note(262, { vel: 40, hard: 0.5 }),
      note(330, { vel: 70, velcurve: 0.1, muffle: 0.2, velmuff: 0.1, velhard: 0 }),
      note(220, { decay: 0.1 }),
      note(220, { tune: 0.9, random: 0.8 }),
      note(880, { stretch: 1, stereo: 1 }),
      note(98, { stereo: 0.7 }),
      note(262, { gate: { 0: 1, 0.3: 0 }, release: 0.5 }),
      note(262, { gate: { 0: 1, 0.3: 0 }, sustain: 1 }),
      note(262, { gate: { 0: 1, 0.3: 0, 1.5: 1, 1.8: 0 } }),
    ],
  },
  {
    name: 'JPverbRaw',
    allowed: { decibels: 1, decay: 1.35, brightness: 1.15 },
    sounds: [
      {},
      { t60: 0.1 },
      { t60: 3, mdepth: 0 },
      { t60: 3, mdepth: 1, mfreq: 5 },
      { t60: 2, size: 3 },
      { size: 0.5, earlydiff: 0.3 },
      { t60: 3, damp: 0.6 },
      { t60: 3, highx: 0.2, highband: 6000 },
      { t60: 3, lowx: 0, midx: 0.3, lowband: 4000, highband: 9000 },
      { t60: { 0: 20, 1: 0.5 }, size: { 0: 1, 0.5: 1.5 } },
    ].map(hall),
  },
  {
    name: 'GreyholeRaw',
    allowed: { decibels: 2, decay: 1.3, brightness: 1.15 },
    sounds: [
      {},
      { feedback: 0 },
      { feedback: 0, size: 3 },
      { feedback: 0, diffusion: 0.25 },
      { feedback: 0, diffusion: 0.9 },
      { feedback: 0.7, delaytime: 0.3, moddepth: 1 },
      { feedback: 0.7, delaytime: 0.3, damping: 0.6, size: 0.5 },
      { feedback: 0.5, delaytime: { 0: 0.2, 0.5: 0.6 }, size: { 0: 1, 1: 2 } },
    ].map(echo),
  },
];
