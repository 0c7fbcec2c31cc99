import { brief, control, plain, UNSET } from '../support/sweep/brief.ts';
import {
  analyse,
  buffer,
  chain,
  fixed,
  freq,
  gate,
  signal,
  type TableOptions,
  trigger,
  wired,
} from '../support/sweep/kit.ts';

const pulses = plain(trigger({ rates: 'kr' }));
const audio = signal({ rates: 'ar' });

/** scsynth ends the last band at a frequency from stray memory. */
const allButLast: TableOptions['observe'] = (t, bands) => {
  for (const [at, band] of bands.slice(0, -1).entries()) t.observe(band, `band ${at}`, false);
};

const effect = (name: string, inputs: object = {}) =>
  brief(name, 'kr', { chain: chain(), ...inputs }, { outputs: 'chain' });

export default [
  brief('EnvFollow', 'ar kr', { input: signal(), decaycoeff: control(0.8, 0.999) }),
  brief('EnvDetect', 'ar', { in: signal(), attack: control(0.001, 0.01, 100), release: control(0.001, 0.1, 0) }, UNSET),
  brief('AmplitudeMod', 'ar kr', {
    in: signal(),
    attackTime: control(0.001, 0.01),
    releaseTime: control(0.01, 0.1, 0),
  }),
  brief('RMS', 'ar kr', { in: signal(), lpFreq: plain(freq(50, 900)) }),
  brief('Balance', 'ar', { in: signal(), test: signal({ rates: 'ar kr', low: 0.1, high: 0.5 }), hp: 40, stor: 0 }),
  brief('Coyote', 'kr', {
    in: wired((t) => t.audioIn((frame) => Math.sin(frame / 9) * Math.exp(-(frame % 2100) / 300))),
    trackFall: control(0.1, 0.3),
    rest: [0.2, 0.01, 0.7, 0.05, 0.02],
  }),
  brief(
    'HairCell',
    'ar kr',
    {
      input: signal(),
      spontaneousrate: control(0, 50),
      boostrate: control(200, 2000),
      restorerate: control(300, 1000),
      loss: control(0.8, 0.99),
    },
    UNSET,
  ),
  brief('Meddis', 'ar', { input: signal() }, UNSET),

  ...['ArrayMax', 'ArrayMin'].map((name) =>
    brief(name, 'ar kr', { a: signal(), b: signal(), c: signal() }, { outputs: 2 }),
  ),
  ...['BufMax', 'BufMin'].map((name) =>
    brief(name, 'kr', { bufnum: plain(buffer({ frames: 50 })), gate: plain(gate({ rates: 'kr' })) }, { outputs: 2 }),
  ),
  brief('AverageOutput', 'ar kr', { in: signal(), trig: pulses }, UNSET),
  brief('TrigAvg', 'kr', { in: audio, trig: pulses }),
  brief('WAmp', 'kr', { in: audio, winSize: 0.007 }),
  brief('Max', 'kr', { in: audio, numsamp: 300 }),
  brief('Crest', 'kr', { in: audio, numsamps: 150, gate: plain(gate({ rates: 'kr' })) }),
  brief('Crest', 'kr', { in: signal(), numsamps: 9, gate: 1 }, { as: 'of a control' }),
  ...['MeanTriggered', 'MedianTriggered'].map((name) =>
    brief(name, 'ar kr', { in: signal(), trig: plain(trigger({ every: 2 })), length: fixed(5, 4) }),
  ),
  brief(
    'OnsetStatistics',
    'kr',
    { input: wired((t) => t.controlIn((tick) => ((tick * tick) % 23 < 4 ? 1 : 0))), windowsize: 0.05, hopsize: 0.1 },
    { ...UNSET, outputs: 3 },
  ),
  ...[1, 0.25].map((hop) =>
    brief('Goertzel', 'kr', { in: audio, bufsize: 512, freq: 600, hop }, { ...UNSET, as: `hop ${hop}`, outputs: 2 }),
  ),
  brief('GaussClass', 'kr', {
    bufnum: plain(
      buffer({ frames: 14, data: [-0.4, 0, 2, 0.3, 0.3, 1, 1, 0.3, 0.2, 3, -0.5, -0.5, 2, 1.2], rates: 'const' }),
    ),
    gate: plain(gate({ rates: 'kr' })),
    x: signal(),
    y: signal(),
  }),

  ...[0, 1].flatMap((flag) => [
    brief('FFTPower', 'kr', { chain: chain(), square: flag }, { as: `square ${flag}` }),
    brief('FFTFlux', 'kr', { chain: chain(), normalise: flag }, { as: `normalise ${flag}` }),
    brief(
      'FFTSubbandPower',
      'kr',
      { chain: chain(), count: 3, square: flag, scalemode: 2 - flag, cutfreqs: [100, 1500, 9000] },
      { ...UNSET, as: `square ${flag}`, outputs: 4, observe: allButLast },
    ),
    brief(
      'FFTPeak',
      'kr',
      { chain: chain(), band: flag ? [3000, 9000] : [0, 50000] },
      { ...UNSET, as: `band ${flag}`, outputs: 2 },
    ),
    brief(
      'Chromagram',
      'kr',
      {
        chain: chain(),
        sizes: [256, 5, 300, 8],
        integrationflag: flag,
        coeff: 0.8,
        octaveratio: 2,
        perframenormalize: flag,
      },
      { as: `flags ${flag}`, outputs: 5 },
    ),
  ]),
  // scsynth takes `normalise` from stray memory, which is zero in a fresh server.
  brief('FFTFluxPos', 'kr', { chain: chain(), normalise: 0 }, { alone: true }),
  brief('FFTCrest', 'kr', { chain: chain(), freqlo: 500, freqhi: control(5000, 9000) }),
  brief('FFTMKL', 'kr', { chain: chain(), epsilon: control(0.01, 0.1) }),
  brief(
    'FFTSubbandFlatness',
    'kr',
    { chain: chain(), count: 3, cutfreqs: [900, 4000, 9000] },
    { ...UNSET, outputs: 4, observe: allButLast },
  ),
  brief('FFTSlope', 'kr', { chain: chain() }),
  brief('FFTSpread', 'kr', { chain: chain(), centroid: control(1000, 4000) }),
  brief('SpectralEntropy', 'kr', { chain: chain(), fftsize: 256, numbands: 3 }, { ...UNSET, outputs: 3 }),

  effect('PV_MagMulAdd', { mul: control(0.5, 2), add: 0.3 }),
  effect('PV_MagLog'),
  effect('PV_MagExp', { chain: wired((t) => t.one('PV_MagClip', 'kr', [analyse(t), 2])) }),
  effect('PV_MagGate', { thresh: control(-3, 3), remove: 0.2 }),
  effect('PV_Compander', { thresh: control(1, 9), slopeBelow: 1.4, slopeAbove: 0.5 }),
  effect('PV_OddBin'),
  effect('PV_EvenBin'),
  effect('PV_MagSmooth', { factor: control(0.1, 0.9) }),
  effect('PV_MagSubtract', { other: chain(), zerolimit: control(-1, 1) }),
  effect('PV_MagMinus', { other: chain(), remove: control(0.2, 1) }),
  effect('PV_CommonMag', { other: chain(), tolerance: control(0.2, 2), remove: 0.1 }),
  effect('PV_CommonMul', { other: chain(), tolerance: control(0.2, 2), remove: 0.1 }),
  effect('PV_Morph', { other: chain(), morph: control(0, 1) }),
  effect('PV_XFade', { other: chain(), fade: control(0, 1) }),
];
