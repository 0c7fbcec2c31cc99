import {
  demand,
  doneAction,
  fixed,
  gate,
  graph,
  in314,
  range,
  SYNTH,
  trigger,
  ugen,
  wired,
} from '../support/sweep/kit.ts';

const NO_NODE = -99;
const SHAPES = { step: 0, linear: 1, exponential: 2, sine: 3, welch: 4, curve: 5, squared: 6, cubed: 7, hold: 8 };

/** Each segment is a level, a time, a shape and a curvature. */
function envelope(start: number, segments: number[][], releaseNode = NO_NODE, loopNode = NO_NODE): number[] {
  return [start, segments.length, releaseNode, loopNode, ...segments.flat()];
}

const attack = [1, 0.0043, SHAPES.linear, 0];
const decay = [0.4, 0.0051, SHAPES.curve, -4];
const release = [0, 0.0047, SHAPES.sine, 0];

const line = { dur: range(0.01, 0.03, { rates: 'const kr' }), doneAction: doneAction() };

export default [
  ugen(
    'EnvGen',
    'ar kr',
    {
      gate: gate(),
      levelScale: range(0.5, 2),
      levelBias: range(-0.5, 0.5),
      timeScale: range(0.5, 1.5),
      doneAction: doneAction(),
      envelope: envelope(0.1, [attack, decay, release], 2),
    },
    {
      done: true,
      exclude: { 'scsynth reads its own output, which shares a wire with the input': /^EnvGen.ar.*(Scale|Bias):ar/ },
    },
  ),
  ...Object.entries(SHAPES).map(([name, shape]) =>
    graph('EnvGen', `${name} segments`, (t) => {
      const segments = [0.9, 0.3, 0.6].map((level) => [level, 0.0113, shape, 3]);
      for (const rate of ['ar', 'kr'] as const)
        t.observe(t.one('EnvGen', rate, [1, 1, 0, 1, 0, ...envelope(0.1, segments)]));
    }),
  ),
  graph('EnvGen', 'a loop, then a forced release', (t) => {
    const looping = envelope(0, [attack, decay, release], 2, 0);
    t.observe(t.one('EnvGen', 'ar', [t.control('gate', 1), 1, 0, 1, 2, ...looping]));
    t.observeRunning();
    t.at(1300, ['/n_set', SYNTH, 'gate', -1.008]);
  }),
  graph(
    'EnvGen',
    'lags of controls settle, and wake again',
    (t) => {
      const [x, time] = [t.control('x', 0.2), t.control('time', 0.005)];
      const change = t.one('HPZ1', 'kr', [x]);
      const size = t.one('UnaryOpUGen', 'kr', [change], { specialIndex: 5 });
      const trigger = t.one('BinaryOpUGen', 'kr', [size, t.one('Impulse', 'kr', [0, 0])]);
      const slide = t.one('EnvGen', 'kr', [trigger, 1, 0, 1, 0, x, 1, -99, -99, x, time, 1, 0]);
      t.observe(t.one('MulAdd', 'kr', [slide, 2, 1]));
      t.observe(t.one('Done', 'kr', [slide]));
      t.observe(t.one('Lag2', 'kr', [t.control('y', 1), time]));
      t.observe(t.one('VarLag', 'kr', [t.control('z', 1), time, 0.5]));
      t.observe(t.one('BPZ2', 'kr', [t.control('w', 1)]));
      const gate = t.control('gate', 0);
      t.observe(t.one('EnvGen', 'kr', [gate, 1, 0, 1, 0, ...envelope(0, [attack, decay, release], 2)]));
      // Each is set alone, so that no other keeps it awake.
      for (const [turn, name] of ['x', 'y', 'z', 'w', 'gate', 'x'].entries())
        t.at(4096 * (turn + 1), ['/n_set', SYNTH, name, 3 + turn]);
      t.at(4096 * 7, ['/n_set', SYNTH, 'gate', 0]);
      t.at(4096 * 8, ['/c_set', 40, -2], ['/n_map', SYNTH, 'y', 40]);
      t.at(4096 * 9, ['/c_set', 40, 5]);
    },
    { frames: 4096 * 10 },
  ),
  ugen('Line', 'ar kr', { start: fixed(-0.3), end: fixed(0.8, -0.3), ...line }, { done: true }),
  ugen(
    'XLine',
    'ar kr',
    { start: fixed(0.02, 0, -1), end: fixed(0.8, 0), ...line },
    { done: true, exclude: { 'scsynth overwrites memory': /dur=-/ } },
  ),
  ugen(
    'Linen',
    'kr',
    {
      gate: gate(),
      attackTime: range(0.005, 0.02),
      susLevel: range(0.5, 1),
      releaseTime: range(0.005, 0.02),
      doneAction: doneAction(),
    },
    { done: true },
  ),
  ugen(
    'IEnvGen',
    'ar kr',
    {
      index: range(-0.5, 9),
      offset: fixed(0, 0.3),
      envelope: [
        0.1,
        9,
        8.5,
        ...Object.values(SHAPES).flatMap((shape) => [shape === 0 ? 0.5 : 1, shape, -3.5, 0.2 + (shape % 3) / 3]),
      ],
    },
    {
      exclude: {
        'it starts with NaN in a hold': (label, settings) => in314(label, settings) && /index:(kr|set)/.test(label),
      },
    },
  ),
  ugen(
    'DemandEnvGen',
    'ar kr',
    {
      level: wired((t) => t.one('Dseq', 'dr', [3, 0.2, 0.9, 0.4, 0.7, 0.1])),
      dur: demand(0.002, 0.006),
      shape: wired((t) => t.one('Dseq', 'dr', [Infinity, 1, 2, 3, 4, 5, 6, 7, 0])),
      curve: fixed(-3, 0),
      gate: fixed(1, 0.5, 0),
      reset: trigger({ first: 21, every: 40, rates: 'const kr' }),
      ...{ levelScale: fixed(1.5), levelBias: fixed(0.1), timeScale: fixed(1, 0.5), doneAction: doneAction() },
    },
    {
      exclude: {
        'scsynth takes the cube root of a level that overshot zero, and gives NaN': /kr dur:(kr reset:kr|set)/,
      },
    },
  ),
  graph('DemandEnvGen', 'an audio-rate gate and reset', (t) => {
    const [levels, shapes] = [t.one('Dwhite', 'dr', [Infinity, 0.1, 1]), t.one('Diwhite', 'dr', [Infinity, 1, 5])];
    const [open, restart] = [t.one('LFPulse', 'ar', [70, 0, 0.8]), t.one('Impulse', 'ar', [55, 0])];
    t.observe(
      t.one('DemandEnvGen', 'ar', [
        levels,
        0.003,
        shapes,
        t.one('Dwhite', 'dr', [Infinity, -4, 4]),
        open,
        restart,
        1,
        0,
        1,
        0,
      ]),
    );
  }),
];
