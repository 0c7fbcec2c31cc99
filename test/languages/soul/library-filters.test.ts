// Each filter's impulse response is compared with its analogue prototype, at the frequency that warps to the probe.
import { describe, expect, test } from 'vitest';
import { playPatch, RATE, transformAt, writePatch } from './patches.ts';

const CUTOFF = 1500;
const PROBES = [60, 700, CUTOFF, 2600, 15000];

/** The impulse response at each of the named outputs. */
function impulseResponses(processor: string, outputs = ['out'], seconds = 0.1) {
  const source = `
    processor Click { output stream float out; void run() { out << 1.0f; loop advance(); } }
    graph Main [[ main ]] {
      output stream float ${outputs.join(', ')};
      let filter = soul::filters::${processor};
      connection { Click -> filter.in; ${outputs.map((name) => `filter.${name} -> ${name};`).join(' ')} }
    }`;
  return playPatch(writePatch(source).manifest, { seconds });
}

const omega = (hertz: number) => Math.tan((Math.PI * hertz) / RATE) / Math.tan((Math.PI * CUTOFF) / RATE);

/** Polynomials give the weights of 1, s and s². */
function expectPrototype(response: Float32Array, numerator: number[], denominator: number[]) {
  for (const hertz of PROBES) {
    const w = omega(hertz);
    const [[a, b], [c, d]] = [numerator, denominator].map(([p0, p1 = 0, p2 = 0]) => [p0 - p2 * w * w, p1 * w]);
    const [re, im] = transformAt(response, hertz);
    expect(re, `${hertz} Hz`).toBeCloseTo((a * c + b * d) / (c * c + d * d), 3);
    expect(im, `${hertz} Hz`).toBeCloseTo((b * c - a * d) / (c * c + d * d), 3);
  }
}

const gainAt = (response: Float32Array, hertz: number) => Math.hypot(...transformAt(response, hertz));

describe.each(['onepole', 'tpt::onepole'])('%s', (name) => {
  test.each([
    ['lowpass', [1]],
    ['highpass', [0, 1]],
    ['allpass', [1, -1]],
  ])('%s', async (mode, numerator) => {
    const [response] = await impulseResponses(`${name}::Processor (soul::filters::${name}::Mode::${mode}, ${CUTOFF})`);
    expectPrototype(response, numerator, [1, 1]);
  });
});

// Q is 2, and the gain is 12 dB.
const [K, A] = [0.5, 10 ** (12 / 40)];
const R = Math.sqrt(A);
const POLES = [1, K, 1];

test.each([
  ['rbj_eq', 'lowpass', [1], POLES],
  ['rbj_eq', 'highpass', [0, 0, 1], POLES],
  ['rbj_eq', 'bandpass', [0, K], POLES],
  ['rbj_eq', 'lowShelf', [A * A, A * R * K, A], [1, R * K, A]],
  ['rbj_eq', 'highShelf', [A, A * R * K, A * A], [A, R * K, 1]],
  ['rbj_eq', 'peaking', [1, K * A, 1], [1, K / A, 1]],
  ['rbj_eq', 'notch', [1, 0, 1], POLES],
  ['rbj_eq', 'allpass', [1, -K, 1], POLES],
  ['tpt::simper_eq', 'lowpass', [1], POLES],
  ['tpt::simper_eq', 'highpass', [0, 0, 1], POLES],
  ['tpt::simper_eq', 'bandpass', [0, 1], POLES],
  ['tpt::simper_eq', 'lowShelf', [A * A, A * R * K, A], [1, R * K, A]],
  ['tpt::simper_eq', 'highShelf', [1, A * R * K, A ** 3], [1, R * K, A]],
  ['tpt::simper_eq', 'peaking', [-1, 0, 1], POLES],
  ['tpt::simper_eq', 'notch', [1, 0, 1], POLES],
  ['tpt::simper_eq', 'allpass', [1, -K, 1], POLES],
  ['tpt::simper_eq', 'bell', [1, K * A * A, 1], POLES],
])('%s %s', async (name, mode, numerator, denominator) => {
  const [response] = await impulseResponses(
    `${name}::Processor (soul::filters::${name}::Mode::${mode}, ${CUTOFF}, 2, 12)`,
  );
  expectPrototype(response, numerator, denominator);
});

test('the state-variable filter has three outputs', async () => {
  const outputs = ['lowpassOut', 'bandpassOut', 'highpassOut'];
  const responses = await impulseResponses(`tpt::svf::Processor (${CUTOFF}, 2)`, outputs);
  for (const [power, response] of responses.entries()) expectPrototype(response, [0, 0, 0].with(power, 1), POLES);
});

describe.each(['butterworth', 'tpt::butterworth'])('%s', (name) => {
  test.each([
    [4, 0],
    [5, 0],
    [3, 1],
  ])('of order %d in mode %d', async (order, mode) => {
    const [response] = await impulseResponses(`${name}::Processor (${order}, ${mode}, ${CUTOFF})`);
    for (const hertz of PROBES) {
      expect(gainAt(response, hertz)).toBeCloseTo((1 + omega(hertz) ** ((mode ? -2 : 2) * order)) ** -0.5, 3);
    }
  });
});

test('the crossover gives the squares of two Butterworth filters', async () => {
  const [low, high] = await impulseResponses(`tpt::crossover::Processor (${CUTOFF})`, ['lowOut', 'highOut']);
  const sum = low.map((sample, frame) => sample + high[frame]);
  expectPrototype(sum, [1, -Math.SQRT2, 1], [1, Math.SQRT2, 1]);
  for (const hertz of PROBES) expect(gainAt(low, hertz)).toBeCloseTo(1 / (1 + omega(hertz) ** 4), 3);
});

test('a cascade runs its sections in a row', async () => {
  const [response] = await impulseResponses(
    'sos_cascade::Processor (float64[] (1, 2, 3, 1, 0, 0,  1, 0, 0, 1, -0.5, 0))',
  );
  expect([...response.subarray(0, 4)]).toEqual([1, 2.5, 4.25, 2.125]);
});

test('the analytic filter keeps the level, and its outputs are a quarter of a cycle apart', async () => {
  const responses = await impulseResponses('analytic::Processor', ['realOut', 'imagOut'], 0.5);
  for (const hertz of PROBES) {
    const [[a, b], [c, d]] = responses.map((response) => transformAt(response, hertz));
    expect(Math.hypot(a, b)).toBeCloseTo(1, 2);
    expect(Math.hypot(c - b, d + a)).toBeLessThan(0.01);
  }
});

test('the resonator falls by 60 dB in its decay time', async () => {
  const [re, im] = await impulseResponses('complex_resonator::Processor (6000, 0.5f)', ['realOut', 'imagOut'], 0.4);
  const [early, late] = [0.1, 0.35].map((seconds) => Math.hypot(re[seconds * RATE], im[seconds * RATE]));
  expect(20 * Math.log10(late / early)).toBeCloseTo(-30, 1);
  expect(Math.atan2(im[4801], re[4801]) - Math.atan2(im[4800], re[4800])).toBeCloseTo((2 * Math.PI * 6000) / RATE, 3);
});

test('the DC blocker passes all but DC', async () => {
  const [response] = await impulseResponses('dc_blocker::Processor', ['out'], 0.3);
  expect(gainAt(response, 0)).toBeCloseTo(0, 3);
  expect(gainAt(response, 1000)).toBeCloseTo(1, 2);
});
