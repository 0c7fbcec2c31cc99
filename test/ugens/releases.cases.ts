// What scsynth 3.14 changed. Each graph is recorded with both releases, and has to sound different in them.
import { UNARY_OPERATORS } from '../../src/ugens/supercollider/operators/index.ts';
import {
  type CaseOptions,
  graph,
  in313,
  jumps,
  pulses,
  SPARE_BUS,
  SYNTH,
  scaled,
  sound,
  type TrialBuilder,
} from '../support/sweep/kit.ts';
import { addWriter } from './io.cases.ts';

type Rate = 'ar' | 'kr';
type Inputs = (t: TrialBuilder, rate: Rate) => Parameters<TrialBuilder['one']>[2];

const feed = (t: TrialBuilder, rate: Rate, steps: (step: number) => number) =>
  rate === 'ar' ? t.audioIn(steps) : t.controlIn(steps);

/** It is already high when the constructor reads it. */
const earlyTrigger = (t: TrialBuilder, rate: Rate) =>
  t.one('LFPulse', rate, [rate === 'ar' ? 410 : 130, 0, rate === 'ar' ? 0.004 : 0.1]);

/** High for the constructors, and then low: it reads a bus that nothing has written until the first block. */
const constructorsTrigger = (t: TrialBuilder, rate: Rate) => {
  const bus = t.outputBus();
  t.add('Out', rate, [bus, t.one('DC', rate, [1])], { outputs: 0 });
  return t.one('MulAdd', rate, [t.one('In', rate, [bus]), -1, 1]);
};

const atBothRates = (name: string, title: string, inputs: Inputs, options?: CaseOptions) =>
  graph(
    name,
    title,
    (t) => {
      for (const rate of ['ar', 'kr'] as const) t.observe(t.one(name, rate, inputs(t, rate)), rate);
    },
    options,
  );

const each = (names: string, title: string, inputs: Inputs) =>
  names.split(' ').map((name) => atBothRates(name, title, inputs));

const newInputs = { exclude: { '3.13 ignores these inputs': in313 } };
const straysIn313 = { exclude: { '3.13 reaches stray memory': in313 } };

/** Stages that last no whole number of samples or of blocks; the second is under two blocks, and the third under a sample. */
const stages = (shape: number) =>
  [0.0071, 0.0021, 0.00001, 0.0093].flatMap((time, stage) => [0.9 - 0.2 * stage + (stage % 2), time, shape, -3]);
const envelope = (shape: number, doneAction = 0, releaseNode = -99, loopNode = -99) => [
  ...[1.5, 0.1, 1, doneAction, 0.2, 4, releaseNode, loopNode],
  ...stages(shape),
];

const gverb = (
  title: string,
  roomsize: number,
  maxroomsize: number,
  changes: [string, number][] = [],
  options?: CaseOptions,
) =>
  graph(
    'GVerb',
    title,
    (t) => {
      const [size, time] = [t.control('size', roomsize), t.control('time', 2)];
      const inputs = [t.audioIn(sound(0, 83.7)), size, time, 0.4, 0.6, 15, 0.5, 0.7, 0.5, maxroomsize];
      for (const wire of t.add('GVerb', 'ar', inputs, { outputs: 2 })) t.observe(wire);
      for (const [turn, change] of changes.entries()) t.at(1024 * (turn + 1), ['/n_set', SYNTH, ...change]);
    },
    { frames: 4096, ...options },
  );

export default [
  ...each('LFSaw LFTri LFPar LFCub LFPulse VarSaw', 'starts at its phase', () => [170, 0.3, 0.4]),
  ...each('LFTri VarSaw', 'wraps its first phase', () => [170, -5.3, 0.4]),
  ...[0, 1].map((trig) =>
    atBothRates('Vibrato', `starts at its phase, with a trigger of ${trig}`, (t, rate) => [
      ...[t.one('DC', rate, [1]), 90, 0.5, 0, 0.01, 0.2, 0.2, 0.1, trig],
    ]),
  ),
  ...each('Line XLine', 'starts at its start', () => [0.1, 0.9, 0.02, 0]),
  ...each('Decay Decay2', 'hears its first sample once', (t, rate) => [t.one('DC', rate, [1]), 0.01, 0.03]),
  atBothRates('Delay1', 'starts with x1', (t, rate) => [feed(t, rate, jumps(0)), 0.7], newInputs),
  atBothRates('Delay2', 'starts with x2 and x1', (t, rate) => [feed(t, rate, jumps(0)), 0.7, -0.4], newInputs),
  atBothRates('AmpComp', 'starts from root over freq', () => [-300, -200, 0.4]),
  atBothRates('IEnvGen', 'starts at time 0 or later', () => [-1, 0, 0.2, 1, 0, 0, 1, 0, 0.9]),

  ...[0, 1, 2, 3, 4, 5, 6, 7, 8].map((shape) =>
    atBothRates('EnvGen', `keeps time in stages of shape ${shape}`, () => [1, ...envelope(shape)]),
  ),
  ...[1, 8].flatMap((shape) =>
    (['ar', 'kr'] as const).map((gateRate) =>
      atBothRates('EnvGen', `of shape ${shape} opens late and again, by a gate at ${gateRate}`, (t) => {
        const ticks = pulses(0, 3, 23, 11);
        const gate = gateRate === 'ar' ? t.audioIn((frame) => ticks(Math.floor(frame / 61))) : t.controlIn(ticks);
        return [gate, ...envelope(shape, 0, 3)];
      }),
    ),
  ),
  atBothRates('EnvGen', 'loops, and is forced to end', (t, rate) => {
    t.at(1300, ['/n_set', SYNTH, `gate ${rate}`, -1.0051]);
    return [t.control(`gate ${rate}`, 1), ...envelope(5, 0, 3, 0)];
  }),
  atBothRates('EnvGen', 'is forced to end before it has begun', (t, rate) => {
    t.at(300, ['/n_set', SYNTH, `gate ${rate}`, -1.0051]);
    return [t.control(`gate ${rate}`, 0), ...envelope(1)];
  }),
  atBothRates('EnvGen', 'has a gate that only its constructor saw open', (t, rate) => [
    constructorsTrigger(t, rate),
    ...envelope(1),
  ]),
  graph('EnvGen', 'reaches its last level before it sleeps', (t) => {
    t.observe(t.one('MulAdd', 'kr', [t.one('EnvGen', 'kr', [t.control('gate', 1), ...envelope(1)]), 2, 1]));
  }),
  graph('EnvGen', 'frees its synth', (t) => {
    t.observe(t.one('EnvGen', 'ar', [1, ...envelope(5, 2)]));
    t.observeRunning();
  }),

  ...each('Trig Trig1 TDelay', 'times a trigger at the start', (t, rate) => [earlyTrigger(t, rate), 0.004]),
  atBothRates('PulseDivider', 'passes a trigger at the start', (t, rate) => [earlyTrigger(t, rate), 2, 1]),
  atBothRates('ToggleFF', 'starts toggled', (t, rate) => [earlyTrigger(t, rate)]),
  graph(
    'ToggleFF',
    'takes a slower trigger',
    (t) => t.observe(t.one('ToggleFF', 'ar', [earlyTrigger(t, 'kr')])),
    straysIn313,
  ),
  ...each('SetResetFF PulseCount', "forgets its constructor's trigger", (t, rate) => [constructorsTrigger(t, rate), 0]),
  atBothRates('Stepper', "forgets its constructor's trigger", (t, rate) => [
    constructorsTrigger(t, rate),
    0,
    0,
    7,
    1,
    2,
  ]),
  atBothRates('Stepper', 'has crossed limits', (t, rate) => [earlyTrigger(t, rate), 0, 5, -2, 2, 1]),
  atBothRates('Gate', "forgets its constructor's trigger", (t, rate) => [
    t.one('DC', rate, [0.5]),
    constructorsTrigger(t, rate),
  ]),
  atBothRates('Schmidt', "forgets its constructor's input", (t, rate) => [constructorsTrigger(t, rate), -0.5, 0.5]),
  ...each('MostChange LeastChange', "forgets its constructor's input", (t, rate) => [
    constructorsTrigger(t, rate),
    t.one('DC', rate, [0.3]),
  ]),
  atBothRates('Timer', 'counts from its first sample', (t, rate) => [feed(t, rate, pulses(0, 3, 7, 1))]),
  atBothRates('Sweep', 'starts at zero', (t, rate) => [earlyTrigger(t, rate), 100]),
  atBothRates('Phasor', 'takes a trigger at the start', (t, rate) => [earlyTrigger(t, rate), 0.01, 0, 1, 0.5]),
  ...each('Peak PeakFollower', 'starts without a sign', (t, rate) => [t.one('DC', rate, [-0.5]), 0]),
  graph('T2A', 'passes a trigger at the start', (t) => t.observe(t.one('T2A', 'ar', [earlyTrigger(t, 'kr'), 0]))),
  graph(
    'T2A',
    'keeps its offset in the block',
    (t) => {
      for (const offset of [-3, 1000]) t.observe(t.one('T2A', 'ar', [earlyTrigger(t, 'kr'), offset]));
    },
    straysIn313,
  ),

  graph(
    'PanAz',
    'drops the sign of its width',
    (t) => {
      for (const pos of [0.3, t.audioIn(jumps(1))]) {
        for (const wire of t.add('PanAz', 'ar', [t.audioIn(sound(0, 83.7)), pos, 1, -2, 0.5], { outputs: 2 }))
          t.observe(wire);
      }
    },
    straysIn313,
  ),
  gverb('has a first line of one sample', 10, 300),
  gverb('glides its gains, with a first line that is prime', 10.08, 300, [
    ['size', 7],
    ['time', 0.5],
  ]),
  gverb('has a room of a metre at least', 1, 0.5, [['size', 3]], straysIn313),
  graph('Dibrown', 'has crossed limits', (t) => {
    const walk = t.one('Dibrown', 'dr', [Infinity, 9, 2, 3]);
    t.observe(t.one('Demand', 'kr', [t.controlIn(pulses(0, 1, 2, 1)), 0, walk]));
  }),

  graph('InFeedback', 'remembers what each channel has heard', (t) => {
    for (const channel of t.add('InFeedback', 'ar', [SPARE_BUS], { outputs: 2 })) t.observe(channel);
    addWriter(t);
  }),

  // These differ in their last bit, which a large result's fraction shows.
  ...(
    [
      ['midicps', 150, 200, 1],
      ['midiratio', 170, 220, 1],
      ['cpsmidi', 100, 900, 1024],
      ['cpsoct', 100, 900, 8192],
    ] as const
  ).map(([name, low, high, gain]) =>
    graph(
      'UnaryOpUGen',
      `${name} divides`,
      (t) => {
        const operate = (operator: string, x: ReturnType<typeof t.one>) =>
          t.one('UnaryOpUGen', 'kr', [x], { specialIndex: UNARY_OPERATORS.indexOf(operator) });
        const result = operate(name, t.controlIn(scaled(sound(0, 13.7), low, high)));
        t.observe(operate('frac', t.one('MulAdd', 'kr', [result, gain, 0])));
      },
      { frames: 8192 },
    ),
  ),
];
