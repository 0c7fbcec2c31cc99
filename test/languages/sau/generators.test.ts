// SauWave, SauRandom, SauLine and SauRange, against the mathematics of the language's text.
import { describe, expect, test } from 'vitest';
import { expectNear, ONE, plain, runsOf, sineBetween, stereo } from './listen.ts';

const { PI, abs, sign, sqrt, max } = Math;
const sin = (cycles: number): number => Math.sin(2 * PI * cycles);
const tri = (x: number): number => (2 / PI) * Math.asin(sin(x));
const srs = (x: number): number => sign(sin(x)) * sqrt(abs(sin(x)));
const par = (x: number): number => (tri(x) + 1) ** 2 / 2 - 1;
const saw = (x: number): number => 1 - 2 * (x % 1);
const mto = (x: number): number => 2 * max(srs(x), 0) - 1;

const WAVES = {
  sin,
  tri,
  srs,
  sqr: (x: number) => sign(sin(x)),
  ean: (x: number) => (sin(x) + par(x) - tri(x) + 0.073) / 1.073,
  cat: (x: number) => sin(x) + mto(x) - srs(x),
  eto: (x: number) => ((PI / 2) * sin(x) + saw(2 * x)) / 1.702,
  par,
  mto,
  hsr: mto,
  saw,
  hsi: (x: number) => 2 * max(sin(x), 0) - 1,
  spa: (x: number) => 2 * abs(sin(x / 2 + 1 / 8)) - 1,
};

const mean = (samples: number[]): number => samples.reduce((a, b) => a + b) / samples.length;
const rms = (samples: number[]): number => sqrt(mean(samples.map((x) => x * x)));

describe('W', () => {
  test.each(Object.entries(WAVES))('draws %s', async (name, shape) => {
    const samples = await plain(`W${name} f2`);
    // The tables round off the two places where a wave may jump.
    const isAtEdge = (n: number): boolean => (n + 2) % 250 < 4;
    expectNear(samples, (n) => (isAtEdge(n) ? samples[n] : shape((n + 0.5) / 500)), 0.02);
  });

  test('averages the wave over each sample, so a high tone is softer', async () => {
    expectNear(await plain('W f384', { sampleRate: 1024 }), (n) => sineBetween(0.375 * n, 0.375 * (n + 1)), 1e-5, 1);
  });

  test('takes a phase, a negative frequency and a negative amplitude', async () => {
    expectNear(await plain('W f-10 p1.25 a-.5'), (n) => -0.5 * sineBetween(0.25 - n / 100, 0.24 - n / 100), 1e-4, 1);
  });

  test('keeps its phase over a rest and a change of wave', async () => {
    const samples = await plain('W f1 t.1;;.2 wtri');
    expectNear(samples, (n) => (n < 100 ? sin(n / 1000) : n < 300 ? 0 : tri((n - 200) / 1000)), 0.01);
  });
});

describe('R', () => {
  /** At this frequency each sample is a point. */
  const points = (mode: string): Promise<number[]> => plain(`Rsah m${mode} f512 t8`, { sampleRate: 1024 });
  const correlation = (x: number[]): number => mean(x.slice(1).map((value, n) => value * x[n])) / rms(x) ** 2;

  test.each([
    ['r', sqrt(1 / 3), 0],
    ['rs', sqrt(1 / 5), 0],
    ['g', sqrt(1 / 3) / 2, 0],
    ['v', sqrt(1 / 6), -0.5],
    ['b', 1, 0],
    ['b1', sqrt(7 / 12), 0],
    ['bv', 1, -0.5],
    ['t', sqrt(1 / 2), 0],
    ['f', 1, -1],
    ['f1', sqrt(1 / 3), -0.75],
  ])('mode %s has its level and its likeness of neighbours', async (mode, level, likeness) => {
    const samples = await points(mode);
    expect(abs(rms(samples) - level)).toBeLessThan(0.03);
    expect(abs(correlation(samples) - likeness)).toBeLessThan(0.05);
  });

  test('ternary points are 0 every other time', async () => {
    expectNear((await points('t')).map(abs), (n) => 1 - (n % 2), 1e-6);
  });

  test('joins two points in a cycle', async () => {
    expectNear(await plain('Rcos mf f5'), (n) => sin(n / 200 + 0.25), 2e-4);
    expectNear(await plain('R mf llin f5 p1/4'), (n) => -tri(n / 200), 1e-5);
  });

  test('the seed decides its points', async () => {
    const [a, b, c] = await Promise.all([1, 1, 2].map((seed) => plain(`/seed(${seed}) R f50`)));
    expect(a).toEqual(b);
    expect(a).not.toEqual(c);
  });

  test('a phase that goes back finds the same points', async () => {
    const samples = await plain('Rlin f64 t.5; f-64', { sampleRate: 1024 });
    expect(samples.slice(513)).toEqual(samples.slice(1, 512).reverse());
  });
});

describe('lines', () => {
  const steep = (x: number): number => x ** 3 + (x ** 5 - x ** 2) * ((629 * x + 1163 * x * x) / 1792);
  const fastStart = (x: number): number => 1 - steep(1 - x);
  /** The share of the way that each has gone, when it rises and when it falls. */
  const LINES = {
    lin: [(x) => x],
    cos: [(x) => (1 - Math.cos(PI * x)) / 2],
    sah: [() => 0],
    exp: [steep, fastStart],
    log: [fastStart, steep],
    xpe: [fastStart],
    lge: [steep],
    sqe: [(x) => 1 - (1 - x) ** 2],
    cub: [(x) => (1 + (2 * x - 1) ** 3) / 2],
  } satisfies Record<string, ((x: number) => number)[]>;

  test.each(Object.entries(LINES))('%s sweeps and joins points', async (name, [rise, fall = rise]) => {
    const downAndUp = (n: number): number => (n < 512 ? 1 - 2 * fall(n / 512) : 2 * rise(n / 512 - 1) - 1);
    expectNear(await plain(`${ONE} a1{g-1 l${name}} t.5; a{g1}`, { sampleRate: 1024 }), downAndUp, 2e-4);
    expectNear(await plain(`R${name} mf f1`, { sampleRate: 1024 }), downAndUp, 2e-4);
  });

  test.each([
    ['uwh', () => 0.5, () => 0.5],
    ['nhl', (x: number) => x, (x: number) => x * (1 - x)],
    ['ncl', (x: number) => x, (x: number) => abs(x * (1 - x) * (1 - 2 * x)) / 2],
  ])('%s is noise that fills its bounds', async (name, centre, reach) => {
    const swept = await plain(`${ONE} a0{g1 l${name}}`);
    const joined = (await plain(`R${name} mf f.5`)).map((y) => (1 - y) / 2);
    for (const samples of [swept, joined]) {
      const noise = samples.map((y, n) => (y - centre(n / 1000)) / (reach(n / 1000) + 1e-5));
      expect(max(...noise.map(abs))).toBeLessThanOrEqual(1);
      expect(rms(noise)).toBeCloseTo(sqrt(1 / 3), 1);
    }
  });

  test('a sweep holds its goal, and stands still in a rest', async () => {
    const samples = await plain(`${ONE} a{v0 g1 t.2} t.1;;.1 t.2`);
    expectNear(samples, (n) => (n < 100 ? n / 200 : n < 200 ? 0 : Math.min((n - 100) / 200, 1)), 1e-6);
  });

  test('a new goal starts from the point reached, and has the time that was left', async () => {
    const samples = await plain(`${ONE} a0{g1 t.4} t.6 /.2 a{g0}`);
    expectNear(samples, (n) => max(0, 0.5 - abs(n - 200) / 400), 1e-6);
  });

  test('a sweep goes from a ratio to a frequency without a jump', async () => {
    const [mixed, hertz] = await Promise.all(['r2 f{g10}', 'f8{g10}'].map((f) => plain(`W f4 p[W ${f}]`)));
    expectNear(mixed, (n) => hertz[n], 0);
    expectNear(await plain('W f4 p[W f8 r{g2.5}]'), (n) => hertz[n], 1e-4);
  });
});

describe('modulation', () => {
  const wave = (freq: number, n: number): number => sineBetween((freq * n) / 1000, (freq * (n + 1)) / 1000);
  const modulator = (n: number): number => 1 - 2 * abs((n % 200) / 100 - 1);
  /** A triangle that starts at -1, with no averaging. */
  const TRIANGLE = 'Rlin mf f5 p1/2';

  test.each([
    ['p', 0.5],
    ['p.f', (0.5 * 50) / sqrt(20 * 20000)],
  ])('%s[] shifts the phase by %f cycles', async (list, depth) => {
    const phase = (n: number): number => 0.05 * (n + 1) + depth * modulator(n);
    expectNear(await plain(`W f50 ${list}[${TRIANGLE}]`), (n) => sineBetween(phase(n - 1), phase(n)), 1e-4, 1);
  });

  test.each([`f50[${TRIANGLE} a20]`, `f30.r70[${TRIANGLE}]`, `f70.r30[${TRIANGLE} a-1]`])('%s is FM', async (freq) => {
    const phases = [0];
    for (let n = 0; n < 1000; n++) phases.push(phases[n] + (50 + 20 * modulator(n)) / 1000);
    expectNear(await plain(`W ${freq}`), (n) => sineBetween(phases[n], phases[n + 1]), 1e-4, 1);
  });

  test('a ratio follows its carrier', async () => {
    expectNear(await plain('W f50 a0[W r3/2]'), (n) => wave(50, n) * wave(75, n), 1e-4, 1);
    expectNear(await plain(`W f20[${ONE} a30] a0[S r2 W]`), (n) => wave(50, n) * wave(100, n), 1e-4, 1);
  });

  test('a range multiplies its modulators, and the other list adds to that', async () => {
    const samples = await plain(`${ONE} a.1[${ONE} a.2].r.6[${TRIANGLE} ${ONE} a.5]`);
    expectNear(samples, (n) => 0.3 + 0.5 * ((modulator(n) + 1) / 2) * 0.5, 1e-5);
  });

  test('a range ends with its first modulator, and goes on without a later one', async () => {
    expect(runsOf(await plain(`${ONE} t.3 a.1.r.9[${ONE} t.2 ${ONE} a.5 t.1]`))).toEqual([
      [0.5, 100],
      [0.9, 100],
      [0.1, 100],
    ]);
  });

  test('a list replaces the one before, and nothing of the old modulator stays', async () => {
    const script = `S t.1 ${ONE} a0[${ONE} a.2{g.4 lsah t9}]; a[${ONE} a.3]; a[]; a[W f0 p.25 a.5 ${ONE} a.1]`;
    expect(runsOf(await plain(script)).flat()).toEqual([0.2, 100, 0.3, 100, 0, 100, 0.6, 100]);
  });
});

describe('the mix', () => {
  test('pans linearly, beyond the sides too', async () => {
    const [left, right] = await stereo(`${ONE} t.001 a.5 cL; cC; cR/2; c2`);
    expect([left, right]).toEqual([
      [0.5, 0.25, 0.125, -0.25],
      [0, 0.25, 0.375, 0.75],
    ]);
    expectNear((await stereo(`${ONE} cL{gR}`))[1], (n) => n / 1000, 1e-6);
  });

  test('divides by the most voices at once, unless S a is set', async () => {
    const script = `S cL t.1 ${ONE} ${ONE} ${ONE} a0 ${ONE} a0 | ${ONE}`;
    expect(runsOf((await stereo(script))[0]).flat()).toEqual([0.5, 100, 0.25, 100]);
    expect(runsOf((await stereo(`S a.1 ${script}`))[0]).flat()).toEqual([0.2, 100, 0.1, 100]);
  });

  test('clips at full scale, and has a mono form', async () => {
    expect(await plain(`${ONE} t.001 a3; a-3`)).toEqual([1, -1]);
    expect(await stereo(`${ONE} t.001 cL`, { channels: 1 })).toEqual([[0.5]]);
  });
});
