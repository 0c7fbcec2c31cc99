import { mkdirSync, symlinkSync, writeFileSync } from 'node:fs';
import { describe, expect, test } from 'vitest';
import { filesWithin } from '../../../src/hosts/node/files/text-files.ts';
import { readSynthScript } from '../../../src/languages/synthscript/index.ts';
import { wavFile } from '../../support/riff.ts';
import { scratchPaths } from '../../support/sounds.ts';
import { algorithm, compile, errorsOf, eventsOf, expectTones, play } from './listen.ts';

const TONE = algorithm('\n// a tone\noscgUG o(out=s, /* soft */ [amp=0.5]);\n');
const headings = async (text: string, request = {}) =>
  (await errorsOf(text, request)).map((error) => error.split('\n')[0]);

describe('text', () => {
  test.each([
    ['a byte-order mark', Buffer.from(`\uFEFF${TONE}`)],
    ['UTF-16LE', Buffer.from(`\uFEFF${TONE}`, 'utf16le')],
    ['UTF-16BE', Buffer.from(`\uFEFF${TONE}`, 'utf16le').swap16()],
    ['CRLF and a ^Z', `${TONE.replaceAll('\n', '\r\n')}\x1a`],
    ['CR', TONE.replaceAll('\n', '\r')],
    ['Latin-1 in a comment', Buffer.from(`// caf\xe9\n${TONE}`, 'latin1')],
  ])('may have %s', async (_, text) => {
    expect((await compile(text)).defs).toEqual((await compile(TONE)).defs);
  });

  test('may have no-break spaces, and names in Windows-1252', async () => {
    const text = algorithm(
      'EventNet e(); EXPORTED numberVarNF "Höhe"(out=e, [par=freq]); oscgUG o(control=e, out=s, [freq:freq]);',
    );
    const { defs, warnings } = await compile(Buffer.from(text.replaceAll(' ', '\u00a0'), 'latin1'));
    expect(defs).toEqual((await compile(text)).defs);
    expect(warnings).toEqual([expect.stringContaining('read as Windows-1252')]);
  });

  test('has numbers in all their forms, and strings of several lines', async () => {
    const body = `ControlPar a, b, c, d, f, g; String text = "x\n\\y";
      notelistPlayerNF p(out=e, [notelist=({Mute, a=0xff0b4104, b=1E-1, c=-.5, d=2., f=3000000000, g=text/* ends it */})]);`;
    expect(await eventsOf(body)).toEqual(['{mute, a=-16039676, b=0.1, c=-0.5, d=2, f=3000000000, g="x\\n\\\\y"}']);
  });

  test('warns when the first element of an array costs the others their fractions', async () => {
    const { warnings } = await compile(algorithm('twopoleUG f(out=s, [rectCoeffs={1, -0.5, 0.2}]);'));
    expect(warnings).toEqual([expect.stringContaining("makes this an IntArray, so '-0.5' loses its fraction")]);
  });

  test('warns of a ControlPar that is not declared', async () => {
    const { warnings } = await compile(algorithm('oscgUG o(out=s, [freq:freg]);'));
    expect(warnings).toEqual([expect.stringContaining("the ControlPar 'freg' is not declared")]);
  });

  test.each([
    [1, "a user's"],
    [2, "Staccato's"],
  ])('that starts with the byte %d is encrypted', async (byte, whose) => {
    const bytes = Uint8Array.of(byte, 99, 200);
    expect((await errorsOf(bytes))[0]).toContain(`'a.dla' is encrypted with ${whose} password`);
    expect((await errorsOf('#include "b"', { files: { b: bytes } }))[0]).toContain("a.dla:1:10: 'b' is encrypted");
  });
});

describe('#include', () => {
  test('stands anywhere, and is relative to the file that has it', async () => {
    const files = {
      'lib/osc': 'oscgUG o(out=s, [freq=#include "..\\data\\f", amp=#include "amp"])',
      'data/f': '300',
      'lib/amp': '.5',
    };
    expectTones(await play(algorithm('#include "lib\\osc";'), { files }), { 300: 0.5 });
  });

  test('finds the file of a Windows drive beside the script', async () => {
    const files = { 'temp/x.dla': algorithm('RomUG r = {"c:\\My Sounds\\y.wav"};'), 'temp/y.wav': wavFile([0], 8000) };
    expect((await compile('#include "c:\\temp\\x.dla"', { files })).defs).toHaveLength(1);
  });

  test('may bring the same SubAlgorithm twice', async () => {
    const files = { b: 'SubAlgorithm S(AudioNet x) { oscgUG o(out=x); }' };
    expectTones(await play(`#include "b" #include "b" ${algorithm('S i(x=s);')}`, { files }), { 440: 1 });
  });

  test('names the included file in an error', async () => {
    expect(await headings('#include "b"', { files: { b: '\n  $' } })).toEqual([
      "b:2:3: '$' has no meaning in SynthScript",
    ]);
  });

  test('refuses a cycle, a deep chain and an explosion', async () => {
    const files = { b: '#include ".\\a.dla"' };
    expect(await headings('#include "b"', { files })).toEqual([
      'b:1:10: the includes form a cycle: a.dla -> b -> a.dla',
    ]);
    const chain = (count: number, copies: number) =>
      Object.fromEntries(
        Array.from({ length: count + 1 }, (_, n) => [n, n < count ? `#include "${n + 1}"`.repeat(copies) : '']),
      );
    expect((await headings('#include "0"', { files: chain(40, 1) }))[0]).toContain('nested more than 32 deep');
    expect((await headings('#include "0"', { files: chain(25, 2) }))[0]).toContain('more than 4096 includes');
  });

  const pathOf = scratchPaths();
  test.each([
    '#include "..\\outside"',
    '#include "link"',
    `#include "${pathOf('outside')}"`,
    'RomUG r = {"../outside"};',
  ])('is confined by -P, as sounds are (%#)', async (text) => {
    if (mkdirSync(pathOf('inside'), { recursive: true })) symlinkSync(pathOf('outside'), pathOf('inside/link'));
    writeFileSync(pathOf('outside'), TONE);
    writeFileSync(pathOf('inside/a.dla'), text);
    const request = { files: filesWithin({ restrictedPath: pathOf('inside') }), sampleRate: 8000, blockSize: 16 };
    await expect(readSynthScript(pathOf('inside/a.dla'), request)).rejects.toThrow(
      'is outside the restricted path (-P)',
    );
  });
});

describe('errors', () => {
  test('give the file, line, column and a caret, once for a stray semicolon', async () => {
    const text = 'Algorithm A([Program=1]) {\n  oscgUG o(out=s, ; control=c,\n    [amp=0.5]);\n}';
    expect(await errorsOf(text)).toEqual([
      "a.dla:2:19: expected a pin's name or '[' after ',', but found ';'\n    oscgUG o(out=s, ; control=c,\n                    ^",
    ]);
  });

  test('do not end the parsing', async () => {
    const text = `Algorithm A([Program=1) {
      RealArray r = {1.0, 2.0;
      oscgUG o([amp=]);
      AudioNet s()
      reverbUG r();
      Real x = 1.2.3;
    Preset P([Algorithm=A, Program=2]) { x([realValue 1]); }
    1:o(freq=2);
    MidiChannelMute();`;
    const lines = (await headings(text)).map((heading) => Number(heading.split(':')[1]));
    expect(lines).toEqual([1, 2, 3, 5, 6, 7, 7, 8, 9, 5]);
  });

  test('in a SubAlgorithm are given once, however many instances it has', async () => {
    expect(await errorsOf(`SubAlgorithm S() { oscgUG o([frq=1]); } ${algorithm('S a(); S b();')}`)).toHaveLength(1);
  });

  test.each([
    ['reverbUG r();', "the unit generator 'reverbUG' is not implemented; there are add2UG, add3UG"],
    ['delayNF r();', "the event filter 'delayNF' is not implemented"],
    ['Reverb r();', "there is no class or SubAlgorithm named 'Reverb'"],
    ['constructor r();', "there is no class or SubAlgorithm named 'constructor'"],
    ['oscgUG o(in=s);', "oscgUG has no pin 'in'; it has out, control"],
    ['oscgUG o(out=t);', "the net 't' is not declared"],
    ['oscgUG o(control=s);', "'s' is an AudioNet, and the pin 'control' needs an EventNet"],
    ['oscgUG o(out=s, out=s);', "two connections are named 'out'"],
    ['oscgUG o([frq=1]);', "oscgUG has no StateProc 'frq'; it has amp, freq, phase"],
    ['oscgUG o([freq="a"]);', 'freq needs a number, and got "a"'],
    ['oscgUG o([freq=high]);', "no data or instance is named 'high'"],
    ['oscgUG o 0 ();', 'a SamplingRate is a number from 100'],
    ['oscgUG o(); oscgUG o();', "two instances are named 'o'"],
    ['EXPORTED oscgUG o();', 'only a numberVarNF can be EXPORTED'],
    ['asympUG e([envelope=({1.0, 0.0} {0.0, 1.0})]);', 'envelope needs a list of arrays: times that never fall'],
    ['scaleParamNF f([op="pow"]);', 'op needs one of "mul", "div", "add", "sub"'],
    ['EventNet e(); mergerNF m(in3=e, [inputCount=2]);', 'inputCount is 2, but the pin in3 is connected'],
    ['Int i = 1.5;', 'Int i needs a whole number'],
    ['List l = {1};', 'List l needs a list'],
    ['List a = (b); List b = (a);', "'a' contains itself"],
    ['Real x = 1e999;', "'1e999' is too large"],
    ['RomUG r = {"gone.wav"};', "'gone.wav' could not be read"],
    ['RomUG r = {"a.dla"};', "'a.dla' gives no sound: format not recognised"],
    ['RomUG r = {"a.dla"@DLS(0:0:0)};', "lacks a whole 'DLS ' chunk"],
    ['Event e = {NoteUp};', 'expected a number or an event type'],
    ['String s = "open;', 'this string has no end'],
    ['/* open', 'this comment has no end'],
    [`List l = ${'('.repeat(5000)};`, 'data is nested more than 100 deep'],
    [
      `${Array.from({ length: 5000 }, (_, n) => `List l${n} = (l${n + 1});`).join('')} List l5000 = ();`,
      'nested more than 100',
    ],
  ])('in a body (%#)', async (body, message) => {
    expect(await headings(algorithm(body))).toEqual([expect.stringContaining(message)]);
  });

  const doubling = Array.from({ length: 40 }, (_, n) => `SubAlgorithm S${n}() { S${n + 1} a(); S${n + 1} b(); }`).join(
    '',
  );
  test.each([
    ['', "'a.dla' has no Algorithm to play"],
    ['Algorithm A() {}', 'the Algorithm needs a program number'],
    ['Algorithm A([Program=1, Version=2]) {}', 'Version has to be 1'],
    ['Algorithm A([Program=1, BankMSB=128]) {}', 'BankMSB has to be a whole number from 0 to 127'],
    [TONE + algorithm('', '', 'A', 2), "two Algorithms are named 'A'"],
    [`SubAlgorithm S([Program=1]) {} ${algorithm('S s();')}`, "'Program' means nothing in a SubAlgorithm"],
    [`SubAlgorithm S() { S s(); } ${algorithm('S s();')}`, "the SubAlgorithm 'S' contains itself"],
    [`SubAlgorithm Unused() { fooUG f(); } ${TONE}`, "the unit generator 'fooUG' is not implemented"],
    [`${doubling} SubAlgorithm S40() {} ${algorithm('S0 s();')}`, 'more than 32768 instances'],
    [`${TONE} Preset P([Algorithm=B, Program=2]) {}`, "there is no Algorithm named 'B'"],
    [`${TONE} Preset P([Algorithm=A, Program=2]) { o([amp=1]); }`, "no EXPORTED control 'o'"],
    [`${TONE} SynthstreamAssignment(Program=5);`, 'there is no program 0/0/5; there are 0/0/1 (A)'],
    [`${TONE} MidiChannelMute(17);`, 'a whole number from 1 to 16'],
    [`${TONE} 2:o([amp=1]);`, 'no algorithm is allocated on channel 2'],
    [`${TONE} 1:p([amp=1]);`, "'A' has no instance 'p'"],
    [`${TONE} 1:Probe(o, in);`, "'o' has no output on a pin 'in'"],
  ])('around the bodies (%#)', async (text, message) => {
    expect(await headings(text)).toEqual([expect.stringContaining(message)]);
  });
});
