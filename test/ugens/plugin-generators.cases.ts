import { brief, control, modulated, plain, UNSET, whole } from '../support/sweep/brief.ts';
import { buffer, demand, fixed, freq, signal, trigger, wired } from '../support/sweep/kit.ts';

const hertz = (low: number, high: number) => plain(freq(low, high, { rates: 'const kr' }));
/** Zero, but for a pulse now and then. */
const reset = wired((t) => t.controlIn((tick) => (tick % 13 === 5 ? 1 : 0)));
/** A starting point that changes once. */
const start = (first: number, second: number) => wired((t) => t.controlIn((tick) => (tick < 19 ? first : second)));
const pulses = plain(trigger({ rates: 'own' }));

const map = (name: string, inputs: object) =>
  ['2DN', '2DL', '2DC', 'Trig'].map((shape) =>
    brief(name + shape, shape === '2DN' ? 'ar kr' : 'ar', {
      minfreq: hertz(900, 2000),
      maxfreq: hertz(4000, 9000),
      ...inputs,
    }),
  );

const weak = {
  input: signal({ low: -0.01, high: 0.01 }),
  reset,
  rates: [1, 1],
  freq: control(200, 900),
  from: [0.3, 0.01],
  alpha: control(-0.01, -0.001, 0),
  powers: [2, -1, 1],
};
const well = {
  reset,
  ratex: control(0.01, 0.2),
  ratey: 0.1,
  f: control(0.5, 3),
  w: 0.05,
  delta: control(0.1, 1),
  from: [0.2, -0.4],
};
const particle = { reset, rate: control(0.1, 2), newx: 0.3, newy: control(-1.2, 0.5) };
const distribution = whole(0, 6, 0, 1, 3, 4, 5, 6, 7, 2);
const gendy = {
  ampdist: distribution,
  durdist: whole(0, 5),
  adparam: control(0.2, 1),
  ddparam: 0.6,
  minfreq: hertz(100, 300),
  maxfreq: hertz(400, 900),
  scales: [0.5, 0.3],
  initCPs: 7,
  knum: whole(2, 9),
};
const tags = {
  v: plain(demand(1, 2.9, { rates: 'const dr' })),
  recycle: fixed(0, -3, 4),
  mode: fixed(0, 1, 2, 3),
  sizes: [4, 3],
  axiom: [0, 1, 2, 1],
  lengths: [3, 1, 2],
  rules: [1, 2, 0, 0, 2, 1],
};
const KMEANS = {
  freq: control(300, 2000),
  sizes: [9, 5],
  nummeans: whole(3, 5),
  tnewdata: reset,
  tnewmeans: start(1, 0),
  soft: control(0.2, 1),
};

export default [
  ...map('Gbman', { x0: start(1.2, -0.7), y0: 2.1 }),
  ...map('Henon', { a: control(1.1, 1.4), b: 0.3, x0: start(0.3, 0.1), y0: 0.2 }),
  ...map('Latoocarfian', { a: control(1, 3), bcd: [3, 0.5, 0.9], x0: start(0.34, 0.1), y0: -0.38 }),
  ...map('Lorenz', { s: 10, r: control(20, 30), bh: [2.667, 0.02], x0: start(0.09, 1), rest: [2.97, 24.28] }),
  ...map('Standard', { k: control(1, 9), x0: start(4.97, 1), y0: 5.74 }),
  ...map('Fhn', { urate: control(0.1, 0.5), rest: [0.1, 0.6, 0.8], i: control(0, 1), u0: start(0.1, 0.4), w0: 0.2 }),
  brief(
    'FitzHughNagumo',
    'ar',
    { reset, rateu: control(0.01, 0.3), ratew: 0.05, b0: control(0.2, 1), rest: [1, 0.4, -0.3] },
    UNSET,
  ),
  // Faster, it is chaotic, and follows the last bit of the C library's tanhf.
  brief(
    'TermanWang',
    'ar',
    { input: signal(), reset, ratex: control(0.001, 0.003), ratey: 0.05, rest: [2, 1.5, 1, 0.2, 0.1] },
    UNSET,
  ),
  brief('WeaklyNonlinear', 'ar', weak, UNSET),
  brief('WeaklyNonlinear2', 'ar', weak, UNSET),
  brief('DoubleWell', 'ar', well, UNSET),
  brief('DoubleWell2', 'ar', well, UNSET),
  brief(
    'DoubleWell3',
    'ar',
    { reset, rate: control(0.01, 0.2), f: signal({ low: -9, high: 9 }), delta: control(0.1, 1), from: [0.2, -0.4] },
    UNSET,
  ),
  brief(
    'Brusselator',
    'ar',
    { reset, rate: control(0.01, 0.1), mu: control(1, 2.5), rest: [1, 0.4, 0.7] },
    { ...UNSET, outputs: 2 },
  ),
  brief(
    'Oregonator',
    'ar',
    { reset, rate: control(0.01, 0.1), epsilon: control(0.5, 2), rest: [1.2, 0.7, 0.4, 0.7, 0.2] },
    { ...UNSET, outputs: 3 },
  ),
  brief(
    'SpruceBudworm',
    'ar',
    { reset, rate: control(0.01, 0.08), k1: control(20, 28), rest: [1.5, 0.1, 10.1, 0.3, 10.1, 0.8, 0.05] },
    { ...UNSET, outputs: 2 },
  ),
  brief(
    'RosslerL',
    'ar',
    { freq: control(3000, 20000, 1e6), a: control(0.1, 0.3), rest: [0.2, 5.7, 0.05], xi: start(0.1, 2), from: [0, 0] },
    { outputs: 3 },
  ),
  brief(
    'LotkaVolterra',
    'ar',
    { freq: control(3000, 20000), a: control(1, 2), rest: [1.5, 0.5, 1.5, 0.05], xi: start(1, 2), yi: 0.2 },
    { outputs: 2 },
  ),
  brief(
    'ArneodoCoulletTresser',
    'ar',
    { freq: control(3000, 20000), alpha: control(1.3, 1.6), rest: [0.05, 0.5, 0.5, 0.5] },
    { outputs: 3 },
  ),
  brief('GravityGrid', 'ar', { ...particle, bufnum: -1 }, UNSET),
  brief(
    'GravityGrid',
    'ar',
    { ...particle, bufnum: plain(buffer({ frames: 9, rates: 'const' })) },
    { ...UNSET, as: 'masses' },
  ),
  brief(
    'GravityGrid2',
    'ar',
    {
      ...particle,
      bufnum: plain(buffer({ frames: 10, data: [3, -0.5, 1, 0.4, 0.3, 2, -0.6, 0.1, 0.7], rates: 'const' })),
    },
    UNSET,
  ),

  ...[0, 1, 2].map((order) =>
    brief(`LFBrownNoise${order}`, 'ar kr', { freq: hertz(300, 3000), dev: control(0.2, 1.5), dist: distribution }),
  ),
  brief('Gendy4', 'ar kr', gendy, UNSET),
  brief('Gendy5', 'ar kr', gendy, UNSET),
  brief('TBrownRand', 'ar kr', {
    lo: control(-1, 0),
    hi: control(1, 3),
    dev: control(0.2, 1),
    dist: distribution,
    trig: pulses,
  }),
  brief('TGaussRand', 'ar kr', { lo: control(-1, 0), hi: control(1, 3), trig: pulses }),
  brief('TBetaRand', 'ar kr', {
    lo: control(-1, 0),
    hi: control(1, 3),
    prob1: signal({ low: 0.2, high: 2 }),
    prob2: signal({ low: 0.2, high: 2 }),
    trig: pulses,
  }),
  brief('GaussTrig', 'ar kr', { freq: hertz(300, 3000), dev: control(0.1, 1, 2) }),
  brief('Dbrown2', 'dr', {
    length: fixed(1000, 9),
    lo: plain(demand(-1, 0, { rates: 'dr const kr' })),
    hi: 2,
    step: 0.4,
    dist: fixed(1),
  }),
  brief('Dgauss', 'dr', { length: fixed(1000, 9), lo: plain(demand(-1, 0, { rates: 'dr const kr' })), hi: 2 }),
  brief('DNoiseRing', 'dr', {
    change: plain(demand(0.2, 0.9)),
    chance: 0.6,
    shift: whole(1, 3),
    numBits: fixed(8, 32),
    resetval: 37,
  }),
  brief('Dtag', 'dr', { bufsize: 11, ...tags }),
  brief('DbufTag', 'dr', { bufnum: plain(buffer({ frames: 16, data: [], rates: 'const' })), ...tags }),
  brief('Dfsm', 'dr', {
    n: fixed(1, 3),
    rgen: wired((t) => t.one('Dwhite', 'dr', [Infinity, 0, 1])),
    sizes: [4, 2, 3, 2, 3],
    states: wired((t) => [0, 10, t.one('Dseq', 'dr', [1, 20, 21]), 30]),
    successors: [0, 1, 0, 1, 2, 2, 0, 1, 3, 0],
  }),

  brief(
    'VOSIM',
    'ar',
    { trig: pulses, freq: modulated(400, 2000), nCycles: whole(1, 5), decay: control(0.5, 0.9) },
    { ...UNSET, alone: true },
  ),
  brief('DPW3Tri', 'ar', { freq: control(200, 5000) }, UNSET),
  brief('DPW4Saw', 'ar', { freq: control(300, 900, 5000) }, UNSET),
  brief('BlitB3', 'ar', { freq: control(200, 5000, 15000) }),
  brief('BlitB3Saw', 'ar', { freq: control(200, 5000, 15000), leak: control(0.9, 0.999) }, UNSET),
  brief('BlitB3Square', 'ar', { freq: control(200, 5000, 15000), leak: control(0.9, 0.999) }, UNSET),
  brief('BlitB3Tri', 'ar', { freq: control(200, 5000, 15000), leak: control(0.9, 0.999), leak2: 0.95 }, UNSET),
  brief('KmeansToBPSet1', 'ar', { ...KMEANS, bufnum: 15 }, UNSET),
  brief(
    'KmeansToBPSet1',
    'ar',
    { ...KMEANS, bufnum: plain(buffer({ frames: 28, data: (at) => 0.05 + ((at * 0.377) % 0.9), rates: 'const' })) },
    { ...UNSET, as: 'given' },
  ),
  brief(
    'WaveTerrain',
    'ar',
    { bufnum: plain(buffer({ frames: 40 })), x: signal(), y: signal(), xsize: whole(3, 6), ysize: 6 },
    UNSET,
  ),
  brief(
    'Sieve1',
    'ar kr',
    {
      bufnum: plain(buffer({ frames: 6, data: [4, 1, 0.3, 0.8, 0, 1], rates: 'const' })),
      gap: control(1.5, 9),
      alternate: fixed(1, 0),
    },
    UNSET,
  ),
  brief(
    'SortBuf',
    'ar',
    { bufnum: plain(buffer({ frames: 37, rates: 'const' })), sortrate: whole(5, 40), reset: 0 },
    UNSET,
  ),
  brief(
    'LoopBuf',
    'ar',
    {
      bufnum: plain(buffer({ frames: 700, channels: 2, rates: 'const' })),
      rate: control(-0.8, 3),
      gate: wired((t) => t.controlIn((tick) => (tick % 11 < 9 ? 1 : 0))),
      startPos: 170,
      startLoop: control(140, 180),
      endLoop: control(190, 260, 100),
      interpolation: fixed(2, 1, 4),
    },
    { outputs: 2, done: true },
  ),

  brief('Metro', 'ar kr', { bpm: control(4000, 9000), numBeats: plain(demand(0.5, 2, { rates: 'dr const kr' })) }),
  brief('Summer', 'ar kr', {
    trig: pulses,
    step: modulated(-1, 2),
    reset: plain(trigger({ every: 17 })),
    resetval: control(1, 3),
  }),
  brief('WrapSummer', 'ar kr', {
    trig: pulses,
    step: modulated(-1, 2),
    min: 0.5,
    max: control(2, 3),
    reset: plain(trigger({ every: 17 })),
    resetval: 7,
  }),
  ...[
    ['ListTrig', [0.002]],
    ['ListTrig2', []],
  ].map(([name, offset]) =>
    brief(name as string, 'kr', {
      bufnum: plain(buffer({ frames: 5, data: [0.003, 0.01, 0.0101, 0.02, 0.03], rates: 'const' })),
      reset: plain(trigger({ every: 70 })),
      offset: offset as number[],
      numframes: 5,
    }),
  ),
];
