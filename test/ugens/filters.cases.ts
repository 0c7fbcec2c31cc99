import { fixed, freq, in314, range, signal, ugen } from '../support/sweep/kit.ts';
import type { Settings } from '../support/sweep/trial.ts';

const each = (names: string, rates: string, inputs: object, options = {}) =>
  names.split(' ').map((name) => ugen(name, rates, { in: signal(), ...inputs }, options));

const seconds = () => range(0.002, 0.05);
const rq = () => range(0.1, 1.5);
const db = () => range(-12, 9);
const gain = () => range(-0.8, 0.9);

const partials = (count: number) =>
  Array.from({ length: count }, (_, index) => [
    93 + 171.3 * index,
    1 / (1 + index),
    index === 2 ? 0 : 0.4 / (1 + index),
  ]).flat();

export default [
  ...each('Lag Lag2 Lag3', 'ar kr', { lagTime: seconds() }),
  ...each(
    'Ramp',
    'ar kr',
    { lagTime: seconds() },
    {
      exclude: {
        'scsynth reads past its input when a line ends with the block': (label: string, { blockSize }: Settings) =>
          label.startsWith('Ramp.ar') && (blockSize === 64 ? /lagTime=/ : /lagTime(=|:kr|:ar|:set)/).test(label),
        'scsynth reads its own output': (label: string, { blockSize }: Settings) =>
          label.startsWith('Ramp.ar') && blockSize === 1,
      },
    },
  ),
  ...each('LagUD Lag2UD Lag3UD', 'ar kr', { lagTimeU: seconds(), lagTimeD: seconds() }),
  ugen('VarLag', 'ar kr', { in: range(-1, 1), time: range(0.001, 0.008), start: range(-1, 1, { rates: 'const kr' }) }),
  ...each('Slew', 'ar kr', { up: range(50, 4000), dn: range(50, 4000) }),

  ...each('OnePole OneZero Integrator LeakDC', 'ar kr', { coef: range(-0.9, 0.9, { edges: [1] }) }),
  ...each('Decay', 'ar kr', { decayTime: seconds() }),
  ...each('Decay2', 'ar kr', { attackTime: range(0.001, 0.01), decayTime: seconds() }),
  ...each('FOS', 'ar kr', { a0: gain(), a1: gain(), b1: gain() }),
  ...each('LPZ1 HPZ1 LPZ2 HPZ2 BPZ2 BRZ2 Slope', 'ar kr', {}),
  ...each('Delay1 Delay2', 'ar kr', {}, { exclude: { 'it reads stray memory for the inputs that it added': in314 } }),

  ...each('LPF HPF', 'ar kr', { freq: freq() }),
  ...each('RLPF RHPF BPF BRF Resonz', 'ar kr', { freq: freq(), rq: rq() }),
  ...each('MidEQ', 'ar kr', { freq: freq(), rq: rq(), db: db() }),
  ...each('TwoPole TwoZero APF', 'ar kr', { freq: freq(), radius: range(0.2, 0.7) }),
  ...each('Ringz', 'ar kr', { freq: freq(), decaytime: seconds() }),
  ...each('Formlet', 'ar kr', { freq: freq(), attacktime: range(0.001, 0.01), decaytime: seconds() }),
  ...[1, 2, 3, 4, 7, 22].map((count) =>
    ugen(
      'Klank',
      'ar',
      {
        input: signal(),
        freqscale: fixed(1.3, 0, -1),
        freqoffset: fixed(17),
        decayscale: range(0.5, 2, { rates: 'const kr' }),
        specs: partials(count),
      },
      { as: `${count} partials` },
    ),
  ),

  ...each(
    'SOS',
    'ar kr',
    { a0: gain(), a1: gain(), a2: gain(), b1: range(-0.5, 0.5), b2: range(-0.4, 0.4) },
    {
      exclude: {
        'scsynth never moves the coefficients in blocks of two': (label: string, { blockSize }: Settings) =>
          blockSize === 2 && /^SOS.ar .*\d:(kr|ar|set)/.test(label),
      },
    },
  ),
  ...each('BLowPass BHiPass BAllPass BBandPass BBandStop', 'ar', { freq: freq(), width: rq() }),
  ...each('BPeakEQ BLowShelf BHiShelf', 'ar', { freq: freq(), width: range(0.6, 1.5), db: db() }),

  ugen(
    'Median',
    'ar kr',
    { length: fixed(5, 1, 2, 3, 8, 31, 50, 0), in: signal() },
    { exclude: { 'scsynth crashes': /length=0/ } },
  ),
  ...each('MoogFF', 'ar kr', { freq: freq(), gain: range(0.5, 3.5, { edges: [5] }), reset: range(-1, 0.3) }),
  ...each('Hilbert', 'ar', {}, { outputs: 2 }),
  ...each('FreqShift', 'ar', { freq: freq(), phase: range(-3, 3) }),
];
