'use dsp';

import { exp, type Floats, f32, f64, floats, i32, kernel, log10, max, pow, ugen } from '../../../core/dsp/index.ts';
import { lerp } from '../../parts/math.ts';
import { bandEdges, CONTOURS, contourLevels, contourPhons, EAR_BANDS } from './hearing.ts';
import { measuring, powerAt } from './measure.ts';

/** Makes a full-scale sine 100 dB loud. */
const CALIBRATION = 76032.936;
/** Keeps the logarithm of silence finite. */
const FLOOR = 0.001;

const decibels = (power: f32): f32 => 10 * log10(power + FLOOR);

/** Interpolates between a band's contours. Below the lowest, nothing is heard. */
function phonsAt(level: f32, contours: Floats): f32 {
  if (level < contours[0]) return 0;
  for (let upper: i32 = 1; upper < CONTOURS; upper++) {
    if (level < contours[upper]) {
      const fraction = (level - contours[upper - 1]) / (contours[upper] - contours[upper - 1]);
      return lerp(contourPhons[upper - 1], contourPhons[upper], fraction);
    }
  }
  return contourPhons[CONTOURS - 1];
}

/** In a band, each bin masks the next by `spread` of its power; a band's phons fall by at most `fall` in a frame. */
const sonesOf = kernel((data: Floats, phons: Floats, spread: f32, fall: f32): f32 => {
  let intensity: f32 = 0;
  for (let band: i32 = 0; band < EAR_BANDS; band++) {
    let power: f32 = 0;
    let masker: f32 = 0;
    for (let bin: i32 = i32(bandEdges[band]); bin < i32(bandEdges[band + 1]); bin++) {
      masker = max(masker * spread, powerAt(data, bin));
      power += masker;
    }
    const heard = phonsAt(decibels(power * CALIBRATION), contourLevels.part(band * CONTOURS, CONTOURS));
    phons[band] = max(heard, phons[band] - fall);
    intensity += exp(f64(phons[band]) * (Math.LN10 / 10)) - FLOOR;
  }
  return pow(f32(2), (decibels(intensity) - 40) / 10);
});

/** Sones, from the phons in 42 bands. As in scsynth, the spectrum is taken to be in complex form. */
export const Loudness = ugen({
  rates: ['kr'],
  inputs: { chain: 0, smask: 0.25, tmask: 1 },
  approximation: 'its equal-loudness contours are those of ISO 226:2003, which moves the result by up to about 6%',
  setup({ chain, smask, tmask }) {
    const phons = floats(EAR_BANDS);
    return measuring(chain, ({ data }) => sonesOf(data, phons, smask, tmask));
  },
});
