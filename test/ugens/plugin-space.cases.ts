import { brief, control, modulated, plain, whole } from '../support/sweep/brief.ts';
import { buffer, fixed, signal, trigger } from '../support/sweep/kit.ts';

const angle = control(-3, 3);
const channels = (count: number) => Object.fromEntries(Array.from({ length: count }, (_, at) => [`in${at}`, signal()]));
const source = { gain: control(0.3, 1), wComp: fixed(0, 1) };

const RADIAN = Math.PI / 180;

/** A ring's pairs of speakers, with the inverse of the matrix of their directions. */
function ring(degrees: number[]): number[] {
  const pairs = degrees.flatMap((first, at) => {
    const next = (at + 1) % degrees.length;
    const [a, b] = [first * RADIAN, degrees[next] * RADIAN];
    const inverse = [Math.sin(b), -Math.cos(b), -Math.sin(a), Math.cos(a)].map((x) => x / Math.sin(b - a));
    return [at + 1, next + 1, ...inverse];
  });
  return [2, degrees.length, ...pairs];
}

/** Four speakers on the axes and one overhead. Each triplet's matrix is its own inverse. */
const DOME = [
  3,
  5,
  ...[
    [1, 1],
    [-1, 1],
    [-1, -1],
    [1, -1],
  ].flatMap(([x, y]) => {
    const matrix = [x, 0, 0, 0, y, 0, 0, 0, 1];
    return [x > 0 ? 1 : 3, y > 0 ? 2 : 4, 5, ...matrix, ...matrix];
  }),
];

const vbap = (as: string, data: number[]) =>
  brief(
    'VBAP',
    'ar',
    {
      in: signal(),
      bufnum: plain(buffer({ frames: data.length, data, rates: 'const' })),
      azimuth: control(-200, 200),
      elevation: control(-20, 70),
      spread: control(5, 85, 0),
    },
    { as, outputs: 5 },
  );

const shape = plain(buffer({ frames: 33, data: (at) => Math.sin((Math.PI * at) / 32), rates: 'const' }));
const ramp = plain(buffer({ frames: 20, data: (at) => at / 20, rates: 'const' }));
const SOUNDS = {
  Sin: { freq: control(300, 2000) },
  FM: { carfreq: control(300, 2000), modfreq: 170, index: 2 },
  Buf: { sndbuf: plain(buffer({ frames: 300, rates: 'const' })), rate: control(-1, 2), pos: 0.4, interp: whole(1, 4) },
  In: { in: signal() },
};
const WINDOWS = { '': {}, B: { envbuf: shape }, I: { envbuf1: shape, envbuf2: ramp, ifac: 0.3 } };
const PLACES = { '': {}, BF: { azimuth: angle, elevation: 0.4, rho: control(0.3, 2), wComp: 1 } };

const grains = Object.entries(SOUNDS).flatMap(([kind, sound]) =>
  Object.entries(WINDOWS).flatMap(([letter, window]) =>
    Object.entries(PLACES).map(([letters, place]) =>
      brief(
        `${kind}Grain${letter}${letters}`,
        'ar',
        {
          trigger: plain(trigger({ rates: 'ar kr', every: 3 })),
          dur: control(0.002, 0.012),
          ...sound,
          ...window,
          ...place,
        },
        { outputs: letters ? 4 : 1 },
      ),
    ),
  ),
);

export default [
  brief(
    'BFEncode1',
    'ar',
    { in: signal(), azimuth: modulated(-3, 3), elevation: modulated(-1, 1), rho: modulated(0.2, 2), ...source },
    { outputs: 4 },
  ),
  brief(
    'FMHEncode1',
    'ar',
    { in: signal(), azimuth: angle, elevation: angle, rho: control(0.2, 2), ...source },
    { outputs: 9 },
  ),
  brief(
    'BFEncode2',
    'ar',
    { in: signal(), x: control(-1, 1), y: control(-1, 1), elevation: angle, ...source },
    { outputs: 4 },
  ),
  brief(
    'FMHEncode2',
    'ar',
    { in: signal(), x: control(-1, 1), y: control(-1, 1), elevation: 0.4, gain: 0.7, wComp: 0 },
    { outputs: 9 },
  ),
  brief(
    'BFEncodeSter',
    'ar',
    { ...channels(2), azimuth: angle, width: control(0.3, 2), elevation: angle, rho: control(0.2, 2), ...source },
    { outputs: 4 },
  ),
  brief('BFDecode1', 'ar', { ...channels(4), azimuth: angle, elevation: angle, wComp: 0 }),
  brief('FMHDecode1', 'ar', { ...channels(9), azimuth: angle, elevation: angle }),
  brief('BFManipulate', 'ar', { ...channels(4), rotate: angle, tilt: angle, tumble: angle }, { outputs: 4 }),
  brief('B2Ster', 'ar', channels(3), { outputs: 2 }),
  brief(
    'PanX',
    'ar kr',
    { in: signal(), pos: control(-0.1, 1.1), level: control(0.3, 1), width: control(1.5, 4) },
    { outputs: 5 },
  ),
  vbap('ring', ring([-110, -30, 10, 50, 130])),
  vbap('dome', DOME),
  // scsynth reads past its input when a ramp ends with a block. An even length keeps that from happening.
  brief(
    'CircleRamp',
    'ar kr',
    { in: signal({ low: -300, high: 300 }), lagTime: 0.00501, circle: [-180, 180] },
    {
      exclude: {
        'scsynth overwrites its input before it reads it': (label, { blockSize }) =>
          blockSize === 1 && /\.ar/.test(label),
      },
    },
  ),

  ...grains,
];
