import { expect, test } from 'vitest';
import { amplitudeAt, playPatch, RATE, rigWith, transformAt, writePatch } from './patches.ts';

/** Plays one processor of the library. */
function play(processor: string, seconds: number, { outputs = ['out'], inputs = [], controls = {} } = {}) {
  const source = `graph Main [[ main ]] {
    ${inputs.map((name) => `input it.${name};`).join(' ')}
    ${outputs.map((name) => `output it.${name};`).join(' ')}
    let it = soul::${processor};
  }`;
  return playPatch(writePatch(source).manifest, { seconds, controls });
}

async function evaluate(expressions: string[], before = '') {
  const writes = expressions.map((expression) => `out << float (${expression}); advance();`).join('\n');
  const source = `processor Main { output stream float out; void run() { ${before} ${writes} } }`;
  const [values] = await playPatch(writePatch(source).manifest, { seconds: expressions.length / RATE });
  return [...values];
}

test('conversions follow their definitions', async () => {
  const cases = Object.entries({
    'soul::dBtoGain (-20.0f)': 0.1,
    'soul::dBtoGain (-100.0)': 0,
    'soul::gainTodB (100.0)': 40,
    'soul::gainTodB (0.0f)': -100,
    'soul::noteNumberToFrequency (57)': 220,
    'soul::noteNumberToFrequency (69.5f)': 440 * 2 ** (1 / 24),
    'soul::frequencyToNoteNumber (110.0f)': 45,
    'soul::getSpeedRatioForPitchedSample (24000.0, 60.0f, 48000.0, 84.0f)': 2,
    'pow (soul::tau2pole (0.5, 100.0), 50.0)': 0.001,
    'soul::pole2tau (exp (-0.01), 50.0)': 2,
    'soul::pan_law::linear (0.5f)[0]': 0.5,
    'soul::pan_law::centre3dB (0.0f)[1]': Math.SQRT1_2,
    'soul::timeline::framesPerQuarterNote (soul::timeline::Tempo (120.0f), soul::timeline::TimeSignature (6, 8), 100.0)': 100,
    'soul::midi::Message (0x913c40).getByte2()': 0x3c,
  });
  const values = await evaluate(cases.map(([expression]) => expression));
  for (const [index, [expression, value]] of cases.entries()) expect(values[index], expression).toBeCloseTo(value, 3);
});

test('a smoother lands on its target', async () => {
  const before = 'soul::smoother::State s; s.reset (1.0f); s.setTarget (3.0f, 4);';
  expect(await evaluate(new Array(5).fill('s.tick()'), before)).toEqual([1.5, 2, 2.5, 3, 3]);
});

test("the generator is Lehmer's", async () => {
  const draws = await evaluate(
    new Array(2).fill('r.getNextInt32() % 1000'),
    'soul::random::RandomNumberState r; r.reset (1);',
  );
  expect(draws).toEqual([48271 % 1000, ((48272 * 48271) % (2 ** 31 - 1)) % 1000]);
});

test('the DFT finds the partials of a signal, and puts it together again', async () => {
  const before = `float[8] signal, spectrum, again;
    for (wrap<8> i) signal[i] = float (3 * sin (twoPi * int (i) / 8) + 2 * cos (twoPi * int (i) / 4));
    soul::DFT::forward (signal, spectrum); soul::DFT::inverse (spectrum, again);`;
  const values = await evaluate(['spectrum[1]', 'spectrum[2]', 'spectrum[6]', 'again[2]'], before);
  expect(values).toEqual([3, 0, -2, 1].map((value) => expect.closeTo(value, 4)));
});

test.each([
  ['Sine (500)', [1, 0, 0]],
  ['phasor::Processor (500)', [1, 1 / 2, 1 / 3].map((share) => share / Math.PI)],
  ['poly_blep::Processor (0, 500)', [1, 1 / 2, 1 / 3].map((share) => (2 * share) / Math.PI)],
  ['poly_blep::Processor (1, 500)', [1, 0, 1 / 9].map((share) => (8 * share) / Math.PI ** 2)],
  ['poly_blep::Processor (2, 500)', [1, 0, 1 / 3].map((share) => (4 * share) / Math.PI)],
  ['lfo::Processor (0, 1, 100, 500)', [1, 0, 1 / 9].map((share) => (8 * share) / Math.PI ** 2)],
  ['lfo::Processor (4, 0, 50, 500)', [0.25, 0, 0]],
])('%s has its Fourier series', async (processor, partials) => {
  const [sound] = await play(`oscillators::${processor}`, 0.1);
  expect(partials.map((_, index) => amplitudeAt(sound, 500 * (index + 1)))).toEqual(
    partials.map((amplitude) => expect.closeTo(amplitude, 2)),
  );
});

test('the quadrature oscillator gives a sine and a cosine', async () => {
  const [sine, cosine] = await play('oscillators::quadrature::Processor (300)', 0.01, {
    outputs: ['sineOut', 'cosineOut'],
  });
  for (const frame of [0, 77, 400]) {
    expect(sine[frame]).toBeCloseTo(Math.sin((2 * Math.PI * 300 * (frame + 1)) / RATE), 4);
    expect(cosine[frame]).toBeCloseTo(Math.cos((2 * Math.PI * 300 * (frame + 1)) / RATE), 4);
  }
});

test('an LFO follows the tempo', async () => {
  const inputs = ['tempoIn', 'rateModeIn', 'rateTempoIn'];
  const controls = { bpm: 150, rateModeIn: 1, rateTempoIn: 2 };
  const [ramp] = await play('oscillators::lfo::Processor (2, 0, 100)', 0.2, { inputs, controls });
  expect(ramp[0.1 * RATE]).toBeCloseTo(0.1 * 2 * (150 / 60), 3);
});

test.each([
  ['White', 0],
  ['Pink', -3],
  ['Brown', -6],
])('%s noise falls by %d dB an octave', async (colour, slope) => {
  const [noise] = await play(`noise::${colour}`, 4);
  const power = (hertz: number) => {
    let sum = 0;
    for (let at = 0; at + 960 <= noise.length; at += 480) sum += amplitudeAt(noise.subarray(at, at + 960), hertz) ** 2;
    return 10 * Math.log10(sum);
  };
  expect(Math.abs((power(4000) - power(250)) / 4 - slope)).toBeLessThan(0.4);
  expect(transformAt(noise, 0)[0] / noise.length).toBeCloseTo(0, 1);
});

test('gains and mixers weigh their inputs', async () => {
  const { manifest } = writePatch(`
    processor Level (float level) { output stream float out; void run() { loop { out << level; advance(); } } }
    graph Main [[ main ]] {
      output stream float a, b, c, d;
      input smoothed.volume [[ init: 0 ]];
      let {
        two = Level (2.0f); ten = Level (10.0f);
        steady = soul::mixers::FixedSum (float, 3.0f, 0.5f); moving = soul::mixers::DynamicSum (float);
        fader = soul::mixers::DynamicMix (float, 8.0f); smoothed = soul::gain::SmoothedGain (0.01f);
      }
      connection {
        two -> steady.in1, moving.in1, moving.gain1, moving.gain2, fader.in1, fader.mix;
        ten -> steady.in2, moving.in2, fader.in2;
        ten -> soul::gain::FixedGain (float, 0.5f) -> smoothed.in;
        steady -> a; moving -> b; fader -> c; smoothed -> d;
      }
    }`);
  const channels = await playPatch(manifest, { seconds: 0.02 });
  expect(channels.map((channel) => channel[900])).toEqual([11, 24, 4, 5]);
  expect(channels[3][239]).toBeCloseTo(2.5, 1);
});

test('the envelope takes its attack and release times', async () => {
  const { manifest } = writePatch(`graph Main [[ main ]] {
    input event soul::midi::Message midi; output stream float out;
    connection midi -> soul::midi::MPEParser -> soul::envelope::FixedAttackReleaseEnvelope (1.0f, 0.02f, 0.1f) -> out;
  }`);
  const rig = await rigWith(manifest);
  await rig.ask(['/s_new', 'patch', 1]);
  rig.send(['/tssynth/midi', 1, 0x90, 60, 127]);
  const [attack] = rig.run(30);
  expect([0, 480, 960, 1900].map((frame) => attack[frame])).toEqual(
    [0, 2 * Math.sqrt(1.5) - 2, 1, 1].map((level) => expect.closeTo(level, 2)),
  );
  rig.send(['/tssynth/midi', 1, 0x90, 60, 0]);
  expect(20 * Math.log10(rig.run(40)[0][0.05 * RATE])).toBeCloseTo(-40, 1);
});

test('the allocator reuses, steals and sustains voices, and bends those of a channel', async () => {
  const { manifest } = writePatch(`
    processor Voice {
      input event (soul::note_events::NoteOn, soul::note_events::NoteOff, soul::note_events::PitchBend) in;
      output stream float out;
      float note, bend;
      event in (soul::note_events::NoteOn e) { note = e.note; bend = 0; }
      event in (soul::note_events::NoteOff e) { note = 0; }
      event in (soul::note_events::PitchBend e) { bend = e.bendSemitones; }
      void run() { loop { out << note + bend; advance(); } }
    }
    graph Main [[ main ]] {
      input event soul::midi::Message midi; output stream float first, second;
      let voices = Voice[2];
      connection {
        midi -> soul::midi::MPEParser -> soul::voice_allocators::Basic (2) -> voices;
        voices[0].out -> first; voices[1].out -> second;
      }
    }`);
  const rig = await rigWith(manifest);
  await rig.ask(['/s_new', 'patch', 1]);
  const after = (...bytes: number[]) => {
    rig.send(['/tssynth/midi', 1, ...bytes]);
    return rig.run().map((channel) => channel[63]);
  };
  expect(after(0x91, 60, 99, 0x81, 60, 0, 0x91, 62, 99)).toEqual([0, 62]);
  expect(after(0x92, 64, 99, 0x91, 65, 99)).toEqual([64, 65]);
  expect(after(0xe2, 0, 0x50)).toEqual([76, 65]);
  expect(after(0xe2, 0, 0x40, 0xb1, 64, 127, 0x81, 65, 0, 0x82, 64, 0)).toEqual([0, 65]);
  expect(after(0xb1, 64, 0)).toEqual([0, 0]);
  expect(after(0x91, 60, 99, 0x92, 62, 99, 0xb1, 123, 0)).toEqual([0, 62]);
});
