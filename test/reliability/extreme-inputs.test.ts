// Every UGen, in random graphs with the worst inputs. EXTREME_ROUNDS=20 tries more graphs.
import { expect, test } from 'vitest';
import { Canaries } from '../support/canaries.ts';
import { Dice } from '../support/dice.ts';
import { CONTROLS, extreme, extremeDef } from '../support/extreme-graphs.ts';
import { float } from '../support/packets.ts';
import { FAMILIES } from '../support/plugins.ts';
import { Rig } from '../support/rig.ts';

const ROUNDS = Number(process.env.EXTREME_ROUNDS ?? 1);
const SYNTHS_FOR_A_DEF = 12;
/** Frames and channels. The other buffers are missing. */
const BUFFERS = [
  [512, 1],
  [1, 1],
  [37, 2],
  [2048, 1],
  [256, 3],
];

async function start(blockSize: number) {
  const rig = new Rig({ blockSize, audioBuses: 16, controlBuses: 16, buffers: 8 });
  const canaries = new Canaries(rig.engine.machine);
  for (const [index, shape] of BUFFERS.entries()) await rig.ask(['/b_alloc', index, ...shape]);
  return { rig, canaries };
}

function playSynth(rig: Rig, dice: Dice) {
  const { buffers } = rig.engine;
  const isClean = dice.oneIn(2);
  for (const index of BUFFERS.keys()) {
    const values = Array.from({ length: 7 }, () => (isClean ? dice.below(9) / 4 - 1 : extreme(dice)));
    const samples = buffers.samples(index);
    for (let at = 0; at < samples.length; at++) samples[at] = values[at % values.length];
  }
  const settings = (count: number) =>
    Array.from({ length: count }, () => [dice.below(CONTROLS), float(extreme(dice))]).flat();
  rig.send(['/s_new', 'extreme', 1, 0, 0, ...settings(dice.pick([1, 3, CONTROLS]))]);
  for (let step = 0; step < 5; step++) {
    rig.run(1 + dice.below(8));
    if (rig.engine.tree.get(1)) rig.send(['/n_set', 1, ...settings(1 + dice.below(4))]);
  }
}

/** Chance may miss a pair of an input and a value, so each control also takes each of these, at the start and later. */
function tryEachControl(rig: Rig, count: number) {
  for (const value of [NaN, Infinity, -Infinity, 1e30, -1e30, 2e9, 1e5, -3.5, 0]) {
    for (let control = 0; control < count; control++) {
      rig.send(['/s_new', 'extreme', -1, 0, 0]);
      rig.run(1);
      rig.send(['/n_set', 0, control, float(value)]);
      rig.send(['/s_new', 'extreme', -1, 0, 0, control, float(value)]);
      rig.run(2);
      rig.send(['/g_freeAll', 0]);
    }
  }
}

test.each([...FAMILIES].filter(([, ugens]) => ugens.length > 0))(
  'no UGen of %s traps, hangs or writes outside its memory',
  { timeout: 120_000 * ROUNDS },
  async (_, ugens) => {
    const faults: string[] = [];
    for (let round = 0; round < ROUNDS; round++) {
      const { rig, canaries } = await start([64, 1, 24, 16][round % 4]);
      for (const [name, ugen] of ugens) {
        const dice = new Dice([...name].reduce((seed, letter) => (31 * seed + letter.charCodeAt(0)) | 0, round));
        const [reply] = await rig.ask(['/d_recv', extremeDef(name, ugen, dice)]);
        const found = reply[0] === '/done' ? [] : [String(reply[3])];
        if (found.length === 0) tryEachControl(rig, Math.min(ugen.inputs.length, CONTROLS));
        for (let count = 0; count < SYNTHS_FOR_A_DEF && found.length === 0; count++) {
          playSynth(rig, dice);
          rig.send(['/g_freeAll', 0]);
          await rig.finishJobs();
          found.push(...canaries.check(), ...rig.log.splice(0).filter((line) => /^(ERROR: synth|FAILURE)/.test(line)));
        }
        faults.push(...found.map((fault) => `${name}, round ${round}: ${fault}`));
      }
    }
    expect(faults).toEqual([]);
  },
);

test('the canaries notice a write just past a buffer', async () => {
  const { rig, canaries } = await start(64);
  expect(canaries.check()).toEqual([]);
  rig.engine.machine.memory.f32[rig.engine.buffers.get(2).data / 4 + 2 * 37] = 0;
  expect(canaries.check()).toEqual(['a write outside a block of 296 bytes']);
});
