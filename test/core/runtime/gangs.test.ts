// Synths that render side by side must give the bits that they give one by one.
import { expect, test } from 'vitest';
import { DEFAULT_OPTIONS } from '../../../src/core/engine/host.ts';
import { SynthField } from '../../../src/core/memory/layout.ts';
import { readSynthDefs } from '../../../src/core/synthdef/read.ts';
import { compileDef, UGENS } from '../../support/plugins.ts';
import { defFile, Rig } from '../../support/rig.ts';
import { DEFS, def, one, write } from './defs.ts';

const VOICES = 13;
const canGang = (bytes) => compileDef(readSynthDefs(bytes)[0], DEFAULT_OPTIONS, 'gang').canGang;

/** A UGen whose inputs are near their defaults, but differ from synth to synth. It is heard through a level. */
function defOf(name: string, ugen, isModulated: boolean) {
  return defFile('voice', (g) => {
    const [out, scale, freq] = [g.control('out', 0), g.control('scale', 1), g.control('freq', 200)];
    const scaled = (rate, wire, factor) => g.add('MulAdd', rate, [wire, factor, 0])[0];
    const sine = one(g, 'SinOsc', 'ar', freq, 0);
    const inputs = ugen.inputs.map(([input, { isSignal, initial }]) => {
      if (input === 'doneAction') return 0;
      if (isSignal && (isModulated || initial === 0))
        return g.add('MulAdd', 'ar', [sine, initial / 4 || 1, initial])[0];
      return scaled('kr', scale, initial || 0.3);
    });
    const [wire] = g.add(name, 'ar', inputs, { outputs: ugen.outputs });
    write(g, 'Out', out, ...g.add('Pan2', 'ar', [wire, 0.3, scale], { outputs: 2 }));
  });
}

/** A rig that never finishes the job that compiles the gang plays its synths one by one. */
async function play(bytes, isGanged: boolean, blockSize = 64) {
  const rig = new Rig({ outputs: 2 * VOICES, blockSize, passesBadSamples: true });
  await rig.ask(['/d_recv', bytes]);
  // A large def is fused once it has waited a while.
  rig.run(Math.ceil(12500 / blockSize));
  await rig.finishJobs();
  for (let id = 1; id <= VOICES; id++) {
    rig.send(['/s_new', 'voice', id, 1, 0, 'out', id < 5 ? 0 : 2 * id - 2, 'scale', 0.5 + id / 23, 'freq', 310 * id]);
  }
  if (isGanged) await rig.finishJobs();
  expect(rig.engine.tree.get(1).code.gang !== undefined).toBe(isGanged);
  const sound = [];
  const changes = [
    ['/n_set', 6, 'scale', 0.61],
    ['/n_set', 0, 'scale', 0.93],
    ['/n_run', 2, 0],
    ['/n_mapa', 9, 'freq', 14],
    ['/n_run', 2, 1],
  ];
  for (const change of changes) {
    sound.push(...rig.run(4).map((samples) => [...samples]));
    rig.send(change as never);
  }
  return sound;
}

/** These have a recurrence that four synths can share, and must have gangs. */
const STEADY = `
  Crackle CuspL CuspN GbmanL GbmanN HenonC HenonL HenonN LinCongC LinCongL LinCongN Logistic LorenzL QuadC QuadL
  QuadN Duty TDuty Amplitude APF BAllPass BBandPass BBandStop BHiPass BHiShelf BLowPass BLowShelf BPF BPeakEQ BRF
  Decay Decay2 FOS Formlet FreqShift HPF Hilbert Integrator LPF Lag Lag2 Lag2UD Lag3 Lag3UD LagUD LeakDC MidEQ
  MoogFF OnePole RHPF RLPF Ramp Resonz Ringz SOS Slew TwoPole LFCub LFSaw LFTri PSinGrain
  SinOscFB SyncSaw VarSaw Spring BMoog DFM1 Decimator JPverbRaw MoogLadder Peak PeakFollower
  Phasor RunningMax RunningMin Sweep`;
const MODULATED = 'LFCub LFGauss LFSaw LFTri SyncSaw VarSaw Phasor Sweep';

const listed = (names: string, isModulated: boolean) =>
  names
    .trim()
    .split(/\s+/)
    .map((name) => ({ name, isModulated }));
const expected = [...listed(STEADY, false), ...listed(MODULATED, true)];

/** Any other that has come by a gang must sound right too. */
const unlisted = [...UGENS]
  .filter(
    ([, { rates, outputs, inputs }]) => rates.includes('ar') && outputs > 0 && !inputs.some(([, kind]) => kind.isList),
  )
  .filter(([name]) => !name.endsWith('OpUGen'))
  .flatMap(([name, ugen]) => {
    const hasSignalDefault = ugen.inputs.some(([, { isSignal, initial }]) => isSignal && initial !== 0);
    return (hasSignalDefault ? [false, true] : [false]).map((isModulated) => ({ name, isModulated }));
  })
  .filter(
    ({ name, isModulated }) => !expected.some((other) => other.name === name && other.isModulated === isModulated),
  )
  .filter(({ name, isModulated }) => canGang(defOf(name, UGENS.get(name), isModulated)));

test.each([...expected, ...unlisted])('$name, modulated: $isModulated', async ({ name, isModulated }) => {
  const bytes = defOf(name, UGENS.get(name), isModulated);
  expect(await play(bytes, true)).toEqual(await play(bytes, false));
});

test.each([16, 256])('a def that is compiled as several functions, in blocks of %i', async (blockSize) => {
  const bytes = defFile('voice', (g) => {
    const [out, scale, freq] = [g.control('out', 0), g.control('scale', 1), g.control('freq', 200)];
    let sound = one(g, 'Saw', 'ar', freq);
    for (let stage = 0; stage < 40; stage++) sound = one(g, 'MidEQ', 'ar', sound, freq, scale, 0.1 * stage);
    write(g, 'Out', out, ...g.add('Pan2', 'ar', [sound, 0.3, scale], { outputs: 2 }));
  });
  expect(await play(bytes, true, blockSize)).toEqual(await play(bytes, false, blockSize));
});

test.each([3, 4])(
  'an envelope of shape %i shares its loop while all four synths are in such a stage',
  async (shape) => {
    const bytes = defFile('voice', (g) => {
      const [out, scale] = [g.control('out', 0), g.control('scale', 1)];
      const stages = [1, 0.008, shape, 0, 0.3, 0.003, 1, 0, 0.7, 0.01, shape, 0];
      write(g, 'Out', out, one(g, 'EnvGen', 'ar', 1, 1, 0, scale, 0, 0, 3, -99, -99, ...stages));
    });
    expect(await play(bytes, true)).toEqual(await play(bytes, false));
  },
);

test('a def has none if its synths could tell', () => {
  const counter = def('counter', (g, { saw }) => g.add('Out', 'kr', [one(g, 'In', 'kr', 0), saw], { outputs: 0 }));
  expect([DEFS.note, DEFS.effect, DEFS.noise].map(canGang)).toEqual([true, true, true]);
  expect([DEFS.killer, counter].map(canGang)).toEqual([false, false]);
});

test('a filter between two writes to the buses is not shared, since each synth has to make both in its turn', () => {
  const around = (writesFirst: boolean) =>
    defFile('voice', (g) => {
      const [level, sine] = [g.control('level', 1), one(g, 'SinOsc', 'ar', 100, 0)];
      if (writesFirst) write(g, 'Out', 0, sine);
      const late = one(g, 'DelayN', 'ar', sine, 0.01, g.control('delay', 0.002));
      write(g, 'Out', 0, ...g.add('Pan2', 'ar', [one(g, 'RLPF', 'ar', late, level, 0.1), 0, level], { outputs: 2 }));
    });
  expect([false, true].map((writesFirst) => canGang(around(writesFirst)))).toEqual([true, false]);
});

test('a trap in a gang frees the synth that caused it', async () => {
  const rig = new Rig();
  await rig.ask([
    '/d_recv',
    def('voice', (g, { out, saw }) =>
      write(g, 'Out', out, one(g, 'DelayN', 'ar', saw, g.control('room', 0.01), 0.005)),
    ),
  ]);
  for (let id = 1; id <= VOICES; id++) rig.send(['/s_new', 'voice', id, 1, 0]);
  await rig.finishJobs();
  rig.run(20);
  const { address, code } = rig.engine.tree.get(7);
  expect(code.gang).toBeDefined();
  const words = rig.engine.machine.memory.i32.subarray(address / 4, (address + code.synthSize) / 4);
  const line = words[SynthField.allocations / 4];
  for (let at = SynthField.controls / 4; at < words.length; at++) if (words[at] === line) words[at] = -(1 << 20);
  rig.run(2);
  expect(rig.log).toEqual(['ERROR: synth 7 (voice) failed and was freed: memory access out of bounds']);
  expect(rig.engine.tree.synthCount).toBe(VOICES - 1);
});
