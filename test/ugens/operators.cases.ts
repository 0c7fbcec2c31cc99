import { BINARY_OPERATORS, UNARY_OPERATORS } from '../../src/ugens/supercollider/operators/index.ts';
import {
  type Case,
  fixed,
  freq,
  graph,
  type InputKind,
  integer,
  range,
  signal,
  type TableOptions,
  trigger,
  ugen,
} from '../support/sweep/kit.ts';

const OWN = { rates: 'own' };
const FRAMES = 1024;

/** Offers the sources that sclang can wire to an operator of each rate. */
function operand(kind: InputKind, position: 0 | 1): InputKind {
  const sources = { ar: ['ar', 'kr', 'const'], kr: ['kr', 'const'], ir: ['const'], dr: ['dr', 'const', 'kr'] } as const;
  return { ...kind, sources: (rate) => (rate === 'dr' && position === 0 ? ['dr'] : sources[rate]) };
}

const UNARY_RANGES: Record<string, [number, number]> = {
  midicps: [-20, 130],
  cpsmidi: [10, 9000],
  cpsoct: [10, 9000],
  dbamp: [-90, 20],
  asin: [-1.1, 1.1],
  acos: [-1.1, 1.1],
  sin: [-20, 20],
  cos: [-20, 20],
  bitNot: [-20, 20],
  reciprocal: [0.1, 3],
};

function unary(name: string, specialIndex: number): Case {
  const [low, high] = UNARY_RANGES[name] ?? (/Window|ramp|scurve|coin/.test(name) ? [-0.3, 1.3] : [-3, 4]);
  const a = range(low, high, { rates: 'own', edges: [1] });
  return ugen('UnaryOpUGen', 'ar kr ir dr', { a }, { as: name, specialIndex, frames: FRAMES });
}

function binaryOperands(name: string): InputKind[] {
  if (/^(bit|lcm|gcd|.*Shift)/.test(name)) return [range(-40, 60), range(-3, 13)];
  if (/^(eq|ne|le|ge)$/.test(name)) return [integer(0, 2, { typical: 1 }), integer(0, 2, { typical: 1 })];
  return [range(-3, 4), range(0.2, 2, { edges: [1] })];
}

function binary(name: string, specialIndex: number): Case {
  const [a, b] = binaryOperands(name);
  const options: TableOptions = {
    as: name,
    specialIndex,
    frames: FRAMES,
    exclude: {
      'sclang gives an operator the rate of its fastest operand': (label) => /\.ar /.test(label) && !/:ar/.test(label),
      'scsynth writes only the first sample of a block while the divisor rests': /idiv\)\.ar a:ar b:(kr|set)/,
    },
  };
  return ugen('BinaryOpUGen', 'ar kr ir dr', { a: operand(a, 0), b: operand(b, 1) }, options);
}

const limits = { in: signal({ low: -3, high: 3 }), lo: range(-1, 0.2), hi: range(0.3, 1) };
const term = (rates: string) => range(-1, 1, { rates });

export default [
  ...UNARY_OPERATORS.map(unary),
  ...BINARY_OPERATORS.map(binary),
  ugen('MulAdd', 'ar kr ir', { in: signal(), mul: range(-1, 2, { edges: [1] }), add: range(-1, 1) }),
  ugen('Sum3', 'ar kr ir', { in0: signal(), in1: term('ar'), in2: term('ar kr const') }),
  ugen('Sum3', 'ar', { in0: signal(), in1: term('kr'), in2: term('kr const') }, { as: 'slow terms' }),
  ugen('Sum4', 'ar kr ir', { in0: signal(), in1: term('ar'), in2: term('ar'), in3: term('ar kr const') }),
  ugen('Sum4', 'ar', { in0: signal(), in1: term('kr'), in2: term('kr'), in3: term('kr const') }, { as: 'slow terms' }),
  ugen('K2A', 'ar', { in: range(-1, 1) }),
  ugen('A2K', 'kr', { in: signal({ rates: 'ar' }) }),
  ugen(
    'T2A',
    'ar',
    { in: trigger({ rates: 'kr' }), offset: fixed(0, 1, 17) },
    {
      noInitial: 'scsynth compares with a level that it has not set',
      exclude: {
        'scsynth writes past the block': (label, { blockSize }) => Number(/offset=(\d+)/.exec(label)?.[1]) >= blockSize,
      },
    },
  ),
  ugen('T2K', 'kr', { in: trigger({ rates: 'ar' }) }),
  ugen('DC', 'ar kr', { in: range(-1, 1, { rates: 'const kr' }) }),
  ugen('Clip', 'ar kr ir', limits, {
    exclude: {
      'without SIMD, scsynth reads a whole block from a slow lower limit': (label, { blockSize }) =>
        blockSize > 1 && blockSize % 16 !== 0 && /\.ar .*lo:(const|kr) hi:ar/.test(label),
    },
  }),
  ugen('Wrap', 'ar kr ir', limits),
  ugen('Fold', 'ar kr ir', limits),
  ugen('ModDif', 'ar kr ir', { x: signal({ low: -3, high: 3 }), y: range(-1, 1), mod: range(0.3, 2) }),
  ugen('InRange', 'ar kr ir', { ...limits, in: signal() }),
  ugen('InRect', 'ar kr', {
    x: signal(),
    y: signal(),
    left: range(-1, -0.2),
    top: range(-1, -0.2),
    right: range(0.2, 1),
    bottom: range(0.2, 1),
  }),
  ugen(
    'LinExp',
    'ar kr ir',
    { in: signal(), srclo: range(-2, -1), srchi: range(1, 2), dstlo: range(0.1, 1), dsthi: range(2, 30) },
    {
      exclude: {
        'scsynth reads a whole block from both limits of a range if one is at audio rate': (label) =>
          /\.ar /.test(label) &&
          ['src', 'dst'].some((side) => label.match(new RegExp(`${side}..:ar`, 'g'))?.length === 1),
      },
    },
  ),
  ugen('AmpComp', 'ar kr ir', { freq: freq(200, 3000, OWN), root: fixed(261, 0, -50), exp: fixed(0.3333, 0, -1) }),
  ugen(
    'AmpComp',
    'ar kr',
    { freq: freq(200, 3000, OWN), root: range(100, 400, { rates: 'kr ar' }), exp: range(0.2, 1, { rates: 'kr ar' }) },
    { as: 'moving', noInitial: 'scsynth uses factors that it has not set' },
  ),
  ugen('AmpCompA', 'ar kr ir', {
    freq: range(30, 15000, OWN),
    root: range(0, 300),
    minAmp: range(0.1, 0.4),
    rootAmp: range(0.5, 1),
  }),
  graph('BinaryOpUGen', 'a gain that rests at zero silences infinity', (t) => {
    const wild = t.audioIn((frame) => (frame > 600 && frame < 900 ? Infinity : 0.5));
    const gain = t.controlIn((tick) => (tick < 4 || tick > 20 ? 0.7 : 0));
    t.observe(t.one('BinaryOpUGen', 'ar', [wild, gain], { specialIndex: BINARY_OPERATORS.indexOf('mul') }));
    t.observe(t.one('MulAdd', 'ar', [wild, gain, 0.1]));
  }),
];
