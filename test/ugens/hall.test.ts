// The installed sc3-plugins are older than NHHall, so it is held to what its help promises.
import { expect, it } from 'vitest';
import { UGENS } from '../support/plugins.ts';
import { defFile, Rig } from '../support/rig.ts';

const RATE = 48000;

/** Both sides of the answer to a click on the left, in a band if one is given. */
async function respond(seconds, settings, band = 0) {
  const rig = new Rig();
  const def = defFile('hall', (graph) => {
    const controls = UGENS.get('NHHall').inputs.slice(2);
    const [click] = graph.add('Impulse', 'ar', [0, 0]);
    const inputs = [click, 0, ...controls.map(([name, { initial }]) => settings[name] ?? initial)];
    const narrow = (x) => (band ? graph.add('BPF', 'ar', [x, band, 0.3])[0] : x);
    const sides = graph.add('NHHall', 'ar', inputs, { outputs: 2 }).map((x) => narrow(narrow(narrow(x))));
    graph.add('Out', 'ar', [0, ...sides], { outputs: 0 });
  });
  await rig.ask(['/d_recv', def]);
  rig.send(['/s_new', 'hall', 1000, 0, 0]);
  return rig.run((seconds * RATE) / 64).slice(0, 2);
}

const energy = (sides, from, to) =>
  sides.reduce((total, side) => total + side.subarray(from * RATE, to * RATE).reduce((sum, x) => sum + x * x, 0), 0);

/** The seconds in which it would fall by 60 dB. */
const decayTime = (sides) => 60 / (10 * Math.log10(energy(sides, 0.4, 1) / energy(sides, 1.4, 2)));

it.each([
  ['the middle', 1000, 4],
  ['the bass', 60, 2],
  ['the treble', 12000, 1],
])('NHHall lets %s decay in its time', async (_, band, seconds) => {
  const ratio = decayTime(await respond(2, { rt60: 4, lowRatio: 0.5, hiRatio: 0.25 }, band)) / seconds;
  expect(ratio).toBeGreaterThan(0.8);
  expect(ratio).toBeLessThan(1.25);
});

it('NHHall holds a sound with an endless rt60', async () => {
  const sides = await respond(6, { rt60: Infinity }, 1000);
  expect(Math.abs(10 * Math.log10(energy(sides, 4, 6) / energy(sides, 1, 3)))).toBeLessThan(1);
});

it('NHHall keeps its sides apart with no stereo, and mixes them with full stereo', async () => {
  const share = async (stereo) => {
    const sides = await respond(1, { stereo });
    return energy([sides[1]], 0, 1) / energy(sides, 0, 1);
  };
  expect(await share(0)).toBe(0);
  expect(await share(1)).toBeGreaterThan(0.4);
});
