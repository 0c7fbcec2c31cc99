import { expect, test } from 'vitest';
import { LIBRARY } from '../../../../src/languages/soul/library/index.ts';
import { compile } from './harness.ts';

const MAIN = 'processor Main { output event int o; }';
const inFunction = (body) => `void f() { ${body} } ${MAIN}`;
const inProcessor = (members) =>
  `processor P { input stream float in; input event int e; output stream float out; ${members} }`;
const inGraph = (members) =>
  `${inProcessor('void run() { advance(); }')} graph G { input stream float in; output stream float out; ${members} }`;

test('an error has its file, line, column and a caret', () => {
  expect(() => compile(`${MAIN}\nint f() { return 1 + oops; }`)).toThrow(
    `test.soul:2:22: there is nothing named oops\n  int f() { return 1 + oops; }\n  ${' '.repeat(21)}^`,
  );
});

test('an error in a generic function also shows the call', () => {
  expect(() => compile(`T neg<T> (T x) { return -x; }\n${inFunction('neg (true);')}`)).toThrow(
    /^test.soul:1:25: '-' cannot take bool\n.*\n.*\ntest.soul:2:12: neg\(\) is called here, with T = bool/,
  );
});

// The mark § stands where the error must point.
test.each([
  [inFunction('let s = §"open;'), 'never closed'],
  [inFunction('§/* open'), 'never closed'],
  [inFunction('let n = §017;'), 'no octal'],
  [inFunction('let n = §2147483648;'), 'too large for an int32'],
  [inFunction('let n = §1.0q;'), 'not a number'],
  [inFunction('int a §int b;'), "expected ';', and found 'int'"],
  [inFunction('f()\n§f();'), "expected ';'"],
  [inFunction('int a; if (a §= 1) {}'), 'statement of its own'],
  [inFunction('§fixed x;'), 'fixed-point types are not supported'],
  [`§import a.b; ${MAIN}`, "'import' is not supported"],
  [inFunction('float x = §0.1;'), 'float64 cannot be used as float32 without a cast'],
  [inFunction('int n; wrap<4> i = §n;'), 'int32 cannot be used as wrap<4>'],
  [inFunction('int[2] a = §(1, 2, 3);'), 'made of 2 values, not 3'],
  [inFunction('int[2] a; a[§2] = 1;'), 'no element 2 among 2'],
  [inFunction('int n; int[§n] a;'), 'must be a constant'],
  [inFunction('let n = 1; n §= 2;'), 'cannot be assigned to'],
  [inFunction('int[] s; s[0] §= 2;'), 'only for reading'],
  [inFunction('int[2] a; int[] s; s = §a;'), 'cannot refer to a local variable'],
  [inFunction('int a; int §a;'), "'a' is taken"],
  [inFunction('int a; a = a §/ 0;'), 'divides by zero'],
  [inFunction('for (wrap<4> i; i §< 4; ++i) {}'), 'true for every wrap<4>'],
  [inFunction('§loop {}'), 'never ends'],
  [inFunction('§break;'), 'only be used in a loop'],
  [inFunction('§static_assert (1 > 2, "mine");'), 'mine'],
  [inFunction('§f();'), 'no recursion'],
  [inFunction('let x = §pow (2.0f, 2);'), 'arguments of one type'],
  [`int §g (bool b) { if (b) return 1; } ${MAIN}`, 'without returning int32'],
  [`void g (int& n) {} ${inFunction('g (§1);')}`, 'reference that is not const'],
  [`void g (float x) {} void g (float64 x) {} ${inFunction('§g (1);')}`, 'more than one function fits g (int32)'],
  [`struct S { §S s; } ${MAIN}`, 'in terms of itself'],
  [`int §n; ${MAIN}`, 'must be constant'],
  [`namespace n (int k) {} ${inFunction('int a; namespaceless (n (§a));')}`, 'must be a constant'],
  [`processor A { output event int o; int n; } ${inFunction('A::§n = 1;')}`, 'cannot be used outside it'],
  [`processor §P { output stream int o; }`, 'needs a run()'],
  ['processor P { input event wrap<4> §i; output event int o; }', 'cannot hold a wrap'],
  [inProcessor('void §run() {}'), 'must call advance()'],
  [inProcessor('void run() { out << §out; advance(); }'), 'cannot be read'],
  [
    inProcessor('event e (int n) { out << §1.0f; } void run() { advance(); }'),
    'a stream cannot be used in an event handler',
  ],
  [inProcessor('event §e (int n) { advance(); } void run() { advance(); }'), 'cannot call advance()'],
  [inProcessor('event §e (bool b) {} void run() { advance(); }'), 'does not carry bool'],
  [inProcessor('float g() { advance(); return 1; } void run() { out << 2 * §g(); }'), 'part of a larger expression'],
  [inGraph('connection in §-> P.e;'), 'in (stream) cannot be connected to P.e (event)'],
  [inGraph('connection P §-> P.in;'), 'a loop needs a delay'],
  [inGraph('connection in -> §P;'), 'needs to name one'],
  [inGraph('connection in -> P.§nope;'), 'no input named nope'],
  [inGraph('connection §out -> in;'), 'other side'],
  [inGraph('let p = P * §3;'), 'power of two'],
  [inGraph('let g = §G;'), 'cannot hold itself'],
  [inGraph('let a = P[2], b = P[3]; connection a §-> b.in;'), '(2 endpoints)'],
])('%s', (marked, message) => {
  const before = marked.slice(0, marked.indexOf('§')).split('\n');
  const attempt = () => compile(marked.replace('§', ''));
  expect(attempt).toThrow(message);
  expect(attempt).toThrow(new RegExp(`^test.soul:${before.length}:${before.at(-1).length + 1}: `));
});

test.each([
  ['let x = dBtoGain (0.0f);', 'no function named dBtoGain; the library has soul::dBtoGain'],
  ['NoteOn e;', 'nothing named NoteOn; the library has soul::note_events::NoteOn'],
  ['soul::Message m;', 'the library has soul::midi::Message'],
  ['let s = “a”;', 'type " in its place'],
])('%s is told what to write', (body, advice) => {
  expect(() => compile(inFunction(body), { library: LIBRARY })).toThrow(advice);
});

test("the library's namespaces need no soul::, unless the patch has its own of that name", () => {
  const typeOf = (before) =>
    compile(`${before} processor P { input event midi::Message m; output event note_events::NoteOn o; }`, {
      library: LIBRARY,
    }).endpoints[0].types[0];
  expect(typeOf('').name).toBe('soul::midi::Message');
  expect(typeOf('namespace midi { struct Message { int a; } }').name).toBe('midi::Message');
});

test('no-break spaces are spaces, and a name may be in Windows-1252', () => {
  const text = inProcessor('input value float g [[ name: "Höhe" ]]; void run() { advance(); }');
  const { endpoints } = compile(Buffer.from(text.replaceAll(' ', '\u00a0'), 'latin1'));
  expect(endpoints.at(-1).annotations).toEqual({ name: 'Höhe' });
});
