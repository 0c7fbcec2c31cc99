import { writeFileSync } from 'node:fs';
import { describe, expect, test } from 'vitest';
import { writeSynthDefs } from '../../../src/core/synthdef/write.ts';
import { Rig } from '../../support/rig.ts';
import { scratchPaths } from '../../support/sounds.ts';
import { algorithm, compile, expectTones, RATE } from './listen.ts';

const COMMAND = '/tssynth/synthscript';
const CHANNEL_1 = 2_000_000_001;
const pathOf = scratchPaths();

const tone = (name = 'Tone', freq = 200) =>
  algorithm(
    `EventNet c(); oscgUG osc(out=s, control=c, [amp=0.5, freq:freq]);
    EXPORTED numberVarNF Pitch(out=c, [par=freq, initialize=1, max=1000, realValue=${freq}]);`,
    '',
    name,
  );

const withoutTags = ([address, _tags, ...args]) => [address, ...args];

function start(options = {}) {
  const rig = new Rig({ sampleRate: RATE, blockSize: 16, ...options });
  const ask = async (...message) => (await rig.ask(message)).map(withoutTags);
  const say = async (text: string | Uint8Array) => expect(await ask(COMMAND, text)).toEqual([['/done', COMMAND]]);
  const hears = (tones: Record<number, number>) => expectTones(rig.run(52)[0].subarray(32), tones);
  return { rig, ask, say, hears };
}

describe(COMMAND, () => {
  test('builds on the texts before it', async () => {
    const { say, hears } = start();
    await say('SubAlgorithm Osc(AudioNet out) { oscgUG o(out=out, [freq=300]); }');
    await say(Buffer.from(algorithm('Osc inner(out=s);'), 'utf16le'));
    hears({});
    await say('SynthstreamAssignment(Program=1, MidiInChannel=1);');
    hears({ 300: 1 });
    await say('1:inner/o([freq=500.0]);');
    hears({ 500: 1 });
    await say('1:Probe(inner/o, out);');
    hears({ 500: Math.SQRT1_2 });
    await say('MidiChannelClear(1);');
    hears({});
  });

  test('fails with every error and its caret, and changes nothing', async () => {
    const { rig, ask, say, hears } = start();
    await say(`${tone()} SynthstreamAssignment();`);
    const [[address, , cause]] = await ask(
      COMMAND,
      `${tone('Tone', 900)} SynthstreamAssignment();\n1:x([a=1]);\n1:osc([b=1]);`,
    );
    expect(address).toBe('/fail');
    expect(cause).toMatch(/^text:3:3: 'Tone' has no instance 'x'\n {2}1:x.*\n {4}\^\ntext:4:8: /);
    expect(rig.log).toHaveLength(6);
    hears({ 200: 0.5 });
    await say('SynthstreamAssignment();');
    hears({ 200: 0.5 });
  });

  test('leaves a playing algorithm as it is until it is assigned again', async () => {
    const { say, hears } = start();
    await say(`${tone()} SynthstreamAssignment();`);
    await say(`${tone('Tone', 700)} 1:osc([amp=0.25]);`);
    hears({ 200: 0.25 });
    await say('SynthstreamAssignment();');
    hears({ 700: 0.5 });
  });

  test("gives a channel's synth a known id, and copes when a client frees it and its def", async () => {
    const { ask, say, hears } = start();
    await say(`${tone()} SynthstreamAssignment();`);
    await ask('/n_set', CHANNEL_1, 'Pitch', 600);
    hears({ 600: 0.5 });
    await ask('/g_freeAll', 0);
    await ask('/d_freeAll');
    expect((await ask(COMMAND, '1:osc([amp=1]);'))[0][2]).toContain('no algorithm is allocated on channel 1');
    await say('SynthstreamAssignment();');
    hears({ 200: 0.5 });
  });

  test('frees the channels and forgets the templates at SYSTEM_RESET', async () => {
    const { ask, say, hears } = start();
    await say(`${tone()} SynthstreamAssignment();`);
    await say('SYSTEM_RESET;');
    hears({});
    expect((await ask(COMMAND, 'SynthstreamAssignment();'))[0][2]).toContain('there is no program');
  });

  test('includes files from the folder of -P, and no others', async () => {
    writeFileSync(pathOf('self.dla'), `${tone()} SynthstreamAssignment();`);
    const { ask, say, hears } = start({ restrictedPath: pathOf() });
    await say('#include "self.dla"');
    hears({ 200: 0.5 });
    expect((await ask(COMMAND, '#include "../other.dla"'))[0][2]).toContain('outside the restricted path');
  });

  test('needs text', async () => {
    expect((await start().ask(COMMAND, 1))[0][2]).toContain('expected SynthScript text');
  });
});

describe('/d_load', () => {
  test('gives algorithms and presets to /s_new, and performs no commands', async () => {
    writeFileSync(
      pathOf('two.dla'),
      `${tone()} Preset Up([Algorithm=Tone, Program=2]) { Pitch([realValue=500]); } SynthstreamAssignment();`,
    );
    const { ask, say, hears } = start();
    expect(await ask('/d_load', pathOf('two.dla'))).toEqual([['/done', '/d_load']]);
    hears({});
    await ask('/s_new', 'Tone', 1000, 0, 0, 'Pitch', 300);
    await ask('/s_new', 'Up', 1001, 0, 0);
    await ask('/s_new', 'Tone', 1002, 0, 0, 'out', 1);
    hears({ 300: 0.5, 500: 0.5 });
    await ask('/g_freeAll', 0);
    await say('SynthstreamAssignment(Program=2);');
    hears({ 500: 0.5 });
  });

  test('fails with the place of each error, and logs the carets', async () => {
    writeFileSync(pathOf('bad.dla'), algorithm('\nfooUG f();'));
    const { rig, ask } = start();
    expect((await ask('/d_load', pathOf('b*.dla')))[0][2]).toContain("bad.dla:2:1: the unit generator 'fooUG'");
    expect(rig.log[2]).toBe('    ^');
  });
});

describe('a synth of an algorithm', () => {
  test('plays the sound that one control picks when another is set', async () => {
    const { rig, ask, say } = start();
    await say(
      algorithm(`ControlPar which; RomUG soft = {0.25}; RomUG loud = {0.75};
        EventNet a(); EventNet b(); EventNet c(); EventNet d(); EventNet e();
        readonceUG player(out=s, control=e, [wavetable=soft:which]);
        indexNF chooser(in=a, out=b, [indexPar=which, outPar=which, list=(soft loud), triggerMode="index"]);
        EXPORTED numberVarNF Sound(out=a, [par=which, initialize=1, max=1.0, intValue=0]);
        EXPORTED numberVarNF Go(out=c, [par=keyNum, intValue=60]);
        convertEventTypeNF toNote(in=c, out=d, [fromType="noteUpdate", toType="noteOn"]);
        mergerNF both(in1=d, in2=b, out=e);`),
    );
    await ask('/s_new', 'A', 1000, 0, 0);
    const heardAfter = (...pairs) => {
      rig.send(['/n_set', 1000, ...pairs]);
      return rig.run()[0][0];
    };
    expect([heardAfter('Go', 60), heardAfter('Sound', 1), heardAfter('Go', 60)]).toEqual([0.25, 0, 0.75]);
  });

  test('has controls that can be set, mapped and read back', async () => {
    const { ask, say, hears } = start();
    await say(tone());
    await ask('/s_new', 'Tone', 1000, 0, 0);
    await ask('/n_set', 1000, 'Pitch', 5000);
    hears({ 1000: 0.5 });
    expect(await ask('/s_get', 1000, 'Pitch')).toEqual([['/n_set', 1000, 'Pitch', 1000]]);
    await ask('/c_set', 3, 400);
    await ask('/n_map', 1000, 'Pitch', 3);
    hears({ 400: 0.5 });
  });

  test('sends an event for each /n_set, also of the same value', async () => {
    const { rig, ask, say } = start();
    await say(
      algorithm('EventNet e(); EXPORTED numberVarNF Hit(out=e, [par=keyNum]); mergerNF spy(in1=e, [trace=1]);'),
    );
    await ask('/s_new', 'A', 1000, 0, 0);
    await ask('/n_set', 1000, 'Hit', 60, 'Hit', 60);
    expect(rig.log).toEqual(new Array(2).fill('A: spy.in1: {noteUpdate, keyNum=60}'));
  });

  test('hears /tssynth/midi: its own channel if it has one, and otherwise all', async () => {
    const { ask, say, hears } = start();
    const body = `EventNet m(); EventNet v(); midiInNF keys(out=m); voiceAllocNF a(in=m, out1=v);
      oscgUG o(out=s, control=v, [amp=0.25, freq:freq]);`;
    await say(`${algorithm(body)} SynthstreamAssignment(MidiInChannel=2);`);
    await ask('/s_new', 'A', 1000, 0, 0);
    await ask('/tssynth/midi', 0, 0x91, 69, 100);
    hears({ 440: 0.5 });
    await ask('/tssynth/midi', 0, 0x80, 69, 0);
    hears({ 440: 0.25 });
    await ask('/tssynth/midi', 1000, 0x95, 81, 100);
    hears({ 440: 0.25, 880: 0.25 });
  });

  test('sends what reaches a midiOutNF to the clients', async () => {
    const { rig, ask } = start();
    await ask('/notify', 1);
    const list = '{NoteDur, keyNum=60, normalizedVelocity=1, dur=0.01}';
    const body = `EventNet e(); notelistPlayerNF p(out=e, [notelist=(${list})]); midiOutNF o(in=e);`;
    rig.send([COMMAND, `${algorithm(body)} SynthstreamAssignment(MidiOutChannel=3);`]);
    await rig.finishJobs();
    rig.run(10);
    const sent = rig.replies().map(withoutTags);
    expect(sent.filter(([address]) => address === '/tssynth/midiOut')).toEqual([
      ['/tssynth/midiOut', CHANNEL_1, -1, 0x92, 60, 127],
      ['/tssynth/midiOut', CHANNEL_1, -1, 0x82, 60, 64],
    ]);
  });

  test('outlives a damaged command, and a damaged def only costs its own synth', async () => {
    const { rig, ask, hears } = start();
    const [def] = (await compile(tone())).defs;
    const damaged = { ...def, name: 'Damaged', constants: def.constants.with(-9, 0) };
    await ask('/d_recv', writeSynthDefs([def, damaged]));
    await ask('/s_new', 'Tone', 1000, 0, 0);
    await ask('/s_new', 'Damaged', 1001, 0, 0);
    await ask('/u_cmd', 1000, 1, 'update', '{"unit": 99');
    hears({ 200: 0.5 });
    expect(rig.engine.tree.synthCount).toBe(1);
    expect(rig.log).toEqual([
      expect.stringContaining('ERROR: Damaged: its event nets failed'),
      expect.stringContaining('ERROR: Tone: a message'),
    ]);
  });
});
