// The same sounds, written with the builder and in sclang. Each gives at most four channels.
import { adsr, ar, dr, ir, kr, percussive, signal } from '../../../src/library/builder/index.ts';
import { BINARY_METHODS, UNARY_METHODS } from '../../../src/library/builder/signal.ts';

const saw = (freq = 170) => ar.LFSaw({ freq });
const clock = (freq = 100) => ar.Impulse({ freq });
/** Closes after 0.1 s. */
const gate = () => kr.Line({ start: 1, end: -1, dur: 0.2 }).gt(0);
const GATE = 'Line.kr(1, -1, 0.2) > 0';
const pulled = (streams) => ar.Demand({ trig: clock(), demandUGens: streams });
const upTo = (count: number) => Array.from({ length: count }, (_, index) => index + 1);

const SCLANG_OPERATORS = {
  ...{ add: '+', sub: '-', mul: '*', div: '/', idiv: 'div:', lt: '<', gt: '>', le: '<=', ge: '>=' },
};
const RANDOM = /rand|coin/;
/** Whole numbers from 1 to 4, on which every operator is defined. */
const steps = (freq: number) => saw(freq).madd(1.9, 3).floor();
const STEPS = (freq: number) => `LFSaw.ar(${freq}).madd(1.9, 3).floor`;

function binary(name: string) {
  const [a, b] = [STEPS(170), STEPS(61)];
  const operator = { eq: '==', ne: '!=' }[name];
  const code = operator
    ? `BinaryOpUGen('${operator}', ${a}, ${b})`
    : `${a} ${SCLANG_OPERATORS[name] ?? `${name}:`} ${b}`;
  return [name, () => steps(170)[name](steps(61)), code];
}

function unary(name: string) {
  const input = 'LFSaw.ar(170).madd(0.4, 0.5)';
  const code = name === 'not' ? `UnaryOpUGen('not', ${input})` : `${input}.${name}`;
  return [name, () => saw().madd(0.4, 0.5)[name]().add(0.25), `${code} + 0.25`];
}

function curved(curve, name = `\\${curve}`) {
  const stages = [1, 0.25].map((to) => ({ to, seconds: 0.05, curve }));
  return [
    `curve ${curve}`,
    () => ar.EnvGen({ envelope: { start: 0.1, stages } }),
    `EnvGen.ar(Env([0.1, 1, 0.25], 0.05, ${name}))`,
  ];
}

export const PAIRS: [name: string, build: () => unknown, sclang: string][] = [
  ...UNARY_METHODS.filter((name) => !RANDOM.test(name)).map(unary),
  ...BINARY_METHODS.filter((name) => !RANDOM.test(name)).map(binary),
  ...['step', 'linear', 'exponential', 'sine', 'welch', 'squared', 'cubed', 'hold'].map((name) => curved(name)),
  curved(-3, '-3'),

  ['SoundIn', () => ar.SoundIn({ bus: [0, 1] }).add(saw()), 'SoundIn.ar([0, 1]) + LFSaw.ar(170)'],
  [
    'SelectX',
    () => ar.SelectX({ which: saw(9).range(0, 3), array: [saw(), saw(61), 0.5, saw(300)] }),
    'SelectX.ar(LFSaw.ar(9).range(0, 3), [LFSaw.ar(170), LFSaw.ar(61), DC.ar(0.5), LFSaw.ar(300)])',
  ],
  ['Changed', () => ar.Changed({ in: steps(170), threshold: [0, 0.6] }), `Changed.ar(${STEPS(170)}, [0, 0.6])`],
  [
    'PMOsc',
    () => ar.PMOsc({ carfreq: [300, 410], modfreq: 170, pmindex: 2, modphase: 1 }),
    'PMOsc.ar([300, 410], 170, 2, 1)',
  ],
  ...['BLowPass4', 'BHiPass4'].map((name) => [
    name,
    () => ar[name]({ in: saw(), freq: [900, kr.Line({ start: 2000, end: 5000 })], rq: 0.3 }),
    `${name}.ar(LFSaw.ar(170), [900, Line.kr(2000, 5000)], 0.3)`,
  ]),
  [
    'DynKlank',
    () => {
      const modes = { freqs: [400, kr.Line({ start: 900, end: 700 }), 1500], amps: [1, 0.5], decays: 0.2 };
      return ar.DynKlank({ input: clock([20, 30]), ...modes, freqscale: 2, freqoffset: 10, decayscale: 0.5 });
    },
    'DynKlank.ar(`[[400, Line.kr(900, 700), 1500], [1, 0.5], [0.2]], Impulse.ar([20, 30]), 2, 10, 0.5)',
  ],
  [
    'envelopes with a level',
    () => [
      ar.EnvGen({ envelope: percussive({ level: 0.3 }) }),
      ar.EnvGen({ envelope: adsr({ decay: 0.02, level: kr.DC({ in: 0.3 }) }), gate: gate() }),
    ],
    `[EnvGen.ar(Env.perc(level: 0.3)), EnvGen.ar(Env.adsr(decayTime: 0.02, peakLevel: DC.kr(0.3)), ${GATE})]`,
  ],

  ['expansion', () => ar.SinOsc({ freq: [100, 200, 300], phase: [1, 2] }), 'SinOsc.ar([100, 200, 300], [1, 2])'],
  [
    'pairs',
    () => ar.Pan2({ in: saw([90, 130, 170]), pos: [-1, 0.3] }).sum(),
    'Pan2.ar(LFSaw.ar([90, 130, 170]), [-1, 0.3]).sum',
  ],
  ['splay', () => saw([90, 130, 170, 210]).splay(0.7), 'Splay.ar(LFSaw.ar([90, 130, 170, 210]), 0.7)'],
  [
    'dup and map',
    () =>
      saw()
        .dup(3)
        .map((x, index) => x.mul(index + 1)),
    '(LFSaw.ar(170) ! 3) * [1, 2, 3]',
  ],
  ['a list', () => signal([saw(), 1]).sum(), 'LFSaw.ar(170) + 1'],
  ['range', () => signal([saw(), ar.LFPulse()]).range(2, 5), '[LFSaw.ar(170), LFPulse.ar].range(2, 5)'],
  ['exprange', () => signal([saw(), ar.LFPulse()]).exprange(2, 5), '[LFSaw.ar(170), LFPulse.ar].exprange(2, 5)'],
  ['linlin', () => saw().linlin(-0.5, 0.7, 3, saw(9)), 'LFSaw.ar(170).linlin(-0.5, 0.7, 3, LFSaw.ar(9))'],
  ['linexp', () => saw().linexp(-0.5, 0.7, 3, 90), 'LFSaw.ar(170).linexp(-0.5, 0.7, 3, 90)'],
  ['explin', () => saw().explin(0.1, 0.7, 3, 90), 'LFSaw.ar(170).explin(0.1, 0.7, 3, 90)'],
  ...['clip', 'fold', 'wrap'].map((name) => [name, () => saw()[name](-0.2, 0.5), `LFSaw.ar(170).${name}(-0.2, 0.5)`]),
  ['lag', () => [saw().lag(), gate().lag(0.02)], `[LFSaw.ar(170).lag, K2A.ar((${GATE}).lag(0.02))]`],
  ['a slow input', () => ar.LPF({ in: gate(), freq: 90 }), `LPF.ar(K2A.ar(${GATE}), 90)`],
  ['a slow trigger', () => ar.PulseCount({ trig: kr.Impulse({ freq: 40 }) }), 'PulseCount.ar(T2A.ar(Impulse.kr(40)))'],

  ['percussive', () => ar.EnvGen({ envelope: percussive() }), 'EnvGen.ar(Env.perc)'],
  [
    'adsr',
    () => ar.EnvGen({ envelope: adsr({ decay: [0.02, 0.05] }), gate: gate() }),
    `EnvGen.ar(Env.adsr(0.01, [0.02, 0.05]), ${GATE})`,
  ],
  [
    'a loop',
    () => {
      const [stages, release] = [[1, 0.2, 0.7], [0]].map((levels) => levels.map((to) => ({ to, seconds: 0.01 })));
      return ar.EnvGen({ envelope: { stages, release, loopFrom: 1 }, gate: gate() });
    },
    `EnvGen.ar(Env([0, 1, 0.2, 0.7, 0], 0.01, \\lin, 3, 1), ${GATE})`,
  ],
  [
    'IEnvGen',
    () => ar.IEnvGen({ envelope: percussive({ attack: 0.3 }), index: saw().add(1) }),
    'IEnvGen.ar(Env.perc(0.3), LFSaw.ar(170) + 1)',
  ],

  [
    'Klang',
    () => ar.Klang({ freqs: [300, 470], amps: [0.2, 0.7], phases: [1, 2] }),
    'Klang.ar(`[[300, 470], [0.2, 0.7], [1, 2]])',
  ],
  [
    'Klank',
    () => ar.Klank({ input: clock(9), freqs: [300, 470], decays: [0.1, 2] }),
    'Klank.ar(`[[300, 470], nil, [0.1, 2]], Impulse.ar(9))',
  ],
  [
    'FM7',
    () =>
      ar
        .FM7({
          ctlMatrix: upTo(6).map((n) => [100 * n, 0, 1 / n]),
          modMatrix: upTo(6).map((n) => upTo(6).map((m) => (m > n ? 0.25 : 0))),
        })
        .sum(),
    'FM7.ar((1..6).collect { |n| [100 * n, 0, 1 / n] }, (1..6).collect { |n| (1..6).collect { |m| if (m > n, 0.25, 0) } }).sum',
  ],
  [
    'Select',
    () => ar.Select({ which: saw(9).range(0, 3), array: [saw(), 0.5, gate()] }),
    `Select.ar(LFSaw.ar(9).range(0, 3), [LFSaw.ar(170), DC.ar(0.5), K2A.ar(${GATE})])`,
  ],
  [
    'PanAz',
    () => ar.PanAz({ numChannels: 4, in: saw(), pos: kr.LFSaw({ freq: 5 }) }),
    'PanAz.ar(4, LFSaw.ar(170), LFSaw.kr(5))',
  ],
  ['Stepper', () => ar.Stepper({ trig: clock(), min: 3 }), 'Stepper.ar(Impulse.ar(100), min: 3)'],
  [
    'streams',
    () =>
      pulled([dr.Dseq({ list: [1, dr.Dseries({ length: 3, start: 5 }), 2], repeats: Infinity }).mul(2), dr.Dgeom()]),
    'Demand.ar(Impulse.ar(100), 0, [Dseq([1, Dseries(5, 1, 3), 2], inf) * 2, Dgeom()])',
  ],
  [
    'Dwrand',
    () => pulled(dr.Dwrand({ list: [1, 2, 3], weights: [0, 5, 0], repeats: 99 })),
    'Demand.ar(Impulse.ar(100), 0, Dwrand([1, 2, 3], [0, 1, 0], 99))',
  ],
  [
    'Duty',
    () => ar.Duty({ dur: dr.Dseq({ list: [0.01, 0.03], repeats: 9 }), level: dr.Dseries() }),
    'Duty.ar(Dseq([0.01, 0.03], 9), 0, Dseries())',
  ],
  [
    'feedback',
    () => {
      const echo = ar.LocalIn({ numChannels: 2, default: 0.25 }).mul([0.5, -0.7]).add(saw());
      ar.LocalOut({ channels: echo });
      return echo;
    },
    'var echo = LocalIn.ar(2, 0.25) * [0.5, -0.7] + LFSaw.ar(170); LocalOut.ar(echo); echo',
  ],
  [
    'a local buffer',
    () => {
      const bufnum = ir.LocalBuf({ numFrames: 5 });
      ir.SetBuf({ buf: bufnum, offset: 1, values: [3, 1, 2] });
      return ar.Index({ bufnum, in: saw().range(0, 5) });
    },
    'Index.ar(LocalBuf(5).clear.set([3, 1, 2], 1), LFSaw.ar(170).range(0, 5))',
  ],
  [
    'a chain that forks',
    () => {
      const buffer = kr.FFT({ in: saw(), size: 512 });
      return ar.IFFT({ buffer: kr.PV_BrickWall({ buffer, wipe: [-0.9, 0.1] }) });
    },
    'var a = FFT(LocalBuf(512).clear, LFSaw.ar(170)), b = PV_Copy(a, LocalBuf(512).clear); IFFT(PV_BrickWall([a, b], [-0.9, 0.1]))',
  ],
  [
    'a chain for each channel',
    () => ar.IFFT({ buffer: kr.FFT({ in: saw([90, 170]) }) }),
    'IFFT(FFT({ LocalBuf(2048).clear } ! 2, LFSaw.ar([90, 170])))',
  ],
  [
    'more signals than scsynth has wires',
    () => ar.Ringz({ in: saw(upTo(200)), freq: upTo(200).map((n) => 50 * n), decaytime: 0.01 }).splay(),
    '(1..200).collect { |n| Pan2.ar(Ringz.ar(LFSaw.ar(n), 50 * n, 0.01), n - 1 * 2 / 199 - 1, 200 ** -0.5) }.sum',
  ],
  [
    'NTube',
    () =>
      ar.NTube({
        input: ar.Impulse({ freq: 30 }),
        lossarray: 0.9,
        karray: [0.3, -0.2],
        delaylengtharray: [0.001, 0.002, 0.0013],
      }),
    'NTube.ar(Impulse.ar(30), 0.9, `[0.3, -0.2], `[0.001, 0.002, 0.0013])',
  ],
  [
    'Dtag',
    () =>
      ar.Duty({
        dur: 0.002,
        level: dr.Dtag({ bufsize: 64, v: 2, axiom: [0, 1, 2], rules: [[1, 2], [0], [2, 1, 0]], recycle: 3 }),
      }),
    'Duty.ar(0.002, 0, Dtag(64, 2, [0, 1, 2], [[1, 2], [0], [2, 1, 0]], 3))',
  ],
  [
    'Dfsm',
    () =>
      ar.Duty({
        dur: 0.002,
        level: dr.Dfsm({
          rules: [[0], 0.1, [0, 1], 0.5, [1, 2, 0], 0.9, [0]],
          rgen: dr.Dseq({ list: [0.1, 0.9, 0.6], repeats: Infinity }),
        }),
      }),
    'Duty.ar(0.002, 0, Dfsm([[0], 0.1, [0, 1], 0.5, [1, 2, 0], 0.9, [0]], 1, Dseq([0.1, 0.9, 0.6], inf)))',
  ],
  [
    'FFTSpread',
    () => ar.K2A({ in: kr.FFTSpread({ buffer: kr.FFT({ in: ar.Saw(), size: 512 }) }) }),
    'K2A.ar(FFTSpread.kr(FFT(LocalBuf(512), Saw.ar)))',
  ],
];

/** tssynth only approximates these, so both defs are played by scsynth alone. */
export const REVERBS: typeof PAIRS = [
  [
    'JPverb',
    () =>
      ar.JPverb({
        ...{ in: saw([170, 61]), t60: 2, damp: 0.2, size: 0.6, earlyDiff: 0.5, modDepth: 0.3, modFreq: 3 },
        ...{ low: 0.9, mid: 0.7, high: 0.4, lowcut: 300, highcut: 4000 },
      }),
    'JPverb.ar(LFSaw.ar([170, 61]), 2, 0.2, 0.6, 0.5, 0.3, 3, 0.9, 0.7, 0.4, 300, 4000)',
  ],
  [
    'Greyhole',
    () =>
      ar.Greyhole({
        in: saw(),
        delayTime: 0.1,
        damp: 0.2,
        size: 0.6,
        diff: 0.5,
        feedback: 0.8,
        modDepth: 0.3,
        modFreq: 3,
      }),
    'Greyhole.ar(LFSaw.ar(170), 0.1, 0.2, 0.6, 0.5, 0.8, 0.3, 3)',
  ],
];
