import type { GraphBuilder, Input } from '../../src/core/synthdef/graph.ts';
import type { RateName } from '../../src/core/synthdef/types.ts';
import {
  fixed,
  graph,
  jumps,
  range,
  SPARE_BUS,
  SYNTH,
  scaled,
  sound,
  type TrialBuilder,
  ugen,
} from '../support/sweep/kit.ts';

const RATES = ['ar', 'kr'] as const;
const BEYOND = 1e6;
const OTHER = 2000;

const write = (g: GraphBuilder, name: string, rate: RateName, inputs: Input[]) =>
  g.add(name, rate, inputs, { outputs: 0 });
const observeAll = (t: TrialBuilder, wires: Input[]) => wires.forEach((wire) => void t.observe(wire));

function source(t: TrialBuilder, rate: RateName, lane: number) {
  return rate === 'ar' ? t.audioIn(scaled(sound(lane, 40 + 9 * lane), -1, 1)) : t.controlIn(scaled(jumps(lane), -1, 1));
}

/** Visits two neighbouring buses, a negative one and one past the last. */
const wanderingBus = (t: TrialBuilder) =>
  t.controlIn((tick) => [SPARE_BUS, SPARE_BUS + 1, -1, BEYOND][Math.floor(tick / 5) % 4]);

/** Starts a synth that writes two audio buses, first after the trial's synth, then before it, then no more. */
export function addWriter(t: TrialBuilder) {
  t.define('writer', (g) => write(g, 'Out', 'ar', [SPARE_BUS, ...[0, 1].flatMap(() => g.add('WhiteNoise', 'ar'))]));
  t.at(128, ['/s_new', 'writer', OTHER, 1, 0]);
  t.at(512, ['/n_before', OTHER, SYNTH]);
  t.at(1024, ['/n_after', OTHER, SYNTH]);
  t.at(1536, ['/n_free', OTHER]);
}

function setAndMap(t: TrialBuilder) {
  t.at(128, ['/n_set', SYNTH, 'x', 0.9]);
  t.at(320, ['/n_set', SYNTH, 1, -0.4], ['/c_set', SPARE_BUS, 0.3]);
  t.at(640, ['/n_map', SYNTH, 'x', SPARE_BUS]);
  t.at(896, ['/c_set', SPARE_BUS, -0.8]);
  t.at(1280, ['/n_map', SYNTH, 'x', -1]);
  t.at(1600, ['/n_set', SYNTH, 'x', 0.1]);
}

const controls = (name: string, rate: Parameters<GraphBuilder['controls']>[2], lag?: number) =>
  graph(name, `set and mapped, at ${rate}`, (t) => {
    observeAll(t, t.controls('x', [0.5, 0.25], rate, lag));
    t.observe(t.control('after', 0.7));
    setAndMap(t);
  });

const writers = (name: string, settings: (t: TrialBuilder) => Input[] = () => []) =>
  RATES.map((rate) =>
    graph(name, `over one written bus and one stale, at ${rate}`, (t) => {
      write(t, 'Out', rate, [SPARE_BUS, source(t, rate, 0)]);
      write(t, name, rate, [wanderingBus(t), ...settings(t), source(t, rate, 1), source(t, rate, 2)]);
      observeAll(t, t.add('In', rate, [SPARE_BUS], { outputs: 3 }));
    }),
  );

const device = { minval: range(0.2, 1), maxval: range(2, 3) };
const lag = range(0.005, 0.05);

export default [
  controls('Control', 'kr'),
  controls('Control', 'ir'),
  controls('TrigControl', 'tr'),
  controls('LagControl', 'kr', 0.01),
  controls('AudioControl', 'ar'),
  graph('AudioControl', 'mapped to audio buses', (t) => {
    observeAll(t, t.controls('x', [0.5, 0.25, 0.1], 'ar'));
    addWriter(t);
    t.at(64, ['/n_mapan', SYNTH, 'x', SPARE_BUS, 2]);
    t.at(1792, ['/n_set', SYNTH, 'x', 0.3]);
  }),

  ...writers('Out'),
  ...writers('ReplaceOut'),
  ...writers('XOut', (t) => [t.controlIn((tick) => [0.3, 0, 1, 0.8][Math.floor(tick / 3) % 4])]),
  ...[0, 1, 37].map((start) =>
    graph('OffsetOut', `from frame ${start} until it is freed`, (t) => {
      const bus = t.outputBus(2);
      t.startAt(start);
      write(t, 'OffsetOut', 'ar', [bus, source(t, 'ar', 0), source(t, 'ar', 1)]);
      write(t, 'OffsetOut', 'ar', [bus, source(t, 'ar', 2)]);
      t.at(1024, ['/n_free', SYNTH]);
    }),
  ),
  graph('OffsetOut', 'in a synth that frees itself', (t) => {
    t.startAt(37);
    write(t, 'OffsetOut', 'ar', [t.outputBus(), t.one('Line', 'ar', [1, 0.5, 0.01, 2])]);
  }),

  ...RATES.map((rate) =>
    graph('In', `from a moving bus, at ${rate}`, (t) => {
      write(t, 'Out', rate, [SPARE_BUS, source(t, rate, 0), source(t, rate, 1)]);
      observeAll(t, t.add('In', rate, [wanderingBus(t)], { outputs: 2 }));
    }),
  ),
  graph('InFeedback', 'from a writer that changes sides', (t) => {
    observeAll(t, t.add('InFeedback', 'ar', [SPARE_BUS], { outputs: 2 }));
    t.observe(t.one('InFeedback', 'ar', [wanderingBus(t)]));
    addWriter(t);
  }),
  graph('InTrig', 'from buses that are set now and then', (t) => {
    observeAll(t, t.add('InTrig', 'kr', [SPARE_BUS], { outputs: 2 }));
    t.at(0, ['/c_set', SPARE_BUS, 0.2]);
    t.at(320, ['/c_set', SPARE_BUS + 1, 0.5]);
    t.at(640, ['/c_set', SPARE_BUS, 0.7, SPARE_BUS + 1, 0.5]);
  }),
  graph('LagIn', 'from a moving bus', (t) => {
    t.at(0, ['/c_set', SPARE_BUS, 0.2, SPARE_BUS + 1, 0.9, SPARE_BUS + 2, -0.5]);
    for (const seconds of [0.01, 0]) observeAll(t, t.add('LagIn', 'kr', [wanderingBus(t), seconds], { outputs: 2 }));
  }),
  graph('SharedOut', 'reaches no bus', (t) => {
    t.at(0, ['/c_set', 5, 0.5]);
    write(t, 'SharedOut', 'kr', [5, 0.9]);
    t.observe(t.one('In', 'kr', [5]));
  }),
  graph('SharedIn', 'reads no bus', (t) => {
    t.at(0, ['/c_set', 5, 0.5]);
    t.observe(t.one('Sum3', 'kr', [t.one('SharedIn', 'kr', [5]), 0.1, 0.2]));
  }),

  ...RATES.flatMap((rate) => [
    graph('LocalIn', `in a loop that is paused for a while, at ${rate}`, (t) => {
      const [a, b] = t.add('LocalIn', rate, [0.25, -0.5], { outputs: 2 });
      observeAll(t, [a, b, t.one('LocalIn', rate, [0.7])]);
      write(t, 'LocalOut', rate, [t.one('MulAdd', rate, [b, 0.6, source(t, rate, 0)]), a]);
      t.at(640, ['/n_run', SYNTH, 0]);
      t.at(896, ['/n_run', SYNTH, 1]);
    }),
    graph('LocalOut', `before and after the reader, and too wide, at ${rate}`, (t) => {
      write(t, 'LocalOut', rate, [source(t, rate, 0)]);
      write(t, 'LocalOut', rate, [source(t, rate, 1)]);
      write(t, 'LocalOut', rate, [source(t, rate, 2), source(t, rate, 3)]);
      const heard = t.one('LocalIn', rate, [0.25]);
      write(t, 'LocalOut', rate, [heard]);
      t.observe(heard);
    }),
  ]),

  ...['MouseX', 'MouseY'].map((name) => ugen(name, 'kr', { ...device, warp: fixed(0, 1), lag })),
  ugen('MouseButton', 'kr', { ...device, lag }),
  ugen('KeyState', 'kr', { keycode: fixed(38, -1, 1000), ...device, lag }),
];
