// Each mistake is refused with its file, its line and a way out.
import { expect, test } from 'vitest';
import { runGraph } from '../../support/chain.ts';
import { HEAD, load, withSetup } from './files.ts';

/** The mistake is on the line that has `//!`. */
function expectRefused(text: string, advice: string, others: Record<string, string> = {}) {
  const [name, marked] = Object.entries({ 'a.ts': text, ...others }).find(([, each]) => each.includes('//!'));
  const line = marked.split('\n').findIndex((each) => each.includes('//!'));
  let message = 'it was accepted';
  try {
    load(text, others);
  } catch (error) {
    message = error.message;
  }
  expect(message).toMatch(new RegExp(`^${name}:${line + 1}:\\d+: .*\n.*\n *\\^$`));
  expect(message.split('\n')[0]).toContain(advice);
}

test.each([
  ['const l = [0];\nreturn () => {\nl.push(x); //!\nreturn l.shift(); };', 'keep state in a let'],
  ['const l = new Array(4).fill(0);\nreturn () =>\nl.shift(); //!', 'keep state in a let'],
  ['return () => { const l = [0];\nif (x > 0) l.push(x); //!\nreturn l.length; };', 'push would happen once'],
  ['const m = new Map();\nreturn () => {\nm.set(1, x); //!\nreturn 0; };', 'set would happen once'],
  ['const s = { y: 0 };\nreturn () => {\nObject.assign(s, { y: x }); //!\nreturn s.y; };', 'keep state in a let'],
  ['const s = { y: 0 };\nreturn () => {\ns.y += x; //!\nreturn s.y; };', 'declare y with let'],
  ['const l = [0, 0];\nreturn () => {\nl[0] = x; //!\nreturn l[0]; };', 'floats(n)'],
  ['const l = new Float32Array(4);\nreturn () => {\nl[0] = x; //!\nreturn l[0]; };', 'floats(n)'],
  ['return () =>\n[x, -x].filter((v) => v > 0).length; //!', 'use reduce'],
  ['return () =>\n[1, 2].includes(x) ? 1 : 0; //!', 'use reduce'],
  ['let y = 0;\nreturn () => { //!\ny = x; };', 'end it with a return'],
  ['return () => {\nif (x > 0) return x; //!\n};', 'ends with a return'],
  ['return () => {\nfor (let i = 0; i < 4; i++) if (x > i) return i; //!\n};', 'end it with a return'],
  ['const f = (v) => { v * 2; };\nreturn () =>\nf(x) + 1; //!', 'ends with a return'],
  ['return (input) => input; //!', 'takes no arguments'],
  ['return () => [x, x]; //!', 'outputs is 1'],
  ['return () => x > 0; //!', '? 1 : 0'],
  ['return () => (x > 0) * 2; //!', '? 1 : 0'],
  ['return () => {\nif (x) return 1; //!\nreturn 0; };', 'compare the number'],
  ['return () => (!x ? 1 : 0); //!', 'compare it'],
  ['return () => (Boolean(x) ? 1 : 0); //!', 'compare the value'],
  ['return () => (x == 0 ? 1 : 0); //!', 'use ==='],
  ['return () => [1, 2] * 2; //!', 'use map'],
  ['return () => x.tanh(); //!', 'as in tanh(x)'],
  ['return () => x * (1 / unit.samplerate); //!', 'unit has no samplerate; it has'],
  ['return () => x * Math.sin(Math.TAU); //!', 'check the names'],
  ['return () => x * sin(Math.TAU); //!', 'sin() takes numbers'],
  ['return () => x / sampleRate; //!', 'use unit.sampleRate'],
  ['const l = [];\nfor (let i = 0; i < 4; i++)\nl.push(i); //!\nreturn () => x;', 'times(n, make)'],
  ['return () => new Array(x).length; //!', 'where a plain number is needed'],
  ['return () => k.value * x; //!', 'use it as it is'],
  ['return () => x[0]; //!', 'use it as it is'],
  ['return () => x * Math.TAU; //!', 'check the names'],
  ['return () => Math.clamp(x); //!', 'has no method clamp'],
  ['return () => clip(x, 1); //!', 'argument 3 of clip() is missing'],
  ['return () => gain * x; //!', 'gain is not defined; declare or import it'],
  ['return () => x * Date.now(); //!', 'count samples'],
  ['return () => {\nconsole.log(x); //!\nreturn x; };', 'poll it'],
  ['return () => {\nconst a = floats(i32(x)); //!\nreturn a[0]; };', 'call it once in setup'],
  ['for (let i = 0; i < 9; i++)\nfloats(i); //!\nreturn () => x;', 'outside any branch or loop'],
  ['return () => (risingEdge()(x) ? 1 : 0); //!', 'call it once in setup'],
  ['return () => ramped(perBlock(() => k)); //!', 'made in setup'],
  ['const a = floats(4);\nlet at = 0;\nreturn () => { at++;\nreturn a[at]; }; //!', 'i32(0)'],
  ['const a = floats(4);\na.fill(1); //!\nreturn () => x;', 'with a for loop'],
  ['const a = floats(4);\nreturn () => a.window(0, -1)[i32(x)]; //!', 'use part()'],
  ['const a = ring(100); //!\nreturn () => a[0];', 'power of two'],
  ['return () => times(1e9, (i) => i)[0]; //!', 'use a for loop'],
  ['const f = (v) => (v > 1 ? f(v / 2) : v); //!\nreturn () => f(x);', 'use a loop'],
  ['const y = 0;\nreturn () => {\ny = x; //!\nreturn y; };', 'declared with let'],
  ['var y = 0; //!\nreturn () => y;', 'use let or const'],
  ['this.y = 0; //!\nreturn () => x;', 'keep state in a let'],
  ['return () => (x +; //!', 'Unexpected token'],
])('in setup: %j', (body, advice) => expectRefused(withSetup(body), advice));

const declaring = (fields: string) => `${HEAD}export const A = ugen({ ${fields} }); //!`;

test.each([
  [declaring('inputs: { x: signal() }, setup({ x }) { () => x; }'), 'end it with `return () => ...`'],
  [declaring('inputs: { x: signal() }, setup: ({ x }) => x * 2'), 'end it with `return () => ...`'],
  [declaring('inputs: { x: signal() }, setup: ({ y }) => () => 0'), "no input 'y'; the inputs are x"],
  [declaring('inputs: { x: signal(), k: 1 }, setup: (x, k) => () => 0'), 'all inputs in one object'],
  [declaring('inputs: { x: signal }, setup: () => () => 0'), 'has to be a number, signal()'],
  [declaring("inputs: ['x'], setup: () => () => 0"), 'an object of names'],
  [declaring('inputs: { all: signals, k: 1 }, setup: () => () => 0'), 'put it last'],
  [declaring('input: {}, setup: () => () => 0'), "no 'input'; it has inputs"],
  [declaring("rates: ['audio'], setup: () => () => 0"), "some of 'ir', 'kr', 'ar'"],
  [declaring('outputs: 2, setup: () => () => 0'), 'outputs is 2'],
  [declaring('inputs: {}'), 'needs a setup function'],
  [`${HEAD}const A = ugen({ setup: () => () => 0 }); //!`, 'export it'],
  [`${HEAD}export default ugen({ setup: () => () => 0 }); //!`, 'export const MyFilter'],
  [`${HEAD}export const leaky = ugen({ setup: () => () => 0 }); //!`, 'export const MyFilter'],
  [`${HEAD}export const LPF = ugen({ setup: () => () => 0 }); //!`, 'another name'],
  [`${HEAD}let y = 0; //!\nexport const A = ugen({ setup: () => () => y++ });`, 'declare it in setup'],
  [`${HEAD}const l = [];\nexport const A = ugen({ setup: () => () =>\nl.push(1) }); //!`, 'keep state in a let'],
  [`${HEAD}const chance = Math.random(); //!`, 'move it into setup'],
  [`${HEAD}const rate = unit.sampleRate; //!`, 'move it into setup'],
  ["'use dsp';\nexport const A = ugen({}); //!", "import it from 'tssynth/ugen'"],
  ["'use dsp';\nimport { sinus } from 'tssynth/ugen';\nsinus(1); //!", 'does not export sinus'],
  ["import { ugen } from 'tssynth/ugen';\nexport const A = ugen({}); //!", "start with the line 'use dsp'"],
  ["import { ugen } from 'tssynth/ugen';\n'use dsp'; //!", "start with the line 'use dsp'"],
])('in a file: case %#', (text, advice) => expectRefused(text, advice));

test("a helper's mistake is told in its own file", () => {
  const text = withSetup('return () => twice(x);').replace(HEAD, `${HEAD}import { twice } from './b.ts';`);
  expectRefused(text, 'check the names', { 'b.ts': "'use dsp';\n\nexport const twice = (v, n) => v * n; //!" });
  expectRefused(text, 'broken', { 'b.ts': "export const twice = 1;\n\nthrow new Error('broken'); //!" });
  expectRefused(text.replace('twice(x);', 'twice(x); //!'), "start a helper's file with 'use dsp'", {
    'b.ts': 'export const twice = (v) => 2 * v;',
  });
});

test('a mistake that only some defs bring out is told with its place then', () => {
  const ugens = load(withSetup('const gains = times(i32(4 * k), (i) => i);\nreturn () => x * gains.length;'));
  const moving = () =>
    runGraph(ugens, { inputs: [new Float32Array(64)] }, (graph, [x]) => graph.add('A', 'ar', [x, x]));
  expect(moving).toThrow(/^UGen 1 \(A\): a\.ts:4:15: times\(\) needs a constant count; use a loop$/);
});
