import { brief, control, modulated, plain, UNSET, whole } from '../support/sweep/brief.ts';
import { fixed, freq, signal, testedIn, wired } from '../support/sweep/kit.ts';

const hertz = (low: number, high: number, rates = 'const kr') => plain(freq(low, high, { rates }));
const ANY = 'const kr ar';

const nonlinear = {
  input: signal({ low: -0.5, high: 0.5 }),
  a: control(0.1, 0.4),
  b: -0.2,
  d: control(0.3, 0.8),
  c: 0.1,
  l: control(5, 30),
};
const pluck = {
  freq: control(300, 900),
  amp: 0.5,
  gate: wired((t) => t.controlIn((tick) => (tick < 20 ? 1 : 0))),
  pos: control(0.1, 0.4),
  c1: control(1, 9),
  c3: control(10, 90),
  inp: signal(),
  release: 0.01,
};

const nested = {
  in: signal(),
  maxdelay1: 0.01,
  delay1: control(0.002, 0.004),
  gain1: control(0.1, 0.6),
  second: [0.01, 0.007, 0.3],
};

const bow = {
  freq: 440,
  velb: control(0.2, 0.6),
  force: control(0.3, 1.2),
  gate: pluck.gate,
  pos: 0.14,
  release: 0.01,
  losses: [1, 3],
};

const STIFF = {
  ...UNSET,
  tolerance: { db: -60, because: "scsynth works out the dispersion's delay in single precision" },
};

const SLIPPING = { ...UNSET, tolerance: { db: -66, because: 'sticking and slipping enlarge the last bit' } };

export default [
  brief('SVF', 'ar kr', {
    in: signal(),
    cutoff: hertz(1500, 9000),
    res: control(0.1, 0.9, 2),
    low: control(0, 1),
    levels: [0.3, 0.5, 0.2, 1.5],
  }),
  brief('IIRFilter', 'ar', { in: signal(), freq: hertz(200, 9000), rq: control(0.1, 0.9) }),
  brief(
    'ComplexRes',
    'ar',
    { in: signal(), freq: hertz(200, 3000, ANY), decay: modulated(0.002, 0.05) },
    { exclude: { 'scsynth reads an angle that it has not set': /freq:(const|kr) decay:ar/ } },
  ),
  brief('Gammatone', 'ar', { in: signal(), centrefrequency: fixed(600, 5), bandwidth: fixed(200, 3000) }, UNSET),
  brief('LPF1', 'ar kr', { in: signal(), freq: hertz(200, 5000, ANY) }, UNSET),
  brief('GlitchHPF', 'ar kr', { in: signal(), freq: hertz(200, 5000) }),
  ...['RHPF', 'BPF', 'BRF'].map((name) =>
    brief(`Glitch${name}`, 'ar kr', { in: signal(), freq: hertz(400, 5000), rq: control(0.2, 1) }),
  ),
  brief('MoogVCF', 'ar', { in: signal(), fco: modulated(200, 9000, 30000), res: modulated(0.1, 0.9) }),
  brief('RLPFD', 'ar kr', {
    in: signal(),
    ffreq: hertz(200, 3000, ANY),
    res: modulated(0.1, 0.7),
    dist: control(0, 9),
  }),
  ...['N', 'L', 'C'].map((kind) => brief(`NLFilt${kind}`, 'ar kr', nonlinear, { frames: 5000 })),
  brief('Friction', 'ar kr', {
    in: signal(),
    friction: control(0.01, 0.1),
    spring: 0.414,
    damp: 0.313,
    mass: control(0.5, 2),
    beltmass: 1,
  }),
  brief(
    'LPCAnalyzer',
    'ar',
    {
      input: signal(),
      source: signal(),
      n: fixed(200),
      p: whole(4, 12),
      testE: whole(0, 1),
      delta: 0.99,
      windowtype: fixed(0, 1),
    },
    UNSET,
  ),

  brief('SineShaper', 'ar', { in: signal(), limit: control(0.1, 1) }),
  brief(
    'InsideOut',
    'ar kr',
    { in: signal({ rates: 'const kr ar', edges: [0] }) },
    { exclude: { 'scsynth reads past a slower input': /\.ar in[:=](?!ar)/ } },
  ),
  brief('DiodeRingMod', 'ar', { car: signal(), mod: signal() }),
  brief(
    'SmoothDecimator',
    'ar',
    { in: signal(), rate: control(2000, 30000, 1e5), smoothing: control(0, 1) },
    { ...UNSET, alone: true },
  ),

  brief('NestedAllpassN', 'ar', nested),
  brief('DoubleNestedAllpassN', 'ar', { ...nested, third: [0.002, 0.0013, 0.4] }),
  testedIn('NHHall', 'ugens/hall.test.ts'),

  brief('TwoTube', 'ar', { input: signal(), k: control(-0.5, 0.5), loss: 0.97, lengths: [37, 58] }, UNSET),
  brief(
    'NTube',
    'ar',
    {
      input: signal(),
      loss: control(0.8, 1),
      losses: [0.99, 0.95, 0.9],
      k: control(-0.5, 0.5),
      k2: 0.2,
      length: control(0.0005, 0.002, 1),
      lengths: [0.0013, 0.0007],
    },
    UNSET,
  ),
  brief(
    'Streson',
    'ar',
    { input: signal(), delayTime: modulated(0.001, 0.004), res: control(-0.5, 0.95) },
    { alone: true },
  ),
  brief(
    'DWGSoundBoard',
    'ar',
    {
      inp: signal(),
      c1: control(10, 30),
      c3: 20,
      mix: control(0.2, 1),
      lengths: [199, 211, 223, 227, 229, 233, 239, 241],
    },
    UNSET,
  ),
  brief('DWGBowedSimple', 'ar', bow, UNSET),
  brief('DWGBowed', 'ar', { ...bow, impZ: 0.55, fB: 0 }, SLIPPING),
  // The bow soon makes much of a small difference in tuning.
  brief('DWGBowed', 'ar', { ...bow, impZ: 0.55, fB: 2 }, { ...STIFF, as: 'stiff', frames: 192 }),
  brief('DWGBowedTor', 'ar', { ...bow, impZ: 0.55, fB: 0, twist: [5.2, 1, 3000, 1.8] }, SLIPPING),
  brief('DWGPlucked', 'ar', pluck, UNSET),
  brief('DWGPlucked2', 'ar', { ...pluck, mistune: 1.008, mp: control(0.2, 0.8), gc: 0.01 }, UNSET),
  brief('DWGPluckedStiff', 'ar', { ...pluck, fB: control(1, 20) }, STIFF),
];
