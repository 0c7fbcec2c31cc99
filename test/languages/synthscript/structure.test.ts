import { readFileSync } from 'node:fs';
import { describe, expect, test } from 'vitest';
import { algorithm, compile, expectTones, perform, play } from './listen.ts';

const TONE = `SubAlgorithm Tone(AudioNet sound, ControlPin steer, [SamplingRate=22050, TickSize=32]) {
  ControlPar loud; EventNet own(); EventNet both();
  mergerNF join(in1=own, in2=steer, out=both, [inputCount=2]);
  EXPORTED numberVarNF Level <ControllerType="Tuning"> (out=own, [par=loud, initialize=1, min=0.0, max=1.0, realValue=0.2]);
  oscgUG osc(out=sound, control=both, [amp=0.5:loud, freq=100.0:freq]);
}`;

/** A fifth, from one slider. */
const FIFTH = `${TONE} ${algorithm(
  `AudioNet a(); AudioNet b(); EventNet root(); EventNet above();
  Tone Low(sound=a, steer=root, [enabled=1]); Tone High(sound=b, steer=above);
  add2UG mix(in1=a, in2=b, out=s);
  EXPORTED numberVarNF "The root"(out=root, [par=freq, initialize=1, max=1000.0, realValue=400.0]);
  scaleParamNF up(in=root, out=above, [parIn=freq, parOut=freq, scale=1.5, op="mul"]);`,
  'BankLSB=50, Version=1',
)}`;

const PRESET = `Preset Dark([Algorithm=a, BankLSB=50, Program=2]) {
  "The root"([realValue=200.0]); High/Level([realValue=0.1]);
}`;

const plain = (name: string, program: number, freq: number, header = '') =>
  algorithm(`oscgUG o(out=s, [freq=${freq}, amp=0.25]);`, header, name, program);

describe('a hierarchy', () => {
  test('is flattened depth first, with a copy of each SubAlgorithm', async () => {
    const { piece, left } = await perform(FIFTH);
    expectTones(left, { 400: 0.2, 600: 0.2 });
    const inside = (name: string) => [name, `${name}/join`, `${name}/Level`, `${name}/osc`];
    const order = [...inside('Low'), ...inside('High'), 'mix', 'The root', 'up', 'speaker'];
    expect(piece.details.instances.map(({ instance }) => instance)).toEqual(order);
  });

  test('gives its EXPORTED controls to the def, by their paths', async () => {
    const [def] = (await compile(FIFTH)).defs;
    expect(def.parameterNames.map(({ name }) => name)).toEqual(['Low/Level', 'High/Level', 'The root', 'out']);
    expect(def.parameterNames[0].annotations).toEqual({ ControllerType: 'Tuning', min: 0, max: 1 });
    expectTones(await play(FIFTH, { controls: { 'The root': 5000, 'Low/Level': 0.4 } }), { 1000: 0.4, 1500: 0.2 });
    await expect(compile(FIFTH, { controls: { root: 1 } })).rejects.toThrow("no EXPORTED control 'root'");
  });

  test('finds data nearby first, then above, and anywhere by its path', async () => {
    const text = `Real outermost = 0.1;
      SubAlgorithm Own(AudioNet out) { Real hertz = 300.0; oscgUG o(out=out, [freq=hertz, amp=outermost]); }
      SubAlgorithm Above(AudioNet out) { oscgUG o(out=out, [freq=hertz, amp=/level]); Real level = 1; }
      SubAlgorithm Across(AudioNet out) { oscgUG o(out=out, [freq=third/other, amp=level]); }
      SubAlgorithm Store() { List l = ({Int other = 0x2bc}); }
      ${algorithm(`AudioNet a(); AudioNet b(); AudioNet c(); Own first(out=a); Above second(out=b); Across last(out=c);
        Store third(); add3UG mix(in1=a, in2=b, in3=c, out=s); Real hertz = 500.0; Real level = 0.2;`)}`;
    expectTones(await play(text), { 300: 0.1, 500: 0.2, 700: 0.2 });
  });

  test('may have an instance inside a list', async () => {
    const body = 'List l = ({ramUG r([fromPartials=({2.0} {1.0})])}); oscgafiUG o(out=s, [wavetable=r, freq=200]);';
    expectTones(await play(algorithm(body)), { 400: 1 });
  });

  test('holds the data of a SubAlgorithm once, however many instances it has', async () => {
    const sub = `SubAlgorithm S() { RomUG r = {${new Array(5000).fill('0.5')}}; readonceUG p([wavetable=r]); }`;
    const [def] = (await compile(sub + algorithm('S a(); S b(); S c();'))).defs;
    expect(def.constants.filter((value) => value === 0.5)).toHaveLength(5000);
  });

  test.each([
    ['a bound StateProc', '{NoteUpdate, beat=0.1, on=0} {NoteUpdate, beat=0.2, on=1}'],
    ['the phrase status', '{NoteOff, beat=0.1, phraseStatus=phraseEnd} {NoteOn, beat=0.2, phraseStatus=phraseOn}'],
  ])('is switched off and on, with all below it, by %s', async (_, list) => {
    const text = `SubAlgorithm Inner(AudioNet out) { oscgUG o(out=out); }
      SubAlgorithm Outer(AudioNet out, ControlPin c) { Inner i(out=out); }
      ${algorithm(`ControlPar on; EventNet x(); notelistPlayerNF p(out=x, [notelist=(${list})]);
        Outer o(out=s, c=x, [enabled=1:on]);`)}`;
    const left = await play(text, { seconds: 0.3 });
    expectTones(left, { 440: 1 }, 0, 0.1);
    expectTones(left, {}, 0.104, 0.198);
    expectTones(left, { 440: 1 }, 0.204, 0.3);
  });

  test('takes the older keywords', async () => {
    const text = `Subpatch S(AudioNet out, MidiNet m) { ControlParameter p; Note n = {NoteOn}; oscgUG o(out=out); }
      Patch "An old one"([Program=1]) { AudioNet s(); S i(out=s); out2sumUG o(in=s, [bearing=-45]); }
      MidiChannelAssignment(Program=1, MidiInChannel=1);`;
    expectTones(await play(text), { 440: 1 });
  });

  test('has tags on patches, instances and pins, which change no sound', async () => {
    const text = `Algorithm A([Program=1] <width=9.5>) { AudioNet s();
      oscgUG o(out=s <order=1>, [amp=0.5], <icon="sine">); out2sumUG p <at={1, 2}> (in=s, [bearing=-45]); }`;
    const { piece, left } = await perform(text);
    expectTones(left, { 440: 0.5 });
    const tags = piece.details.tags.map((row) => Object.values(row).join(' '));
    expect(tags).toEqual(['A width 9.5', 'A/o icon sine', 'A/o.out order 1', 'A/p at (array)']);
  });
});

describe('programs', () => {
  test('a Preset gives values to the EXPORTED controls', async () => {
    const assigned = `${PRESET} ${FIFTH} SynthStreamAssignment(BankMSB=0, BankLSB=50, Program=2, MidiInChannel=1);`;
    expectTones(await play(assigned), { 200: 0.2, 300: 0.1 });
    expectTones(await play(FIFTH + PRESET, { controls: { Program: 2, 'Low/Level': 0.3 } }), { 200: 0.3, 300: 0.1 });
  });

  test('Presets may share a name', async () => {
    const [def] = (await compile(FIFTH + PRESET + PRESET.replace('Program=2', 'Program=3'))).defs;
    expect(def.variants.map(({ name }) => name)).toEqual(['Dark', 'Dark@0/50/3']);
  });

  test('each channel plays its own, and the last assignment counts', async () => {
    const text = `${plain('A', 1, 200)} ${plain('B', 1, 300, 'BankMSB=1')} ${plain('C', 2, 500)}
      SynthstreamAssignment(Program=2, MidiInChannel=1); SynthstreamAssignment(Program=1, MidiInChannel=1);
      SynthstreamAssignment(BankMSB=1, Program=1, MidiInChannel=16);`;
    expectTones(await play(text), { 200: 0.25, 300: 0.25 });
  });

  test('one of the same number stands in for a bank that has none', async () => {
    const { piece, left } = await perform(
      `${plain('A', 1, 200)} ${plain('B', 2, 300)} SynthstreamAssignment(BankMSB=9, Program=2);`,
    );
    expectTones(left, { 300: 0.25 });
    expect(piece.warnings).toEqual([expect.stringContaining('there is no program 9/0/2, so 0/0/2 (B) stands in')]);
  });

  test('each Palette has its own SubAlgorithms and locations', async () => {
    const palette = (name: string, freq: number) => `Palette ${name} ( ) {
      SubAlgorithm S(AudioNet out) { oscgUG o(out=out, [freq=${freq}]); } ${algorithm('S i(out=s);')} }`;
    const both = palette('P', 200) + palette('Q', 300);
    expect((await compile(both)).defs.map(({ name }) => name)).toEqual(['A', 'Q/A']);
    expectTones(await play(`${both} SynthstreamAssignment(Program=1);`), { 300: 1 });
    expectTones(await play(`${both} SynthstreamAssignment(Program=1, Palette=P);`), { 200: 1 });
  });
});

describe('commands', () => {
  test.each([
    ['1:High/osc([freq=700.0]);', { 400: 0.2, 700: 0.2 }],
    ['1:"The root"([realValue=200.0]);', { 200: 0.2, 300: 0.2 }],
    ['1:High/osc([freq=700.0:other]); 1:"The root"([realValue=200]);', { 200: 0.2, 700: 0.2 }],
    ['1:Mute(up, out); 1:"The root"([realValue=200.0]);', { 200: 0.2, 600: 0.2 }],
    ['1:Mute(up, out); 1:UnMute(up, out); 1:"The root"([realValue=200.0]);', { 200: 0.2, 300: 0.2 }],
    ['1:Mute(Low, sound);', { 600: 0.2 }],
    ['1:Mute(Low/osc, out); 1:UnMute();', { 400: 0.2, 600: 0.2 }],
    ['1:High([enabled=0]);', { 400: 0.2 }],
    ['1:Probe(High/osc, out);', { 600: 0.2 * Math.SQRT1_2 }],
    ['1:Probe(Low, sound);', { 400: 0.2 * Math.SQRT1_2 }],
    ['1:Probe(High/osc, out); 1:UnProbe();', { 400: 0.2, 600: 0.2 }],
    ['MidiChannelMute(1);', {}],
    ['MidiChannelMute(1); SynthstreamAssignment();', {}],
    ['MidiChannelMute(1); MidiChannelUnmute(1);', { 400: 0.2, 600: 0.2 }],
    ['MidiChannelClear(1);', {}],
    ['QUIT; MidiChannelClear(1); what follows is not read', { 400: 0.2, 600: 0.2 }],
    [`SYSTEM_RESET; ${plain('B', 1, 900)}`, { 900: 0.25 }],
  ])('%s', async (commands, tones) => {
    expectTones(await play(`ControlPar other; ${FIFTH} ${commands}`), tones, 0.01, 0.2);
  });

  test('an update sends any type of data, written out or by name', async () => {
    const text = algorithm('List Third = ({3.0} {1.0}); ramUG r(); oscgafiUG o(out=s, [wavetable=r, freq=100]);');
    expectTones(await play(`${text} 1:r([fromPartials=Third]);`), { 300: 1 });
    expectTones(await play(`${text} 1:r([fromPartials=({5.0} {1.0})]);`), { 500: 1 });
  });

  test('traces show the notes of the types that are switched on', async () => {
    const body = 'notelistPlayerNF p([notelist=({NoteOn} {NoteOff} {NoteDur} {Mute})]);';
    const commands =
      'TRACE_GLOBAL_NOTE_ONS; TRACE_GLOBAL_NOTE_OFFS; TRACE_GLOBAL_NOTE_DURS; NO_TRACE_GLOBAL_NOTE_OFFS;';
    expect((await perform(algorithm(body) + commands)).log).toEqual(['A: {noteOn}', 'A: {noteDur}']);
  });

  test('listings and tables are kept for inspect', async () => {
    const text = `${plain('A', 1, 9)}\nLISTING;\nDUMP_TABLES; NO_LISTING;\nLIST_TOKENS; NO_LIST_TOKENS;`;
    expect((await compile(text)).details.printed.map(({ line }) => line)).toEqual([
      'a.dla:3: DUMP_TABLES; NO_LISTING;',
      "a.dla:4: name 'NO_LIST_TOKENS'",
      "a.dla:4: mark ';'",
      'location: 0/0/1, name: A, channels: 1',
      'algorithm: A, instance: o, class: oscgUG',
      'algorithm: A, instance: speaker, class: out2sumUG',
    ]);
  });
});

test('the example plays to its end, and does not clip', async () => {
  const text = readFileSync(new URL('../../../examples/lanterns.dla', import.meta.url));
  const left = await play(text, { seconds: undefined });
  const peakOf = (samples: Float32Array) => samples.reduce((peak, sample) => Math.max(peak, Math.abs(sample)), 0);
  expect(peakOf(left)).toBeGreaterThan(0.3);
  expect(peakOf(left)).toBeLessThan(1);
  expect(peakOf(left.subarray(-800))).toBeLessThan(0.001);
});
