// The kit against its equations, at block sizes and delays that take each of the compiler's ways.
import { describe, expect, test } from 'vitest';
import { runGraph } from '../support/chain.ts';
import { load, withSetup } from './user/files.ts';

const LENGTH = 2048;
const X = Float32Array.from({ length: LENGTH }, (_, n) => Math.sin(0.37 * n + 0.001 * n * n + 1));
const BLOCK_SIZES = [1, 2, 16, 256];

/** `x` is X, and `k` is `second`: a constant, a signal, or else that signal's first sample in each block. */
function expectEquation(
  body: string,
  equation: (n: number, y: (n: number) => number, k: number) => number,
  second: number | ((n: number) => number) = 0.5,
  kind = 'k: 0.5',
) {
  const ugens = load(withSetup(body).replace('k: 0.5', kind));
  const K = Float32Array.from(X, (_, n) => (typeof second === 'number' ? second : second(n)));
  for (const blockSize of BLOCK_SIZES) {
    const [heard] = runGraph(ugens, { blockSize, inputs: [X, K] }, (graph, [x, k]) =>
      graph.add('A', 'ar', [x, typeof second === 'number' ? second : k]),
    );
    const wanted: number[] = [];
    for (let n = 0; n < LENGTH; n++)
      wanted.push(equation(n, (at) => wanted[at] ?? 0, K[kind.includes('signal') ? n : n - (n % blockSize)]));
    const wrong = wanted.findIndex((value, n) => !(Math.abs(heard[n] - value) < 2e-4));
    expect(
      wrong < 0 ? 'none' : `sample ${wrong} is ${heard[wrong]}, not ${wanted[wrong]}`,
      `blocks of ${blockSize}`,
    ).toBe('none');
    expect(Math.max(...wanted.slice(LENGTH / 2))).toBeGreaterThan(0.01);
  }
}

const x = (n: number) => X[n] ?? 0;
const stage = (made: string) => `const f = ${made}; return () => f(x);`;
const between = (at: (n: number) => number, n: number) =>
  at(Math.ceil(n)) + (Math.ceil(n) - n) * (at(Math.ceil(n) - 1) - at(Math.ceil(n)));

describe('with a constant length', () => {
  test.each([0, 3, 300])('delayed by %i', (d) => expectEquation(stage(`delayed(${d})`), (n) => x(n - d)));

  test.each([1, 7, 8, 17, 255, 256, 301])('a comb of %i', (d) =>
    expectEquation(stage(`comb(${d}, k)`), (n, y) => x(n - d) + 0.5 * y(n - d)),
  );

  test('an allpass, and two in series', () => {
    expectEquation(stage('allpass(41, k)'), (n, y) => -0.5 * x(n) + x(n - 41) + 0.5 * y(n - 41));
    expectEquation(stage('series(delayed(5), (v) => 2 * v, delayed(70))'), (n) => 2 * x(n - 75));
  });

  test('a fraction is interpolated', () =>
    expectEquation(stage('comb(20.25, k)'), (n, y) => between(x, n - 20.25) + 0.5 * between(y, n - 20.25)));

  test('feedback goes through both of its stages', () =>
    expectEquation(stage('feedback(30, tanh, (v) => -k * v)'), (n, y) => Math.tanh(x(n) - 0.5 * y(n - 30))));

  test('what enters a line passes `through`', () =>
    expectEquation(stage('comb(30, k, { through: tanh })'), (n, y) => Math.tanh(x(n - 30) + 0.5 * y(n - 30))));
});

describe('with a length that moves', () => {
  const steps = (n: number) => [300, 1, 40, 7, 12, 256, 9999, Number.NaN][n >> 8];
  const kept = (d: number) => (d > 1 ? Math.min(d, 400) : 1);
  const echo =
    'const line = delayLine(400); return () => { const y = x + 0.5 * line.read(k, POINTS); line.write(y); return y; };';

  test('from block to block, and beyond the line', () =>
    expectEquation(echo.replace('POINTS', '1'), (n, y, k) => x(n) + 0.5 * y(n - kept(k)), steps));

  test('in each sample', () =>
    expectEquation(
      echo.replace('POINTS', '2'),
      (n, y, k) => x(n) + 0.5 * between(y, n - kept(k)),
      (n) => 200 + 210 * Math.sin(n / 99),
      'k: signal(1)',
    ));

  test.each([3, 20, 300])('in each sample, and no nearer than %i', (shortest) =>
    expectEquation(
      echo.replace('POINTS', '2').replace('400', `400, ${shortest}`),
      (n, y, k) => x(n) + 0.5 * between(y, n - Math.max(shortest, kept(k))),
      (n) => 200 + 210 * Math.sin(n / 99),
      'k: signal(1)',
    ),
  );

  test('round the ends of a wrapping line', () => {
    const far = (n: number) => 50 + 150 * Math.sin(n / 99);
    expectEquation(
      echo.replace('POINTS', '1').replace('delayLine(400)', 'wrappingLine(50)'),
      (n, y, k) => x(n) + 0.5 * y(n - 1 - ((Math.trunc(k) - 1) & 63)),
      far,
      'k: signal(1)',
    );
    expectEquation(
      'const line = wrappingLine(64); return () => { line.write(x); return line.read(k); };',
      (n, _, k) => x(n - (k & 63)) + (k % 1) * (x(n - ((Math.trunc(k) + 1) & 63)) - x(n - (k & 63))),
      far,
      'k: signal(1)',
    );
  });

  test('with four points, after the write', () => {
    const spline = (t: number, [a, b, c, d]: number[]) =>
      b + 0.5 * t * (c - a + t * (2 * a - 5 * b + 4 * c - d + t * (3 * (b - c) + d - a)));
    expectEquation(
      'const line = delayLine(100); return () => { line.write(x); return line.read(k, 4); };',
      (n, _, k) =>
        spline(
          k % 1,
          [-1, 0, 1, 2].map((age) => x(n - Math.floor(k) - age)),
        ),
      (n) => 50.5 + 49.5 * Math.sin(n / 50),
      'k: signal(1)',
    );
  });

  test('beside a counter and a SIMD ramp, which run on through the block', () => {
    const counted = echo.replace('POINTS', '1').replace('return () => {', 'let t = i32(0); return () => { t++;');
    expectEquation(
      counted.replace('x + ', 'x * (t & 3) + '),
      (n, y, k) => x(n) * ((n + 1) & 3) + 0.5 * y(n - kept(k)),
      steps,
    );
    const ramp = 'const r = ramped(1, { from: 1, simd: true }); ';
    expectEquation(
      ramp + echo.replace('POINTS', '1').replace('x + ', 'x * r + '),
      (n, y, k) => x(n) + 0.5 * y(n - kept(k)),
      steps,
    );
  });
});

test('a sample that writes nothing has written silence', () =>
  expectEquation('const line = delayLine(20); return () => { if (x > 0) line.write(x); return line.read(20); };', (n) =>
    Math.max(x(n - 20), 0),
  ));

test('a line that gets no memory holds one sample', () => {
  const ugens = load(withSetup(stage('delayed(1e9)')));
  const logged: string[] = [];
  const services = { log: (line: string) => logged.push(line), defName: () => 'test' };
  const [heard] = runGraph(ugens, { inputs: [X], services }, (graph, [input]) => graph.add('A', 'ar', [input, 0]));
  expect([[...heard.subarray(1)], logged]).toEqual([
    [...X.subarray(0, -1)],
    [expect.stringContaining('out of memory')],
  ]);
});

test.each([
  [3, 'f32'],
  [4, 'f64'],
  [11, 'f32'],
])('%i damped loops of %s, which share vectors, each keep their own state', (count, type) => {
  const loops = `times(${count}, (i) => feedback(20 + 9 * i, onePole(${type}(0.1 * (i - 2))), (v) => k * v))`;
  const histories = Array.from({ length: count }, (): number[] => []);
  expectEquation(stage(`parallel(...${loops})`), (n) =>
    histories.reduce((total, y, i) => {
      const pole = 0.1 * (i - 2);
      y[n] = (1 - Math.abs(pole)) * (x(n) + 0.5 * (y[n - 20 - 9 * i] ?? 0)) + pole * (y[n - 1] ?? 0);
      return total + y[n];
    }, 0),
  );
});

test('a mixing matrix weighs its channels, and a Hadamard matrix is its own inverse', () => {
  expectEquation(
    'const m = mixingMatrix([[0, -1], [1, k]]); return () => { const [a, b] = m([x, x * x]); return a + 3 * b; };',
    (n) => -(x(n) ** 2) + 3 * (x(n) + 0.5 * x(n) ** 2),
  );
  const twice = 'series(mixingMatrix(hadamard(8)), mixingMatrix(hadamard(8)))';
  expectEquation(
    `const m = ${twice}; return () => sum(m(times(8, (i) => x + i)).map((v, i) => (i + 1) * (v - i)));`,
    (n) => 36 * x(n),
  );
});

test('a decay ends in zeros, without passing through denormals', () => {
  const click = Float32Array.from({ length: 1 << 15 }, (_, n) => (n < 30 ? 1 : 0));
  const ugens = load(withSetup(stage('series(comb(50, 0.7), onePole(0.9))')));
  const [heard] = runGraph(ugens, { inputs: [click] }, (graph, [input]) => graph.add('A', 'ar', [input, 0]));
  expect([heard.filter((value) => value !== 0 && Math.abs(value) < 2 ** -126).length, heard.at(-1)]).toEqual([0, 0]);
});

test.each([
  ['const f = delayed(ramped(perBlock(() => k))); return () => f(x);', '{ longest: 4800 }'],
  ['const f = comb(9, k, 100); return () => f(x);', 'an object with longest or through'],
  ['return () => comb(9, k)(x);', 'call it once in setup'],
  ['const f = comb(9, k); return () => f(f(x));', 'write a line once'],
  ['const line = delayLine(9); line.write(1); return () => x;', 'only be used in the function for a sample'],
  ['const line = delayLine(9, -1); return () => x;', 'has to be a constant'],
  ['const f = series([delayed(1)]); return () => f(x);', 'spread a list'],
  ['const m = mixingMatrix(hadamard(4)); return () => m([x, x])[0];', '4 weights, for 2 channels'],
])('it refuses %s', (body, advice) => {
  expect(() => load(withSetup(body))).toThrow(new RegExp(`^a\\.ts:4:\\d+: .*${advice.replace(/[{}]/g, '\\$&')}`));
});
