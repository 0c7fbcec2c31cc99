import { describe, expect, test } from 'vitest';
import { compile, Running } from './harness.ts';

const processor = (members) => `processor P { input stream int in; output stream int out; ${members} }`;
const chain = (count, line) => Array.from({ length: count }, (_, index) => line(index + 1, index)).join('\n');
const MAIN = 'processor Main { output event int o; }';

test('no index reaches outside its array', () => {
  const running = new Running(
    compile(
      processor(`int[5] a; int[] view; int<3> v; let fixed5 = int[] (1, 1, 1, 1, 1);
      void run() { view = a; int[] none; loop {
        a[in] = 1; a[wrap<5> (float (in) * 1.0e30f)] = 1; a[clamp<5> (int64 (in) << 32)] = 1; v[in] = 1;
        a[wrap<5> (float (in) * float (nan))] = 1;
        out << view[in] * view[int64 (in) * in] * fixed5[in] * v[in] + none[in]; advance(); } }`),
    ),
  ).start();
  running.render(5, (frame) => frame);
  const indices = [-1, -5, -6, 5, 2 ** 31 - 1, -(2 ** 31), 2 ** 30, 2 ** 29 + 1];
  expect(running.render(indices.length, (frame) => indices[frame - 5]).out).toEqual(indices.map(() => 1));
  expect(running.isContained).toBe(true);
});

test("a slice of an event's value never sees another type in the same bytes", () => {
  const text = `processor Source { output event (wrap<2>[1], int[1]) out;
      void run() { out << wrap<2>[1] (1); loop { advance(); out << int[1] (1000000); } } }
    processor Keeper { input event (wrap<2>[1], int[1]) in; output stream int out; wrap<2>[] kept;
      event in (const wrap<2>[1]& a) { kept = a; } void run() { loop { out << kept[0]; advance(); } } }
    graph G { output stream int out; connection Source -> [1] -> Keeper -> out; }`;
  expect(Math.max(...new Running(compile(text)).start().render(200).out)).toBe(1);
});

describe('runs out of fuel', () => {
  const doubling = `int n; void f0() { ++n; } ${chain(40, (k, j) => `void f${k}() { f${j}(); f${j}(); }`)}`;
  test.each([
    ['in a loop that never advances', processor('void run() { advance();\nwhile (in == 0) {} }'), /^test.soul:2:1: /],
    [
      'in one that skips its advance',
      processor('void run() {\nloop { if (in == 0) continue; advance(); } }'),
      /^test.soul:2:1: /,
    ],
    ['in a counted loop', processor('void run() {\nloop (1L << 60) out << 1; advance(); }'), /^test.soul:2:1: /],
    ['in a tree of calls', processor(`${doubling} void run() { f40(); advance(); }`), /void f\d+/],
    [
      'in a storm of events',
      `processor Twice { input event int in; output event int out; event in (int n) { out << n << n; } }
      processor Start { output event int out; void run() { out << 1; advance(); } }
      graph G { output event int out; let t = Twice[40]; connection { Start -> t[0]; ${chain(39, (k, j) => `t[${j}] -> t[${k}];`)} } }`,
      /^test.soul:1:/,
    ],
    [
      'under nested oversampling',
      `processor G0 { output event int o; void run() { loop advance(); } }
      ${chain(6, (k, j) => `graph G${k} { output event int o; let g = G${j} * 512; }`)}`,
      /graph G/,
    ],
  ])('%s', (_, text, place) => {
    const running = new Running(compile(text)).start();
    running.fuel = 100_000;
    expect(() => running.render(2)).toThrow(WebAssembly.RuntimeError);
    expect(running.field('fuel')).toBeLessThan(0);
    expect(running.patch.places[running.field('stoppedAt')]).toMatch(place);
  });

  test('but not for a large copy that is not made', () => {
    const running = new Running(
      compile(processor('int[1000000] a; void run() { loop { if (in > 0) a = 0; advance(); } }')),
    ).start();
    running.fuel = 100;
    expect(running.render(2).out).toEqual([0, 0]);
  });
});

test.each([
  ['the outbox', 'connection Flood -> out;'],
  ['a delayed connection', 'connection Flood -> [1] -> out;'],
])('events for which %s has no room are counted', (_, connection) => {
  const running = new Running(
    compile(`processor Flood { output event int out; void run() { for (wrap<5000> i) out << i; advance(); } }
      graph G { output event int out; ${connection} }`),
  ).start();
  running.render(3);
  const { messages } = running;
  expect(running.field('lostEvents')).toBeGreaterThan(0);
  expect(messages.map(({ value }) => value)).toEqual([...Array(5000 - running.field('lostEvents')).keys()]);
  expect(running.isContained).toBe(true);
});

test.each([
  ['parentheses', `let x = ${'('.repeat(5000)}1;`, 'nested too deeply'],
  ['comparisons', `let x = ${'a < ('.repeat(100)}1${')'.repeat(100)};`, 'nothing named a'],
  ['a long sum', `let x = 1${' + 1'.repeat(5000)};`, 'nested too deeply'],
  ['blocks', `void f() ${'{'.repeat(5000)}`, 'nested too deeply'],
  ['namespaces', 'namespace a {'.repeat(5000), 'nested too deeply'],
  ['constants', `${chain(2000, (k, j) => `let c${j} = c${k};`)}`, 'nested too deeply'],
  ['calls', `void f0() {} ${chain(100, (k, j) => `void f${k}() { f${j}(); }`)}`, 'at most 64 functions deep'],
  ['structs', `struct S0 {} ${chain(40, (k, j) => `struct S${k} { S${j} a, b; }`)}`, 'at most 256 MiB'],
  [
    'state',
    `processor B [[ main ]] { output event int o; int[50000000] a, b; void init() { a = b; } }`,
    'more than 256 MiB',
  ],
  ['generic functions', 'void g<T> (T x) { g (T[1] (x)); } void f() { g (1); }', /nested too deeply/],
  [
    'specialisations',
    'namespace n (int k) { namespace a = n (2 * k); namespace b = n (2 * k + 1); } namespace m = n (1);',
    'specialisations',
  ],
  [
    'graphs',
    `processor G0 { output event int o; } ${chain(3, (k, j) => `graph G${k} { output event int o; let g = G${j}[100]; }`)}`,
    'at most 20000 processors',
  ],
  [
    'advances',
    processor(
      `void f0() { advance(); } ${chain(40, (k, j) => `void f${k}() { f${j}(); f${j}(); }`)} void run() { f40(); }`,
    ),
    'too large',
  ],
])('too much is refused: %s', (_, text, message) => expect(() => compile(text + MAIN)).toThrow(message));
