import { describe, expect, test } from 'vitest';
import { SourceError } from '../../../src/core/text/diagnostics.ts';
import { compile } from './listen.ts';

/** The frequency with which the script's first voice starts. */
function frequencyIn(script: string, request = {}): number {
  const messages = compile(script, request).events.map(([, message]) => message);
  const voice = messages.find((message) => message.includes('freq0')) ?? [];
  return voice[voice.indexOf('freq0') + 1] as number;
}

function problemsIn(script: string): readonly string[] {
  try {
    compile(script);
  } catch (error) {
    if (error instanceof SourceError) return error.problems;
    throw error;
  }
  return [];
}

describe('values', () => {
  test.each([
    ['1+2*3-.5', 6.5],
    ['440.', 440],
    ['2^3^2', 512],
    ['-2^2', -4],
    ['8/4/2', 1],
    ['7%4*2', 6],
    ['( 1 +\n 2 /* two */ )*3', 9],
    ['2(3)', 6],
    ['(2)3', 6],
    ['(1+1)(3)pi', 6 * Math.PI],
    ['1/2(4)', 2],
    ['abs(-3)+sqrt(16)', 7],
    ['sin(pi/2)+cos(0)+log(exp(3))', 5],
    ['met(1)', (1 + Math.sqrt(5)) / 2],
    ['met(-2)*met(2)', 1],
    ['mf^2', 400_000],
    ['rint(2.5)+rint(3.5)*10+rint(-.6)', 41],
    ['1+time()+seed(5)', 1],
    // The first output of SplitMix64 from 0.
    ['rand()', Number(0xe220a8397b1dcdafn) / 2 ** 64],
    ['A', 440],
    ['C4', 264],
    ['G2', 99],
    ['D10', (264 * 64 * 10) / 9],
    ['Cs', 275],
    ['Ef5', (528 * 6) / 5],
    ['gC', 264 * (1 + 1 / 18)],
    ['(A4+A3)/2', 330],
  ])('%s is %f', (expression, value) => {
    expect(frequencyIn(`W f${expression}`) / value).toBeCloseTo(1, 6);
  });

  test('variables, options and the tuning', () => {
    expect(frequencyIn("'x=2 'x=$x*50 'X=1 W f$x+$X")).toBe(101);
    expect(frequencyIn('S f300 W')).toBe(300);
    for (const tuning of ['f.n400', 'f1.n400', 'n400']) expect(frequencyIn(`S ${tuning} W fA3`)).toBeCloseTo(200, 3);
  });

  test('seed() restarts rand(), and time() is what the user sets', () => {
    expect(frequencyIn('W f(seed(7)+rand())/(seed(7)+rand())')).toBe(1);
    expect(frequencyIn('W frand()/rand()')).not.toBe(1);
    expect(frequencyIn('W ftime()', { controls: { time: 99 } })).toBe(99);
  });

  test('the way that a file was saved changes nothing', () => {
    const text = 'Wsin f100 // é\n; f200\n';
    const marked = `\uFEFF${text.replaceAll('\n', '\r\n')}`;
    const files = [
      marked,
      text.replaceAll('\n', '\r'),
      Buffer.from(marked, 'utf16le'),
      Buffer.from(text, 'latin1'),
      text.replaceAll(' ', '\u00a0').replace('f1', 'f\u200b1'),
    ];
    for (const file of files) expect(compile(file)).toEqual(compile(text));
  });
});

describe('faults', () => {
  test('each has its place and a caret, and reading goes on', () => {
    expect(problemsIn('Wsin f100\nWsine t-1\n\tW p[W q3]')).toEqual([
      expect.stringMatching(
        /^a\.sau:2:2: there is no wave type 'sine'; the choices are sin, .*\n {2}Wsine t-1\n {3}\^$/,
      ),
      'a.sau:2:8: a time cannot be negative\n  Wsine t-1\n         ^',
      "a.sau:3:8: a generator has no parameter 'q'\n  \tW p[W q3]\n  \t      ^",
    ]);
  });

  test.each([
    ['W f', '1:4: a number is missing'],
    ['W f1+ t1', '1:6: a number is missing'],
    ['W f(1+2 t1', "1:4: this '(' has no closing"],
    ['W f(1 + nine * 2) t1', "1:9: there is no function or constant 'nine'"],
    ['W f1/0', '1:4: this gives Infinity'],
    ['W fsqrt(-1)', '1:4: this gives NaN'],
    ['W f10^40', '1:4: this value is too large'],
    ['W frand(1)', "1:4: 'rand()' takes no argument"],
    ['W fsin', "1:4: 'sin' is a function"],
    ['W fA11', "1:4: a note's octave goes from 0 to 10"],
    ['W f$x', "1:4: the variable 'x' has not been given a number"],
    ["'x W f$x", "1:7: the variable 'x' labels a generator"],
    ['@x r2 mg p[W]', "1:1: no generator has the label 'x'"],
    ['W r2', '1:3: only a modulator has a ratio'],
    ['W p[W cL]', "1:7: a modulator has no 'c'"],
    ['W mg', "1:3: only R has the parameter 'm'"],
    ['R wsin', '1:3: only W has a wave type'],
    ['R mx', '1:4: a mode is'],
    ['R mb10', '1:4: a mode is'],
    ['W a{g1 lfoo}', "1:9: there is no line type 'foo'"],
    ['W a{x1}', '1:5: a sweep takes only'],
    ['W a1{v0 g1}', '1:6: this sweep already starts from'],
    ['W a{g1 ; f2', "1:4: this '{' has no closing"],
    ['W p[W', "1:4: this '[' has no closing"],
    ['W ]', "1:3: this ']' closes nothing"],
    ['W f1 [W r2]', "1:6: '[' must follow its parameter"],
    ['W f1 {g2}', "1:6: '{' must follow its parameter"],
    ['W p[W | W]', "1:7: '|' cannot stand in a list"],
    ['f100', "1:1: 'f' needs a generator"],
    ['W | ;', "1:5: ';' needs a generator"],
    ['S q1', "1:3: S has no parameter 'q'"],
    ['S f.n0', '1:6: the tuning of A4'],
    ['W f1 🎵', "1:6: '🎵' means nothing here"],
    ['W /* f1', '1:3: this comment has no closing'],
    ['W t10^7', '1:1: at this rate, a script lasts at most 596.5 hours'],
    ['/10^300 W', '1:9: at this rate, a script lasts at most'],
  ])('%s', (script, problem) => {
    expect(problemsIn(script)).toEqual([expect.stringContaining(`a.sau:${problem}`)]);
  });

  test.each([
    ['Wsin f440 a1[g0] t.1', '0.4.2', 'a1{g0}'],
    ['W f[lexp g220 Wsin] a[v0 g1]', '0.4.2', 'in { }'],
    ['W cL[gR]', '0.4.2', 'in { }'],
    ['W c[g1]', '0.4.2', 'in { }'],
    ['W c[W f2]', '0.4.2', 'only be swept'],
    ['W p-[]', '0.4.2', "leave out the '-'"],
    ['W p[W][W]', '0.4.2b', '[X Y]'],
    ["'x [W]", '0.4.3', 'no parameter'],
    ['$x=1 W f$x', '0.4.4', "'name=1"],
    ['W $x ?= 1', '0.4.4', "'name=1"],
    ['$?x', '0.4.4', "'name=1"],
    ['$seed=time() R', '0.4.4b', '/seed(1)'],
    ["'x = 1", '0.4.3', "'name=1"],
    ["'x=f A4", '0.4.1', 'takes no note'],
    ['Nre t1', '0.4.3', 'Ruwh'],
    ['W a[A0[W]]', '0.4.7', 'W f0 p.25'],
    ['<S t2 W>', '0.4.1', 'grouping'],
    ['{S t2 W}', '0.4.1', 'grouping'],
    ['S a.m.5', '0.4.3', "'S a'"],
    ['S f.kD', '0.4.1', 'just intonation'],
    ['S f.n432.se', '0.4.1', 'just intonation'],
    ['W p.a.5', '0.4.5', 'p.a'],
    ['R mbh', '0.4.1', "'h'"],
    ['R mu', '0.4.5', "'r'"],
    ['R ma', '0.4.5', "'a'"],
    ['R mgp t1', '0.4.6', "'p'"],
    ['R s.5', '0.4.5', '/seed(1)'],
    ['Rsmo', '0.4.6', "'cos'"],
    ['W a(1 + sgn(2))', '0.4.5', 'function'],
    ['W fM60', '0.4.7', 'f440*2^((60-69)/12)'],
    ['W f(Eb4*2)', '0.4.2c', 'fEf4'],
    ['W fCx4', '0.4.2c', 'accidental'],
    ['W fCw4', '0.4.2c', 'accidental'],
  ])('%s is refused as the syntax of saugns v%s', (script, version, advice) => {
    const headings = problemsIn(script).map((problem) => problem.split('\n')[0]);
    expect(headings).toEqual([expect.stringContaining(`of a newer saugns (v${version})`)]);
    expect(headings[0]).toContain(advice);
    expect(headings[0]).toContain('between v0.4.0d and v0.4.1');
  });

  test.each(['W a1{g0} f200{g400}[Wsin] cL{gR}', '/seed(1) Ruwh', 'W a[W f0 p.25]', 'W f440*2^((60-69)/12) fEf4'])(
    'what those refusals advise is read: %s',
    (script) => expect(problemsIn(script)).toEqual([]),
  );

  test.each([
    ['Wsin fC#4 t1', "a sharp is written with 's': Cs4"],
    ['W f(2*F♯3)', 'Fs3'],
    ['W fB♭', "'f': Bf"],
    ['W fc#4', 'a capital: Cs4'],
    ['Wsin f 440 t 2', 'a space ends a value, and cannot stand before or inside one: write f440'],
    ['W f A4', 'write fA4'],
    ['W a{g 0}', 'write g0'],
    ['W p [W]', 'write p[W'],
    ['W | / 2 W', 'write /2'],
    ['W f440 * 2', 'except within parentheses'],
    ['W saw f100', 'a space cannot stand before a type'],
    ['W tri', 'a space cannot stand before a type'],
    ['W a{g0 l exp}', 'write lexp'],
    ['W f=440 t=1', 'write f440'],
    ['W a0,5', 'write 0.5'],
    ['W f440Hz', "no unit, such as 'Hz'"],
    ['W t2s', "no unit, such as 's'"],
    ['# a bell\nW', "a comment starts with '//'"],
    ['W a.e[W]', 'may be syntax of a newer saugns'],
    ['W a−1', '− is U+2212; type - in its place'],
  ])('the slip in %s gets one error', (script, advice) => {
    expect(problemsIn(script)).toEqual([expect.stringContaining(advice)]);
  });

  test.each([
    ['W p['.repeat(1e5), 'lists are nested more than 64 deep'],
    ['['.repeat(1e5), 'Too many errors'],
    [`W f${'('.repeat(1e5)}`, 'nested more than 256 deep'],
    [`W f${'-'.repeat(1e5)}1`, 'nested more than 256 deep'],
    [`W f${'1^'.repeat(1e5)}1`, 'nested more than 256 deep'],
    [`W p[${'W '.repeat(1024)}]`, 'a voice has at most 1024 generators'],
    [`W p[${'W a{g0} '.repeat(800)}]`, 'at most 1600 generators and changing parameters'],
    [`W ${';'.repeat(250_000)}`, 'at most 250000 steps'],
  ])('excess is refused (%#)', (script, problem) => {
    expect(problemsIn(script).at(-1)).toContain(problem);
  });

  test.each([
    ['', '1:1: the script has no generator, so it makes no sound (the file is empty)'],
    ['Osin', "1:1: 'O' is an old name"],
    ['W a{g0 rcos}', "1:8: 'r' in a sweep is an old name"],
    ['W ti', '1:3: only a modulator has implicit time'],
    ['W p[W ti; r2]', "1:9: a step before a plain ';' needs an end"],
    ["W 'x", '1:3: no generator follows this label'],
    ['@[W W] a.5', "1:1: as in saugns, what follows '@[...]'"],
    ["'c W p['m W] @m r2 | W | @c t1", '1:26: this step is not heard'],
    ["W; p['m W] @m r2", '1:12: this step comes before its generator'],
  ])('%s plays, with a warning', (script, warning) => {
    expect(compile(script).warnings).toEqual([expect.stringContaining(`a.sau:${warning}`)]);
  });

  test('options that mean nothing to SAU are refused by name', () => {
    expect(() => compile('W', { midiPath: 'a.mid' })).toThrow('MIDI');
    expect(() => compile('W', { inputs: 1 })).toThrow('no input');
    expect(() => compile('W', { controls: { gain: 1 } })).toThrow("'gain'");
  });
});
