// The generators, against their equations. All their settings reach them through DlaEvents.
import { describe, expect, test } from 'vitest';
import { dlsFile, wavFile } from '../../support/riff.ts';
import { algorithm, amplitudeOf, expectSamples, expectTones, perform, play, RATE } from './listen.ts';

const sine = (cycles: number) => Math.sin(2 * Math.PI * cycles);
const impulse = (net: string) =>
  `RomUG click = {1.0}; AudioNet ${net}(); readonceUG hit(out=${net}, [wavetable=click]);`;
const notes = (list: string) => `EventNet n(); notelistPlayerNF player(out=n, [notelist=(${list})]);`;

describe('oscgUG', () => {
  test('is a sine, with its phase in degrees', async () => {
    const left = await play(algorithm('oscgUG o(out=s, [amp=0.5, freq=250, phase=90.0]);'));
    expectSamples(left, (n) => 0.5 * sine((250 * n) / RATE + 0.25));
  });

  test('keeps its pitch at any SamplingRate', async () => {
    expectTones(await play(algorithm('oscgUG o 5512.5 (out=s);', 'SamplingRate=22050, TickSize=32')), { 440: 1 });
  });

  test('is silent while clearOutputs is set', async () => {
    expectTones(await play(algorithm('oscgUG o(out=s, [clearOutputs=1]);')), {});
  });
});

describe('out2sumUG', () => {
  const pan = (state: string, request = {}) =>
    perform(`Algorithm A([Program=1]) { AudioNet s(); oscgUG o(out=s); out2sumUG a(in=s, [${state}]); }`, request);

  test.each([-45, -20, 0, 45])('pans with equal power at a bearing of %d', async (bearing) => {
    const { left, right } = await pan(`bearing=${bearing}, scale=0.5`);
    const angle = ((bearing + 45) * Math.PI) / 180;
    expect(amplitudeOf(left, 440)).toBeCloseTo(0.5 * Math.cos(angle), 3);
    expect(amplitudeOf(right, 440)).toBeCloseTo(0.5 * Math.sin(angle), 3);
  });

  test('keeps the level of the centre in one channel', async () => {
    const { left, right } = await pan('scale=0.5', { channels: 1 });
    expectTones(left, { 440: 0.5 });
    expect(right).toBeUndefined();
  });
});

test('add2UG, add3UG and several speakers sum', async () => {
  const body = `AudioNet a(); AudioNet b(); AudioNet c(); AudioNet ab();
    oscgUG x(out=a, [freq=200, amp=0.1]); oscgUG y(out=b, [freq=300, amp=0.2]); oscgUG z(out=c, [freq=500, amp=0.3]);
    add2UG two(in1=a, in2=b, out=ab); add3UG three(in1=ab, in2=c, in3=a, out=s); out2sumUG more(in=b, [bearing=-45]);`;
  expectTones(await play(algorithm(body)), { 200: 0.2, 300: 0.4, 500: 0.3 });
});

describe('oscgafiUG (DlaOscillator)', () => {
  test('reads the partials of a ramUG, scaled to a peak of 1', async () => {
    const body = `ramUG r([size=1024, fromPartials=({1.0, 3.0} {0.6, 0.2} {90.0, 90.0})]);
      oscgafiUG o(out=s, [wavetable=r, freq=100, amp=0.8]);`;
    expectTones(await play(algorithm(body)), { 100: 0.6, 300: 0.2 });
  });

  test('steps incScaler table entries in each sample of its own rate', async () => {
    const body = 'ramUG r([size=256, fromPartials=({1.0} {1.0})]); oscgafiUG o(out=s, [incScaler=4.0, wavetable=r]);';
    expectTones(await play(algorithm(body, 'SamplingRate=22050')), { [(4 * 22050) / 256]: 1 });
  });

  test('goes round an array in straight lines', async () => {
    const left = await play(algorithm('oscgafiUG o(out=s, [wavetable={0.0, 1.0}, freq=1000]);'));
    expectSamples(left, (n) => 1 - Math.abs((n % 8) - 4) / 4);
  });

  test('multiplies its amplitude by ampIn, and its frequency by incIn', async () => {
    const body = `AudioNet a(); AudioNet i(); oscgUG ring(out=a, [freq=100]); asympUG twice(out=i, [offset=2]);
      oscgafiUG o(out=s, ampIn=a, incIn=i, [freq=300]);`;
    expectTones(await play(algorithm(body)), { 500: 0.5, 700: 0.5 });
  });
});

describe('twopoleUG', () => {
  test('is y = g x - a1 y1 - a2 y2', async () => {
    const left = await play(algorithm(`${impulse('x')} twopoleUG f(in=x, out=s, [rectCoeffs={0.5, -1.2, 0.81}]);`));
    const angle = Math.acos(1.2 / 1.8);
    expectSamples(left, (n) => (0.5 * 0.9 ** n * Math.sin((n + 1) * angle)) / Math.sin(angle));
  });

  test('keeps its resonance and its gain there at another rate', async () => {
    const [radius, angle] = [0.99, (2 * Math.PI * 1000) / 22050];
    const gain = (1 - radius) * Math.hypot(1 - radius * Math.cos(2 * angle), radius * Math.sin(2 * angle));
    const body = `AudioNet x(); oscgUG o(out=x, [freq=1000]);
      twopoleUG f(in=x, out=s, [rectCoeffs={${gain}, ${-2 * radius * Math.cos(angle)}, ${radius ** 2}}]);`;
    expectTones(await play(algorithm(body, 'SamplingRate=22050')), { 1000: 1 }, 0.1);
  });
});

describe('readonceUG (DlaReadOnce)', () => {
  const ramp = Array.from({ length: 100 }, (_, n) => n / 128);

  test('plays numbers and sound files once, end to end', async () => {
    const body = 'RomUG r = {0.5, "x.wav", -1}; readonceUG p(out=s, [wavetable=r]);';
    const left = await play(algorithm(body), { files: { 'x.wav': wavFile(ramp, RATE) } });
    expectSamples(left, (n) => [0.5, ...ramp, -1][n] ?? 0);
  });

  test("follows the file's rate and its own speed, and mixes channels", async () => {
    const stereo = Array.from({ length: 4000 }, (_, n) => [0.8 * sine((300 * n) / 16000), 0]).flat();
    const body = 'readonceUG p(out=s, [wavetable={"x.wav"}, speed=0.5]);';
    expectTones(await play(algorithm(body), { files: { 'x.wav': wavFile(stereo, 16000, 2) } }), { 150: 0.4 });
  });

  test('with a control pin, starts at each note with the table that it was sent', async () => {
    const body = `ControlPar w; ${notes('{NoteOn, beat=0.05} {NoteOn, beat=0.1, w={0.25, 0.5}}')}
      readonceUG p(out=s, control=n, [wavetable={1.0}:w]);`;
    expectSamples(await play(algorithm(body)), (n) => ({ 400: 1, 800: 0.25, 801: 0.5 })[n] ?? 0);
  });

  test.each([
    ['1:2:3', 0.25],
    ['1:2:3:72:100', 0.5],
  ])('takes the wave DLS(%s) from a collection', async (place, sample) => {
    const regions = [
      { keys: [0, 60], samples: [0.25] },
      { keys: [61, 127], samples: [0.5] },
    ];
    const files = { 'x.dls': dlsFile([1, 2, 3], regions, RATE) };
    const left = await play(algorithm(`readonceUG p(out=s, [wavetable={"x.dls"@DLS(${place})}]);`), { files });
    expectSamples(left, (n) => (n === 0 ? sample : 0));
  });

  test('has 16-bit numbers for a sound in an IntArray', async () => {
    const body = 'IntArray r = {1.9, "x.wav"}; readonceUG p(out=s, [wavetable=r, amp=0.001]);';
    expectSamples(
      await play(algorithm(body), { files: { 'x.wav': wavFile([0.01], RATE) } }),
      (n) => [0.001, 0.328][n] ?? 0,
    );
  });
});

describe('envelopes (DlaEnvelope)', () => {
  test('envUG goes in straight lines, times amp, plus offset', async () => {
    const left = await play(
      algorithm('envUG e(out=s, [envelope=({0.0, 0.05, 0.15} {0.0, 1.0, 0.5}), amp=0.5, offset=0.1]);'),
    );
    const levelAt = (t: number) => (t < 0.05 ? t / 0.05 : Math.max(0.5, 1 - (t - 0.05) / 0.2));
    expectSamples(left, (n) => 0.1 + 0.5 * levelAt(n / RATE), 0.003);
  });

  test('asympUG comes within 60 dB in its time, scaled by the smoothing', async () => {
    const left = await play(algorithm('asympUG e(out=s, [envelope=({0.0, 0.1} {1.0, 0.0} {1.0, 2.0})]);'));
    expectSamples(left, (n) => 0.001 ** (n / RATE / 0.2), 0.005);
  });

  test('wait at the stick point for the end of the note', async () => {
    const body = `${notes('{NoteOn, beat=0.02} {NoteOff, beat=0.1}')}
      envUG e(out=s, control=n, [envelope=({0.0, 0.02, 0.06} {0.0, 1.0, 0.0} {1.0, 1.0, 1.0} {1})]);`;
    const levelAt = (t: number) => Math.max(0, Math.min((t - 0.02) / 0.02, 1, 1 - (t - 0.1) / 0.04));
    expectSamples(await play(algorithm(body)), (n) => levelAt(n / RATE), 0.01);
  });

  test('glide to a target', async () => {
    const body = `ControlPar to; ${notes('{NoteUpdate, beat=0.1, to=1}')} envUG e(out=s, control=n, [time=0.05, target:to]);`;
    expectSamples(await play(algorithm(body)), (n) => Math.max(0, Math.min((n / RATE - 0.1) / 0.05, 1)), 0.005);
  });
});

describe('the order of allocation', () => {
  const loop = `${impulse('x')} AudioNet back(); add2UG sum(in1=x, in2=back, out=s);
    twopoleUG half(in=s, out=back, [rectCoeffs={0.5, 0.0, 0.0}]);`;

  test.each([
    ['', 16],
    ['TickSize=17', 17],
    ['TickSize=100', 100],
    ['SamplingRate=11025, TickSize=441', 320],
  ])('delays a net that is read first by one tick (%s)', async (header, tick) => {
    expectSamples(await play(algorithm(loop, header)), (n) => (n % tick === 0 ? 0.5 ** (n / tick) : 0));
  });

  test('warns of a loop whose tick is shorter than a block', async () => {
    const { piece } = await perform(algorithm(loop, 'TickSize=4'));
    expect(piece.warnings).toEqual([expect.stringContaining('takes a block of 16 samples, and not a tick of 4')]);
  });

  test('lets a later writer replace what is on a net', async () => {
    const body = 'oscgUG o(out=s); twopoleUG f(in=s, out=s, [rectCoeffs={0.25, 0.0, 0.0}]);';
    expectTones(await play(algorithm(body)), { 440: 0.25 });
  });
});
