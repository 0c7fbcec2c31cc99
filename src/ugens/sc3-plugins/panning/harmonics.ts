'use dsp';

// Furse and Malham's ambisonic channels: W, then X Y Z, then R S T U V.
import { type f32, libc, min, PI, sqrt } from '../../public.ts';

/** How much of a direction each channel after W has. */
export function harmonics(order: number, azimuth: f32, elevation: f32): f32[] {
  const [ahead, left, level, up] = [libc.cosf(azimuth), libc.sinf(azimuth), libc.cosf(elevation), libc.sinf(elevation)];
  const [x, y] = [ahead * level, left * level];
  return order === 1 ? [x, y, up] : [x, y, up, 1.5 * up * up - 0.5, 2 * x * up, 2 * y * up, x * x - y * y, 2 * x * y];
}

/** The gains of a source at the distance `rho`. Inside the speakers it turns into W alone, and outside it fades. */
export function encoding(order: number, azimuth: f32, elevation: f32, rho: f32, gain: f32): f32[] {
  const angle = min(rho, 1) * (PI / 4);
  const level = (gain * Math.SQRT1_2) / (rho >= 1 ? rho * sqrt(rho) : 1);
  const directed = level * libc.sinf(angle);
  const rest = harmonics(order, azimuth, elevation).map(
    (share, at) => share * directed * (at > 3 ? 2 / Math.sqrt(3) : 1),
  );
  return [level * libc.cosf(angle), ...rest];
}

/** The same gains with W lowered: by 3 dB, or if it is compensated, by the energy in the others. */
export function withScaledW([w, ...rest]: readonly f32[], isCompensated: boolean): f32[] {
  const energy = rest.reduce((sum: f32, gain) => sum + gain * gain, 0);
  // biome-ignore lint/suspicious/noApproximativeNumericConstant: the original's own rounding
  return [w * (isCompensated ? 1 - 0.293 * energy : 0.707), ...rest];
}
