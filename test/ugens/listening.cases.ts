import type { Input, Wire } from '../../src/core/synthdef/graph.ts';
import {
  chain,
  type Feed,
  fixed,
  graph,
  range,
  SPARE_BUS,
  scaled,
  sound,
  swell,
  type TrialBuilder,
  ugen,
  uniform,
  wired,
} from '../support/sweep/kit.ts';

const control = (low: number, high: number, ...edges: number[]) => range(low, high, { rates: 'const kr', edges });
const fft = (t: TrialBuilder, size: number, input: Input): Wire =>
  t.one('FFT', 'kr', [t.buffer({ frames: size, data: [] }), input, 0.5, 0, 1, 0]);
const spectraOf = (size: number, feed: Feed) => wired((t) => fft(t, size, t.audioIn(feed)));
const observeAll = (t: TrialBuilder, outputs: Wire[]) => {
  for (const output of outputs) t.observe(output);
};

/** Bursts of noise of differing loudness, `period` steps apart, over a quiet tone. */
function drums(period: number): Feed {
  const [noise, loudness, tone] = [uniform(1), uniform(2), sound(3, 31.3)];
  return (step) => {
    const decay = Math.max(0, 1 - (3 * (step % period)) / period);
    const level = (0.3 + 0.7 * loudness(Math.floor(step / period))) * decay * decay;
    return (2 * noise(step) - 1) * level + 0.02 * (tone(step) - 0.5);
  };
}

/** A noisy tone that takes a new pitch and loudness every `length` steps, and at times rests. */
function melody(length: number, shortest: number, longest: number): Feed {
  const [period, loudness, noise] = [scaled(uniform(4), shortest, longest), uniform(5), uniform(6)];
  return (step) => {
    const note = Math.floor(step / length);
    const tone = swell(period(note), 0)(step) + 0.4 * swell(period(note) / 3, 0.2)(step) - 0.7;
    return note % 5 === 3 ? 0.004 * noise(step) : (0.2 + loudness(note)) * tone + 0.2 * (noise(step) - 0.5);
  };
}

/** A spectrum that is the same to the last bit on both sides. */
const given = (t: TrialBuilder, data: Feed | number[], frames = 1024): Wire =>
  t.one('FFTTrigger', 'kr', [t.buffer({ frames, data }), 0.5, 0]);

const ofSilence = (name: string, inputs: number[], outputs = 1) =>
  graph(name, 'of silence', (t) => observeAll(t, t.add(name, 'kr', [given(t, [], 4096), ...inputs], { outputs })), {
    frames: 4096,
  });

/** The unit converts a spectrum that is in the other form, and later units see that. */
const afterPolar = (name: string, inputs: number[], outputs = 1) =>
  graph(name, 'of a spectrum in polar form', (t) => {
    const frames = t.one('PV_MagAbove', 'kr', [given(t, scaled(uniform(7), -9, 9)), 3]);
    observeAll(t, t.add(name, 'kr', [frames, ...inputs], { outputs }));
    t.observe(t.one('IFFT', 'ar', [frames, 0, 0]), undefined, false);
  });

const ROUNDED_PHASES = {
  db: -60,
  because: 'the transforms differ in the last bit, which can move a bin by one step of the coarse polar form',
};

const pitchInputs = {
  initFreq: fixed(440, 0),
  minFreq: fixed(100, 60, 400),
  maxFreq: fixed(4000, 300),
  execFreq: fixed(150, 1, 9000),
  maxBinsPerOctave: fixed(16, 1, 3, 0, 500),
  median: fixed(1, 0, 4, 7, 99),
  ampThreshold: fixed(0.01, 0, 0.5),
  peakThreshold: fixed(0.5, 0, -1, 0.9, 2),
  downSample: fixed(1, 0, 3, 1000),
  clar: fixed(1, 0),
};

const ODF_TYPES = [3, 0, 1, 2, 4, 5, 6] as const;
const hits = spectraOf(512, drums(2900));

/** Long enough for a tempo to settle and then be followed, with a change of tempo and a time under lock. */
function tracked(t: TrialBuilder, first: number, second: number): { rhythm: Feed; lock: Wire } {
  const [early, late] = [drums(first), drums(second)];
  const lock = t.controlIn((tick) => (Math.abs((64 * tick) / t.frames - 0.6) < 0.08 ? 1 : 0));
  return { rhythm: (frame) => (frame < 0.42 * t.frames ? early(frame) : late(frame)), lock };
}

const tempoWeights = (t: TrialBuilder, phase: number) => t.buffer({ frames: 120, data: swell(150, phase) });

const beatTrack2 = (title: string, window: number, accuracy: number, weighting: (t: TrialBuilder) => number) =>
  graph(
    'BeatTrack2',
    title,
    (t) => {
      const { rhythm, lock } = tracked(t, 21000, 31000);
      const features = [rhythm, drums(42000), drums(15500)].map((feed) =>
        t.controlIn((tick) => Math.max(0.1, Math.abs(feed(64 * (tick - (tick % 8)))))),
      );
      t.add('Out', 'kr', [SPARE_BUS, ...features], { outputs: 0 });
      observeAll(t, t.add('BeatTrack2', 'kr', [SPARE_BUS, 3, window, accuracy, lock, weighting(t)], { outputs: 6 }));
    },
    { frames: 400000 },
  );

export default [
  ugen('SpecCentroid', 'kr', { buffer: chain() }),
  ofSilence('SpecCentroid', []),
  ugen('SpecFlatness', 'kr', { buffer: chain() }),
  ofSilence('SpecFlatness', []),
  afterPolar('SpecFlatness', []),
  ...[0, 1].map((binout) =>
    ugen(
      'SpecPcile',
      'kr',
      { buffer: chain(), fraction: control(0.1, 0.95, 1.5), interpolate: fixed(1, 0), binout },
      { as: `binout ${binout}` },
    ),
  ),
  ofSilence('SpecPcile', [0.5, 1, 0]),
  afterPolar('SpecPcile', [0.5, 1, 0]),

  ugen('MFCC', 'kr', { chain: chain(1024), numcoeff: 13 }, { outputs: 13 }),
  afterPolar('MFCC', [42], 42),
  ofSilence('MFCC', [0]),

  // Between its lowest and highest contour it is an approximation; listening.test.ts has that part.
  ofSilence('Loudness', [0.25, 1]),
  ugen('Loudness', 'kr', {
    chain: spectraOf(1024, (frame) => (frame < 3000 ? 1e4 * (uniform(0)(frame) - 0.5) : 0)),
    smask: control(0, 1),
    tmask: control(1, 6),
  }),

  ugen(
    'KeyTrack',
    'kr',
    { chain: spectraOf(4096, melody(5000, 60, 400)), keydecay: control(0.05, 0.6), chromaleak: control(0.1, 0.8, 1) },
    { frames: 20000 },
  ),
  ofSilence('KeyTrack', [2, 0.5]),

  ugen(
    'Onsets',
    'kr',
    {
      chain: hits,
      threshold: control(0.05, 0.5),
      odftype: fixed(...ODF_TYPES),
      relaxtime: control(0.05, 1),
      floor: control(0.05, 2),
      mingap: control(1, 20),
      medianspan: fixed(11, 1, 2, 6, 40),
      whtype: fixed(1, 0),
      rawodf: 0,
    },
    { frames: 6000 },
  ),
  ...ODF_TYPES.map((type) =>
    graph(
      'Onsets',
      `raw function ${type}`,
      (t) => {
        const frames = t.one('PV_MagAbove', 'kr', [fft(t, 512, t.audioIn(drums(2900))), 0.03]);
        for (const whitens of [0, 1])
          t.observe(t.one('Onsets', 'kr', [frames, 0.5, type, 0.1, 0.3, 10, 11, whitens, 1]));
      },
      { frames: 8192, tolerance: type > 1 && type < 6 ? ROUNDED_PHASES : undefined },
    ),
  ),
  ugen(
    'PV_JensenAndersen',
    'ar',
    {
      buffer: hits,
      propsc: control(0.1, 2),
      prophfe: control(0.1, 0.5),
      prophfc: control(0.1, 1),
      propsf: control(0.1, 1),
      threshold: control(0.01, 0.2),
      waittime: control(0.003, 0.03),
    },
    { frames: 16384 },
  ),
  ugen(
    'PV_HainsworthFoote',
    'ar',
    {
      buffer: hits,
      proph: control(0.2, 1),
      propf: control(0.5, 2),
      threshold: control(0.3, 0.7),
      waittime: control(0.003, 0.03),
    },
    { frames: 16384 },
  ),

  ugen(
    'Pitch',
    'kr',
    { in: wired((t) => t.audioIn(melody(1900, 20, 420))), ...pitchInputs },
    {
      outputs: 2,
      frames: 4096,
      exclude: {
        'scsynth reads only stray memory': (label, { blockSize }) =>
          blockSize <= (Number(/downSample=(\d+)/.exec(label)?.[1]) || 1),
      },
    },
  ),
  ...[1, 2].map((downSample) =>
    graph(
      'Pitch',
      `of a control signal, downSample ${downSample}`,
      (t) => {
        const scale = t.settings.sampleRate / 64;
        const inputs = [t.controlIn(melody(170, 9, 30)), 10, scale / 40, scale / 5, scale / 20, 16, 3, 0.01, 0.5];
        observeAll(t, t.add('Pitch', 'kr', [...inputs, downSample, 1], { outputs: 2 }));
      },
      { frames: 49152 },
    ),
  ),

  graph(
    'BeatTrack',
    'settles, follows a change and locks',
    (t) => {
      const { rhythm, lock } = tracked(t, 21000, 27500);
      observeAll(t, t.add('BeatTrack', 'kr', [fft(t, 1024, t.audioIn(rhythm)), lock], { outputs: 4 }));
    },
    { frames: 1000000 },
  ),
  beatTrack2('with flat weights', 2, 0.02, () => -2.1),
  beatTrack2('with weights in a buffer', 3.3, 0.03, (t) => [0.1, 0.7].map((phase) => tempoWeights(t, phase))[1]),
  beatTrack2('takes a negative scheme for buffer 0', 0.8, 0.05, (t) => tempoWeights(t, 0.1) - 1.5),
];
