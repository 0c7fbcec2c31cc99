'use dsp';

import {
  afterBlock,
  atan2,
  derived,
  f32,
  hasChanged,
  hypot,
  isSignal,
  libc,
  PI,
  perBlock,
  perSample,
  ramped,
  type Signal,
  signal,
  ugen,
} from '../../public.ts';
import { encoding, harmonics, withScaledW } from './harmonics.ts';

/** Gains that follow from some controls, each along a line. */
const gliding = (inputs: readonly Signal[], compute: () => f32[]): Signal[] =>
  derived(inputs, compute).map((gain) => ramped(gain));

const placed = (x: f32, gains: readonly Signal[], isCompensated: boolean): f32[] =>
  withScaledW(gains, isCompensated).map((gain) => x * gain);

const weighted = (channels: readonly Signal[], gains: readonly Signal[]): f32 =>
  channels.reduce((sum: f32, x, index) => sum + x * gains[index], 0);

const audio = { rates: ['ar'] } as const;

export const BFEncode1 = ugen({
  ...audio,
  inputs: { in: signal(), azimuth: signal(), elevation: signal(), rho: signal(1), gain: 1, wComp: 0 },
  outputs: 4,
  setup({ in: x, azimuth, elevation, rho, gain, wComp }) {
    const settings = [azimuth, elevation, rho, gain];
    const gainsAt = ([a, e, r, g]: readonly Signal[]): f32[] => encoding(1, a, e, r, g);
    // With a signal among them, it is the settings that glide.
    const isModulated = settings.some((setting) => isSignal(setting));
    const moving = isModulated
      ? settings.map((setting) => ramped(setting))
      : gliding(settings, () => gainsAt(settings));
    return () => placed(x, isModulated ? gainsAt(moving) : moving, wComp > 0);
  },
});

export const FMHEncode1 = ugen({
  ...audio,
  inputs: { in: signal(), azimuth: 0, elevation: 0, rho: 1, gain: 1, wComp: 0 },
  outputs: 9,
  setup({ in: x, azimuth, elevation, rho, gain, wComp }) {
    const gains = gliding([azimuth, elevation, rho, gain], () => encoding(2, azimuth, elevation, rho, gain));
    return () => placed(x, gains, wComp > 0);
  },
});

/** From a point in the plane. The second order always compensates W. */
const fromPoint = (order: number, initial: number) =>
  ugen({
    ...audio,
    inputs: { in: signal(), point_x: initial, point_y: initial, elevation: 0, gain: 1, wComp: 0 },
    outputs: (order + 1) ** 2,
    setup({ in: x, point_x: right, point_y: ahead, elevation, gain, wComp }) {
      const gains = gliding([right, ahead, elevation, gain], () =>
        encoding(order, atan2(right, ahead), elevation, hypot(right, ahead), gain),
      );
      return () => placed(x, gains, order === 2 || wComp > 0);
    },
  });

export const BFEncode2 = fromPoint(1, 1);
export const FMHEncode2 = fromPoint(2, 0);

/** Two sources, `width` apart. */
export const BFEncodeSter = ugen({
  ...audio,
  inputs: { l: signal(), r: signal(), azimuth: 0, width: PI / 2, elevation: 0, rho: 1, gain: 1, wComp: 0 },
  outputs: 4,
  setup({ l, r, azimuth, width, elevation, rho, gain, wComp }) {
    const settings = [azimuth, width, elevation, rho, gain];
    const isNew = hasChanged(...settings);
    let hasMoved = false;
    const isMoved = perBlock(() => {
      hasMoved ||= isNew;
      return hasMoved ? f32(1) : 0;
    });
    const [left, right] = [0.5, -0.5].map((side) =>
      gliding(settings, () => {
        const [own, other] = [side, -side].map((offset) => encoding(1, azimuth + width * offset, elevation, rho, gain));
        // Until a setting moves, the original gives each source the other's X.
        return own.map((value, channel) => (channel === 1 && isMoved === 0 ? other[channel] : value));
      }),
    );
    return () => {
      const second = placed(r, right, wComp > 0);
      return placed(l, left, wComp > 0).map((value, channel) => value + second[channel]);
    };
  },
});

const firstOrder = { w: signal(), x: signal(), y: signal(), z: signal() };

/** What one speaker plays. */
export const BFDecode1 = ugen({
  ...audio,
  inputs: { ...firstOrder, azimuth: 0, elevation: 0, wComp: 0 },
  setup({ w, x, y, z, azimuth, elevation, wComp }) {
    const gains = gliding([azimuth, elevation], () => harmonics(1, azimuth, elevation));
    const omni = wComp > 0 ? f32(Math.SQRT1_2) : 1;
    return () => weighted([w, x, y, z], [omni, ...gains]);
  },
});

export const FMHDecode1 = ugen({
  ...audio,
  inputs: { ...firstOrder, r: signal(), s: signal(), t: signal(), u: signal(), v: signal(), azimuth: 0, elevation: 0 },
  setup({ w, x, y, z, r, s, t, u, v, azimuth, elevation }) {
    const gains = derived([azimuth, elevation], () => harmonics(2, azimuth, elevation)).map((gain) => {
      // The original's slopes point away from the new gains, which it takes at once in the next block.
      const towards = ramped(gain);
      let from: f32 = gain;
      afterBlock(() => {
        from = gain;
      });
      return perSample(() => 2 * from - towards);
    });
    return () => weighted([w, x, y, z, r, s, t, u, v], [1, ...gains]);
  },
});

/** Turns the field about each axis. It is a true rotation while only one angle is used. */
export const BFManipulate = ugen({
  ...audio,
  inputs: { ...firstOrder, rotate: 0, tilt: 0, tumble: 0 },
  outputs: 4,
  setup({ w, x, y, z, rotate, tilt, tumble }) {
    const angles = [rotate, tilt, tumble].map((angle) => ramped(angle));
    return () => {
      const [[ca, sa], [cb, sb], [cc, sc]] = angles.map((angle) => [libc.cosf(angle), libc.sinf(angle)]);
      return [w, x * ca * cc - y * sa - z * sc, x * sa + y * ca * cb - z * sb, x * sc + y * sb + z * cb * cc];
    };
  },
});

export const B2Ster = ugen({
  ...audio,
  inputs: { w: signal(), x: signal(), y: signal() },
  outputs: 2,
  setup:
    ({ w, x, y }) =>
    () => [w + x * 0.35 + y * 0.61, w + x * 0.35 - y * 0.61],
});
