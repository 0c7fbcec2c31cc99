import type { Input, Wire } from '../../src/core/synthdef/graph.ts';
import {
  analyse,
  buffer,
  chain,
  fixed,
  gate,
  graph,
  range,
  scaled,
  signal,
  sound,
  type TableOptions,
  type TrialBuilder,
  trigger,
  ugen,
} from '../support/sweep/kit.ts';

const pv = (name: string, inputs = {}, options: TableOptions = {}) =>
  ugen(name, 'kr', { chain: chain(), ...inputs }, { outputs: 'chain', ...options });
const pv2 = (name: string, inputs = {}, options: TableOptions = {}) => pv(name, { other: chain(), ...inputs }, options);
const control = (low: number, high: number, ...edges: number[]) => range(low, high, { rates: 'const kr', edges });
const hear = (t: TrialBuilder, frames: Input) => t.observe(t.one('IFFT', 'ar', [frames, 0, 0]), undefined, false);
const UNSET = 'scsynth leaves the first sample unset when the sizes are wrong';
const ORDER_OF_SUMS = "whether infinite bins give NaN or infinity depends on the order of the FFT's sums";

/** The spectrum is heard after a change that moves bins, so a wrong order or sign of bins shows. */
const atSize = (size: number) =>
  graph(
    'FFT',
    `of ${size} points`,
    (t) => hear(t, t.one('PV_BinShift', 'kr', [t.one('PV_PhaseShift90', 'kr', [analyse(t, size)]), 1, 1, 0])),
    {
      frames: Math.max(2048, 1.25 * size),
      recorded: size >= 64 && size <= 8192,
      exclude: { 'scsynth reads an unset buffer number': (_, { blockSize }) => size < blockSize },
    },
  );

/** Turns bins `from` to `to` of a 128-point spectrum upside down, so that some are read after they were written. */
const repacked = (from: number, to: number, zeroOthers: number) =>
  graph('PackFFT', `bins ${from} to ${to}, zeroothers ${zeroOthers}`, (t) => {
    const frames = t.one('PV_MagAbove', 'kr', [analyse(t, 128), 0.1]);
    const measure = (bin: number, which: number): Wire => t.one('Unpack1FFT', 'dr', [frames, 128, bin, which]);
    const values = Array.from({ length: to - from + 1 }, (_, i) => [measure(to - i, 0), measure(from + i, 1)]).flat();
    hear(t, t.one('PackFFT', 'kr', [frames, 128, from, to, zeroOthers, values.length, ...values]));
  });

const comb = { numTeeth: control(2, 20, 300), phase: control(0, 1), width: control(0.2, 0.8) };
const moves = { stretch: control(0.4, 2, 1e9, Infinity), shift: control(-9, 20, -1.5, -1e7, NaN) };
const retrigger = trigger({ rates: 'kr const' });

export default [
  ugen(
    'FFT',
    'kr',
    {
      buffer: buffer({ frames: 256, data: [], rates: 'const' }),
      in: signal({ rates: 'ar' }),
      hop: fixed(0.5, 0.25, 1, 0, 0.8, 3),
      wintype: fixed(0, -1, 1, 5),
      active: gate({ rates: 'const kr' }),
      winsize: fixed(0, 128, 100, 512),
    },
    { outputs: 'chain', exclude: { [UNSET]: /buffer=99|winsize=100/ } },
  ),
  ...[16, 32, 64, 128, 512, 1024, 2048, 8192, 65536].map(atSize),
  graph(
    'FFT',
    'of a control signal',
    (t) => {
      const frames = t.one('FFT', 'kr', [
        t.buffer({ frames: 128, data: [] }),
        t.controlIn(scaled(sound(0, 9.1), -1, 1)),
        0.5,
        1,
        1,
        0,
      ]);
      t.observe(t.one('IFFT', 'kr', [frames, -1, 0]));
    },
    { frames: 16384 },
  ),
  ugen(
    'FFTTrigger',
    'kr',
    { buffer: buffer({ frames: 256, rates: 'const' }), hop: fixed(0.5, 1, 0.8, 0, -1), polar: fixed(0, 1) },
    { outputs: 'chain', exclude: { [UNSET]: /buffer=99/ } },
  ),
  ugen('Unpack1FFT', 'dr', { chain: chain(), bufsize: 256, binindex: fixed(12, 0, 128), whichmeasure: fixed(0, 1) }),
  graph('PV_MagSmear', 'of a buffer of an odd size', (t) => {
    const number = t.buffer({ frames: 75 });
    const frames = t.one('PV_MagSmear', 'kr', [t.one('FFTTrigger', 'kr', [number, 8, 0]), 2]);
    t.observe(t.one('PV_Conj', 'kr', [frames]));
    t.observeBuffer(number, { frames: 75 });
  }),
  graph('IFFT', 'falls silent after its last frame', (t) => {
    const active = t.control('active', 1);
    hear(t, t.one('FFT', 'kr', [t.buffer({ frames: 256, data: [] }), t.audioIn(sound(0, 31)), 0.25, 0, active, 0]));
    t.at(640, ['/n_set', 0, 'active', 0]);
    t.at(1600, ['/n_set', 0, 'active', 1]);
  }),
  repacked(0, 64, 0),
  repacked(3, 20, 1),
  repacked(5, 64, 0),
  graph('PackFFT', 'of control signals', (t) => {
    const frames = t.one('FFTTrigger', 'kr', [t.buffer({ frames: 256, data: [] }), 0.5, 0]);
    const values = [0, 1, 2, 3, 4, 5].map((lane) => t.controlIn(scaled(sound(lane, 7 + lane), 0, 30)));
    hear(t, t.one('PackFFT', 'kr', [frames, 256, 4, 6, 1, values.length, ...values]));
  }),
  graph('PV_MagNoise', 'of a polar spectrum', (t) =>
    hear(t, t.one('PV_MagNoise', 'kr', [t.one('PV_MagSquared', 'kr', [analyse(t)])])),
  ),
  graph('PV_Add', 'of spectra of two sizes', (t) =>
    hear(t, t.one('PV_Add', 'kr', [analyse(t, 256), analyse(t, 128, 1)])),
  ),
  ugen(
    'IFFT',
    'ar kr',
    { chain: chain(), wintype: fixed(0, -1, 1), winsize: fixed(0, 128, 100) },
    { exclude: { [UNSET]: /winsize=100/ } },
  ),

  ...['PV_MagAbove', 'PV_MagBelow', 'PV_MagClip', 'PV_LocalMax'].map((name) =>
    pv(name, { threshold: control(0.5, 4) }),
  ),
  ...['PV_MagSquared', 'PV_MagNoise', 'PV_PhaseShift90', 'PV_PhaseShift270', 'PV_Conj'].map((name) => pv(name)),
  pv('PV_MagFreeze', { freeze: gate({ rates: 'kr const' }) }),
  pv('PV_MagSmear', { bins: control(1, 12, 32, 33, 1000, 1e12) }),
  pv('PV_BinShift', { ...moves, interp: 0 }),
  pv('PV_BinShift', { ...moves, interp: 1 }, { as: 'interpolating' }),
  pv('PV_MagShift', { ...moves }),
  pv('PV_PhaseShift', { shift: control(-3, 7), integrate: fixed(0, 0.5, 1) }),
  pv('PV_ConformalMap', { areal: control(0.01, 0.1), aimag: control(-0.1, 0.05) }),

  ...['PV_Add', 'PV_Mul', 'PV_Div', 'PV_MagMul', 'PV_CopyPhase', 'PV_Max', 'PV_Min', 'PV_Copy'].map((name) =>
    pv2(name),
  ),
  pv2('PV_MagDiv', { zeroed: control(0.1, 2) }, { exclude: { [ORDER_OF_SUMS]: /zeroed(:kr)?=0$/ } }),

  pv('PV_BrickWall', { wipe: control(-0.9, 0.6, 1, -1, 2) }),
  pv2('PV_BinWipe', { wipe: control(-0.9, 0.6, 1, -1, 2) }),
  pv('PV_RectComb', comb),
  pv2('PV_RectComb2', comb),
  pv('PV_RandComb', { wipe: control(0.1, 0.9, 1), trig: retrigger }),
  pv2('PV_RandWipe', { wipe: control(0.1, 0.9, 1), trig: retrigger }),
  pv('PV_Diffuser', { trig: gate({ rates: 'kr const', edges: [0.4] }) }),
  pv(
    'PV_BinScramble',
    { wipe: control(0.1, 0.9, 2), width: control(0.05, 0.5), trig: retrigger },
    { exclude: { 'scsynth reads outside the spectrum': /width(:kr)?=-/ } },
  ),
  // Where PV_MagDiv divides by zero, the same samples must still be bad, and the others equal.
  pv2(
    'PV_MagDiv',
    { zeroed: control(0.1, 2) },
    {
      as: 'sanitized',
      observe: (t, [frames]) =>
        t.observe(t.one('Sanitize', 'ar', [t.one('IFFT', 'ar', [frames, 0, 0]), 0.001]), 'out', false),
    },
  ),
];
