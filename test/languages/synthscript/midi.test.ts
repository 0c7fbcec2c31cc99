import { describe, expect, test } from 'vitest';
import { algorithm, amplitudeOf, compile, eventsOf, expectTones, hertzOf, perform, play } from './listen.ts';

const heard = async (midi: number[][]) =>
  (await eventsOf('MidiInNF m(out=e);', { midi })).map((line) => line.replace(/, track=0, fPort=0(, fChan=0)?/, ''));
const control = (number: number, value: number, time = 0) => [time, 0xb0, number, value];
const [on, off] = [0x90, 0x80].map((status) => (time: number, key: number) => [time, status, key, 127]);

/** Two voices, each a sine that follows its note. */
const duo = (state = '', envelope = '') => `SubAlgorithm Voice(ControlPin c, AudioNet out) {
    AudioNet level(); envUG e(control=c, out=level, [${envelope || 'offset=1'}]);
    oscgafiUG o(control=c, ampIn=level, out=out, [freq:freq, amp:normalizedVelocity]); }
  ${algorithm(`EventNet m(); EventNet a(); EventNet b(); AudioNet x(); AudioNet y();
    midiInNF keys(out=m); voiceAllocNF v(in=m, out1=a, out2=b, [${state}]);
    Voice one(c=a, out=x); Voice two(c=b, out=y); add2UG mix(in1=x, in2=y, out=s);`)}`;

describe('ControlPars', () => {
  test('an algorithm is first told the state of its channel', async () => {
    const pars = `pitchBend=8192, normalizedAfterTouch=1, channelVolume=${100 / 127}, expressionController=1, pan=0.5`;
    expect((await heard([]))[0]).toContain(`{noteUpdate, ${pars}, effects1Depth=${40 / 127}`);
  });

  test.each([
    [[0x90, 60, 127], '{noteOn, keyNum=60, normalizedVelocity=1}'],
    [[0x80, 60, 127], '{noteOff, keyNum=60, normalizedRelVelocity=1}'],
    [[0x90, 60, 0], '{noteOff, keyNum=60}'],
    [[0xa0, 60, 127], '{noteUpdate, keyNum=60, normalizedKeyPressure=1}'],
    [[0xd0, 0], '{noteUpdate, normalizedAfterTouch=0}'],
    [[0xc0, 1], '{noteUpdate, programChange=1}'],
    [[0xe0, 1, 2], '{noteUpdate, pitchBend=257}'],
    [[0xb0, 0, 5], '{noteUpdate, bankSelect=5}'],
    [[0xb0, 1, 127], '{noteUpdate, modWheel=1}'],
    [[0xb0, 19, 127], '{noteUpdate, generalPurposeController4=1}'],
    [[0xb0, 34, 127], '{noteUpdate, breathControllerLSB=1}'],
    [[0xb0, 79, 127], '{noteUpdate, soundController10=1}'],
    [[0xb0, 95, 127], '{noteUpdate, effects5Depth=1}'],
    [[0xb0, 119, 127], '{noteUpdate, control119=1}'],
    [[0xb0, 123, 0], '{mute, chanMode="allNotesOff"}'],
    [[0xb0, 126, 3], '{mute, chanMode="monoMode", monoChans=3}'],
    [[0xf0, 5, 0x7d, 1, 2, 3, 0xf7], '{mute, sysExclusive=an array of 2}'],
    [[0xf0, 7, 0x7f, 0x7f, 4, 4, 0, 66, 0xf7], '{noteUpdate, masterTuning=2}'],
    [[0xff, 5, 2, 108, 97], '{mute, lyric="la"}'],
    [[0xff, 0x51, 3, 0x0f, 0x42, 0x40], '{mute, tempo=60}'],
    [[0xff, 0x58, 4, 3, 2, 24, 8], '{mute, timeSignature=an array of 4}'],
  ])('%j', async (bytes, expected) => {
    expect((await heard([[0, ...bytes]])).slice(1)).toEqual([expected]);
  });

  test('registered parameters are worked out, and others are passed on', async () => {
    const registered = [
      control(101, 0),
      control(100, 0),
      control(6, 12),
      control(38, 50),
      control(100, 2),
      control(6, 62),
    ];
    expect((await heard([...registered, control(99, 1), control(98, 2), control(6, 127)])).slice(1)).toEqual([
      '{noteUpdate, pitchBendSensitivity=12}',
      '{noteUpdate, pitchBendSensitivity=12.5}',
      '{noteUpdate, tuning=-2}',
      '{noteUpdate, nonRegisteredParameterNumber=130}',
      '{noteUpdate, nonRegisteredParameterNumber=130}',
      '{noteUpdate, dataEntryMSB=1}',
    ]);
  });

  test('a reset clears all controllers but the lasting ones, and each key', async () => {
    const [, mode, values, ...keys] = await heard([control(121, 0)]);
    expect(mode).toBe('{mute, chanMode="resetControllers"}');
    expect(values).toMatch(/modWheel=0.*damperPedal=0.*pitchBend=8192, normalizedAfterTouch=0/);
    expect(values).not.toMatch(/channelVolume|pan=|soundController|effects1Depth/);
    expect(keys).toHaveLength(128);
  });

  test('with no midiInNF, the channel goes to the nets that nothing else sends to', async () => {
    expect((await eventsOf('', { midi: [on(0, 60)] }))[1]).toContain('{noteOn, keyNum=60');
  });
});

describe('voiceAllocNF', () => {
  const [a, c, e] = [69, 72, 76].map(hertzOf);

  test('gives each note a voice, which is silent before and after', async () => {
    const left = await play(duo(), {
      midi: [on(50, 69), [150, 0x90, 76, 64], off(250, 69), off(350, 76)],
      seconds: 0.4,
    });
    expectTones(left, {}, 0, 0.046);
    expectTones(left, { [a]: 1 }, 0.052, 0.146);
    expectTones(left, { [a]: 1, [e]: 64 / 127 }, 0.152, 0.246);
    expectTones(left, { [e]: 64 / 127 }, 0.252, 0.346);
    expectTones(left, {}, 0.352, 0.4);
  });

  test('takes the oldest voice when none is free', async () => {
    const left = await play(duo(), { midi: [on(0, 69), on(10, 72), on(20, 76), off(30, 69)] });
    expectTones(left, { [c]: 1, [e]: 1 }, 0.04, 0.2);
  });

  test('has one voice in mono mode', async () => {
    expectTones(await play(duo('mode="mono"'), { midi: [on(0, 69), on(10, 72), off(20, 69)] }), { [c]: 1 }, 0.04, 0.2);
  });

  test('bends by the sensitivity: one semitone and 0x1000 make key 69 a pitch of 68.5', async () => {
    const midi = [control(101, 0), control(100, 0), control(6, 1), on(0, 69), [10, 0xe0, 0, 0x20]];
    expectTones(await play(duo(), { midi, seconds: 0.5 }), { [hertzOf(68.5)]: 1 }, 0.02, 0.5);
  });

  test('holds notes under the damper pedal, and stops them at allSoundOff', async () => {
    const midi = [on(0, 69), control(64, 127, 5), off(10, 69), control(64, 0, 100), on(150, 72), control(120, 0, 160)];
    const left = await play(duo(), { midi });
    expectTones(left, { [a]: 1 }, 0.02, 0.096);
    expectTones(left, {}, 0.102, 0.146);
    expectTones(left, {}, 0.162, 0.2);
  });

  test('keeps a voice until its release is over, and the piece lasts that long', async () => {
    const text = duo('', 'envelope=({0.0, 0.001, 2.001} {0.0, 1.0, 0.0} {1.0, 1.0, 1.0} {1})');
    const midi = [on(0, 69), off(100, 69)];
    expect(amplitudeOf(await play(text, { midi, seconds: 1.2 }), a, 1, 1.2)).toBeCloseTo(0.5, 2);
    expect((await compile(text, { midi })).seconds).toBeCloseTo(0.1 + 2 + 1, 3);
  });

  test('stops a voice that is still held, if its envelope says so', async () => {
    const text = duo('', 'envelope=({0.0, 0.1} {1.0, 1.0}), stopVoiceAtEndOfEnvelope=1');
    const left = await play(text, { midi: [on(0, 69)] });
    expectTones(left, { [a]: 1 }, 0.004, 0.096);
    expectTones(left, {}, 0.102, 0.2);
  });

  test('tells a voice its status', async () => {
    const list = `{NoteOn, keyNum=1} {NoteOn, keyNum=1, beat=0.01} {NoteOff, keyNum=1, beat=0.02}
      {NoteOn, keyNum=1, beat=0.03} {NoteDur, keyNum=2, beat=0.04, dur=0.02}`;
    const events =
      await eventsOf(`EventNet x(); notelistPlayerNF p(out=x, [notelist=(${list})]); voiceAllocNF v(in=x, out1=e);
      envUG keeper(control=e, [envelope=({0.0, 0.05} {1.0, 0.0} {1.0, 1.0} {0})]);`);
    const statuses = events.map((event) => /voiceStatus="voice(\w+)"/.exec(event)[1]);
    expect(statuses.join(' ')).toBe('End Start RestartLegato Release Restart Preempt End Start Release End');
    expect(events[5]).toContain('preemptionTime=0.006');
  });
});

describe('program changes', () => {
  const drone = (name: string, program: number, freq: number, header = '') =>
    algorithm(
      `EventNet m(); EventNet v(); midiInNF keys(out=m); oscgUG o(out=s, control=m, [freq=${freq}:freq, amp:channelVolume]);
      EXPORTED numberVarNF pitch(out=m, [par=freq]);`,
      header,
      name,
      program,
    );
  const programs = `${drone('A', 1, 200)} ${drone('B', 2, 300)} ${drone('C', 2, 500, 'BankLSB=7')}
    Preset P([Algorithm=C, BankLSB=7, Program=3]) { pitch([realValue=700]); }`;

  test('allocate by bank and number, and the controllers last', async () => {
    const midi = [control(7, 50), on(0, 60), [100, 0xc0, 2], control(32, 7, 200), [200, 0xc0, 2], [300, 0xc0, 3]];
    const left = await play(programs, { midi, seconds: 0.4 });
    for (const [step, hertz] of [200, 300, 500, 700].entries()) {
      expectTones(left, { [hertz]: 50 / 127 }, step / 10 + 0.004, step / 10 + 0.096);
    }
  });

  test('leave the channel as it is if there is no such program', async () => {
    const { piece, left } = await perform(programs, {
      midi: [
        [0, 0xc3, 99],
        [0, 0x93, 60, 1],
      ],
    });
    expectTones(left, { 200: 100 / 127 });
    expect(piece.warnings).toEqual(['the MIDI file asks for program 0/0/99, and there is none']);
  });

  test("a file's own assignments decide which channels play", async () => {
    const text = `${programs} SynthstreamAssignment(Program=2, MidiInChannel=2);`;
    const { piece, left } = await perform(text, { midi: [on(0, 60), control(7, 0), [0, 0xb1, 7, 127]] });
    expectTones(left, { 300: 1 });
    expect(piece.warnings).toEqual(['MIDI channel 1 has notes, and no program']);
  });

  test('an algorithm that cannot hear the file is named', async () => {
    const { warnings } = await compile(algorithm('oscgUG o(out=s);'), { midi: [on(0, 60)] });
    expect(warnings).toEqual(["'A' has no midiInNF, and does not hear the MIDI file"]);
  });
});
