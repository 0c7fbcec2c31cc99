// A def with a clock of its own must sound as scsynth does when the whole server is on that clock.
import { execFileSync } from 'node:child_process';
import { writeFileSync } from 'node:fs';
import { expect, it } from 'vitest';
import { differenceInDecibels } from '../../bench/offline/difference.ts';
import { writeSynthDefs } from '../../src/core/synthdef/write.ts';
import { ar, kr, percussive, synthDef } from '../../src/library/builder/index.ts';
import { score } from '../support/packets.ts';
import { renderInMemory } from '../support/rig.ts';
import { readSound, scratchPaths } from '../support/sounds.ts';
import { loadFamilies, selectCases, variantsOf } from '../support/sweep/families.ts';
import { renderWithOurs } from '../support/sweep/ours.ts';
import { checkOnOwnClock, oracleSettings } from '../support/sweep/own-clock.ts';
import { renderWithScsynth } from '../support/sweep/scsynth.ts';

const at = scratchPaths();

/** Feedback, distortion that aliases, a delay and control-rate motion: each sounds different on another clock. */
const voice = (options) =>
  synthDef(
    'voice',
    { freq: 1234, size: 0, factor: 1 },
    ({ freq }) => {
      const sine = ar.SinOsc({ freq, phase: ar.LocalIn({ numChannels: 1 }).mul(0.7) });
      ar.LocalOut({ channels: sine });
      const cutoff = kr.SinOsc({ freq: 31 }).mul(2000).add(5000);
      const filtered = ar.RLPF({ in: sine.mul(9).tanh(), freq: cutoff, rq: 0.4 });
      const echoed = ar.CombL({ in: filtered, maxdelaytime: 0.01, delaytime: 0.0031, decaytime: 0.05 });
      ar.Out({ channels: echoed.mul(kr.EnvGen({ envelope: percussive({ attack: 0.01, release: 0.3 }) })) });
    },
    options,
  );

const playing = (def, ...controls) => [
  [0, ['/d_recv', writeSynthDefs([def])], ['/s_new', 'voice', 1, 0, 0, ...controls]],
  [0.25, ['/c_set', 0, 0]],
];

async function oracle(sampleRate: number, blockSize: number, oversample: number) {
  writeFileSync(at('score.osc'), score(playing(voice({}))));
  const job = ['-N', at('score.osc'), '_', at('out.wav'), `${sampleRate * oversample}`, 'WAV', 'float'];
  execFileSync('scsynth', ['-D', '0', '-o', '1', '-z', `${blockSize}`, ...job]);
  return (await readSound(at('out.wav'))).samples.filter((_, index) => index % oversample === 0);
}

const fromControls = { blockSize: 'size', oversample: 'factor' };

it.each([
  ['a block size of 1', { blockSize: 1 }, [], [1, 1], [48000, 64]],
  ['four times the rate', { oversample: 4 }, [], [64, 4], [48000, 64]],
  ['both from controls', fromControls, ['size', 4, 'factor', 2], [4, 2], [48000, 64]],
  ['a block shorter than a sample of the server', fromControls, ['size', 1, 'factor', 8], [1, 8], [44100, 32]],
  ["a block longer than the server's", { blockSize: 512, oversample: 4 }, [], [512, 4], [96000, 128]],
])(
  'a def with %s sounds as scsynth does on that clock',
  async (_, options, controls, clock, [sampleRate, blockSize]) => {
    const ours = async (def) =>
      (await renderInMemory(playing(def, ...controls), { sampleRate, blockSize })).channels[0];
    const expected = await oracle(sampleRate, ...clock);
    expect(differenceInDecibels(await ours(voice(options)), expected)).toBeLessThan(-60);
    expect(differenceInDecibels(await ours(voice({})), expected)).toBeGreaterThan(-40);
  },
);

const DIFFERENT = {
  "a synth ends with the server's block": /doneAction=2|^PSinGrain|^FreeSelfWhenDone/,
  "they keep to the server's blocks": /^(LagControl|LagIn|AudioControl|InFeedback)/,
  'scsynth starts from memory that it has not set': /^(IEnvGen\.kr|Dxrand)/,
};

const families = await loadFamilies();
/** The others mostly use buffers, whose rate stays the server's. */
const OVERSAMPLED = ['io', 'delays', 'envelopes', 'filters', 'triggers'];
const AT_ONE_SAMPLE = [...OVERSAMPLED, 'buffers', 'demand', 'grains', 'info', 'noise', 'oscillators', 'spectral'];

it.for([
  ...AT_ONE_SAMPLE.map((family) => ({ family, blockSize: 1, oversample: 1 })),
  ...OVERSAMPLED.map((family) => ({ family, blockSize: 16, oversample: 4 })),
])('$family match in blocks of $blockSize at $oversample times the rate', async ({ family, ...clock }) => {
  const variants = variantsOf(selectCases(families, [family])[0], oracleSettings(clock)).filter(
    ({ recorded, label }) => recorded && !Object.values(DIFFERENT).some((pattern) => pattern.test(label)),
  );
  const { heard, faults } = await checkOnOwnClock(variants, clock, renderWithScsynth, renderWithOurs);
  expect(faults).toEqual([]);
  expect(heard).toBeGreaterThan(variants.length / 2);
});
