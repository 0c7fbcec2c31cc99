import { describe, expect, test } from 'vitest';
import { FACTS, programOf } from './facts.ts';
import { compile, functionSizes, Running } from './harness.ts';
import { GRAPHS, PROCESSORS } from './programs.ts';

const TINY = { mostNodes: 6 };

describe.each([
  ['while running', (text) => text],
  ['with constants folded', (text) => text.replaceAll(/\bid \(/g, '(')],
  ['cut into tiny functions', (text) => text, TINY],
])('%s', (_, prepare, request) => {
  test.each(Object.entries(FACTS))('%s', (_, facts) => {
    const { messages } = new Running(
      compile(programOf({ ...facts, truths: facts.truths.map(prepare) }), request),
    ).start();
    expect(facts.truths.filter((_, index) => messages[index]?.value !== true)).toEqual([]);
  });
});

describe.each([
  ['a processor', PROCESSORS],
  ['a graph', GRAPHS],
  ['a processor that is cut into tiny functions', PROCESSORS, TINY],
  ['a graph that is cut into tiny functions', GRAPHS, TINY],
])('%s', (_, programs, request) => {
  test.each(Object.entries(programs))('%s', (_, { text, out }) => {
    const running = new Running(compile(text, request)).start();
    expect(running.render(out.length, (frame) => frame + 1).out).toEqual(out);
    expect(running.isContained).toBe(true);
  });
});

test.each(['pow (in[0], in[1])', 'tanh (in[0])', 'sinh (in[0])', 'cosh (in[0])'])(
  '%s is right to a float32',
  (call) => {
    const sizes = [0, 1e-30, 9e-5, 1.1e-4, 0.01, 0.5, 1, 2, 3, 17.3, 88, 1e30, Infinity, NaN].map(Math.fround);
    const values = [...sizes, ...sizes.slice(1).map((size) => -size)];
    const pairs = values.flatMap((x) => values.map((y) => [x, y]));
    const text = `processor P { input stream float<2> in; output stream float out; void run() { loop { out << ${call}; advance(); } } }`;
    const { out } = new Running(compile(text)).start().render(pairs.length, (frame, channel) => pairs[frame][channel]);
    const wrong = pairs.filter((pair, frame) => {
      // As in C, and unlike in JavaScript, these powers are 1.
      const isOne = call.startsWith('pow') && (pair[0] === 1 || (pair[0] === -1 && Math.abs(pair[1]) === Infinity));
      const exact = isOne ? 1 : Math.fround(Math[call.split(' ')[0]](...pair)) + 0;
      return !Object.is(out[frame], exact) && !(Math.abs(out[frame] / exact - 1) <= 2 ** -23);
    });
    expect(wrong).toEqual([]);
  },
);

describe('sinc interpolation', () => {
  /** The amplitude of a frequency, given in cycles per frame, once the filters have settled. */
  function amplitudeOf(samples, frequency) {
    const settled = samples.slice(-400);
    const part = (wave) => settled.reduce((sum, x, frame) => sum + x * wave(2 * Math.PI * frequency * frame), 0);
    return Math.hypot(part(Math.sin), part(Math.cos)) / 200;
  }
  const through = (body, node, frequency) =>
    new Running(
      compile(`processor P { input stream float64 in; output stream float64 out; void run() { loop { ${body}; advance(); } } }
      graph G { input stream float64 in; output stream float64 out; let p = ${node}; connection [sinc] in -> p -> out; }`),
    )
      .start()
      .render(1600, (frame) => Math.sin(2 * Math.PI * frequency * frame)).out;

  test.each([2, 8])('passes the audio band through a child at %d times the rate', (ratio) => {
    for (const frequency of [0.01, 0.4]) {
      expect(amplitudeOf(through('out << in', `P * ${ratio}`, frequency), frequency)).toBeCloseTo(1, 4);
    }
  });

  test('keeps a harmonic that is too high from folding back', () => {
    // sin^3 is 3/4 of the tone and 1/4 of its third harmonic, which would fold from 0.9 to 0.1.
    const out = through('out << in * in * in', 'P * 4', 0.3);
    expect(amplitudeOf(out, 0.3)).toBeCloseTo(0.75, 4);
    expect(amplitudeOf(out, 0.1)).toBeLessThan(1e-5);
  });

  test('gives a slow child only what it can carry', () => {
    expect(amplitudeOf(through('out << in', 'P / 4', 0.05), 0.05)).toBeCloseTo(1, 4);
    expect(amplitudeOf(through('out << in', 'P / 4', 0.2), 0.05)).toBeLessThan(1e-5);
  });
});

describe('a long function', () => {
  const STEPS = 3000;
  const steps = Array.from(
    { length: STEPS },
    (_, k) => `let x${k + 1} = (x${k} * 3 + in) & 1023; if (x${k + 1} == 7) continue;`,
  );
  const text = `processor P { input stream int in; output stream int out;
    int f() { loop (1) { let x0 = 1; ${steps.join('\n')} return x${STEPS}; } return -1; }
    void run() { loop { out << f(); advance(); } } }`;

  test('is cut into short ones, which V8 optimises in linear time, and gives the same values', () => {
    const patch = compile(text);
    const sizes = functionSizes(patch.program.bytes);
    expect(Math.max(...sizes)).toBeLessThan(patch.program.bytes.length / 10);
    const expected = Array.from({ length: 8 }, (_, frame) => {
      let x = 1;
      for (let k = 0; k < STEPS && x !== 7; k++) x = (x * 3 + frame) & 1023;
      return x === 7 ? -1 : x;
    });
    expect(expected).toEqual(expect.arrayContaining([-1, expect.toSatisfy((x) => x > 0)]));
    expect(new Running(patch).start().render(8, (frame) => frame).out).toEqual(expected);
  });

  test('keeps its variables apart when an event leads into the same code for another instance', () => {
    const { messages } = new Running(
      compile(
        `processor Add { input event int in; output event int out; event in (int x) { var y = x; y += 1; out << y; y += 10; out << y; } }
        graph G { input event int in; output event int out; let a = Add; let b = Add; connection { in -> a -> b -> out; } }`,
        TINY,
      ),
    )
      .start()
      .set('in', 100);
    expect(messages.map(({ value }) => value)).toEqual([102, 112, 112, 122]);
  });
});
