// The ear's bands and its equal-loudness contours, for a 1024-point FFT at 44.1 kHz. Other rates use them as they are.
import { table } from '../../../core/dsp/index.ts';

export const EAR_BANDS = 42;
const BIN_WIDTH = 44100 / 1024;

/** Bands are one step of Glasberg and Moore's ERB scale wide, and at least one bin. */
function firstBinOf(band: number): number {
  const frequency = (10 ** ((band + 1) / 21.4) - 1) / 0.00437;
  return Math.min(Math.max(band + 1, Math.ceil(frequency / BIN_WIDTH)), 512);
}

export const bandEdges = table('edges of ERB bands', EAR_BANDS + 1, firstBinOf);

/** ISO 226:2003, table 1: frequency, exponent of loudness, transfer function in dB, threshold of hearing in dB. */
// biome-ignore format: four rows a line
const ISO_226 = [
  [40, 0.455, -19.1, 51.1], [50, 0.432, -15.9, 44], [63, 0.409, -13, 37.5], [80, 0.387, -10.3, 31.5],
  [100, 0.367, -8.1, 26.5], [125, 0.349, -6.2, 22.1], [160, 0.33, -4.5, 17.9], [200, 0.315, -3.1, 14.4],
  [250, 0.301, -2, 11.4], [315, 0.288, -1.1, 8.6], [400, 0.276, -0.4, 6.2], [500, 0.267, 0, 4.4],
  [630, 0.259, 0.3, 3], [800, 0.253, 0.5, 2.2], [1000, 0.25, 0, 2.4], [1250, 0.246, -2.7, 3.5],
  [1600, 0.244, -4.1, 1.7], [2000, 0.243, -1, -1.3], [2500, 0.243, 1.7, -4.2], [3150, 0.243, 2.5, -6],
  [4000, 0.242, 1.2, -5.4], [5000, 0.242, -2.1, -1.5], [6300, 0.245, -7.1, 6], [8000, 0.254, -11.2, 12.6],
  [10000, 0.271, -10.7, 13.9], [12500, 0.301, -3.1, 12.3],
];

/** The standard's formula for the level at which a tone is so many phons loud. */
function levelFor(phons: number, [, exponent, transfer, threshold]: readonly number[]): number {
  const atThreshold = (0.4 * 10 ** ((threshold + transfer) / 10 - 9)) ** exponent;
  return (10 / exponent) * Math.log10(4.47e-3 * (10 ** (0.025 * phons) - 1.15) + atThreshold) - transfer + 94;
}

export const CONTOURS = 11;
const phonsOf = (contour: number): number => Math.max(2, 10 * contour);
export const contourPhons = table('phons of contours', CONTOURS, phonsOf);

/** For each band, the level of each contour at its centre. */
export const contourLevels = table('equal-loudness contours', EAR_BANDS * CONTOURS, (index) => {
  const [band, phons] = [Math.floor(index / CONTOURS), phonsOf(index % CONTOURS)];
  const centre = Math.min((BIN_WIDTH * (firstBinOf(band) + firstBinOf(band + 1) - 1)) / 2, 12500);
  const next = ISO_226.findIndex(([frequency]) => frequency >= centre);
  const [below, above] = [ISO_226[next - 1], ISO_226[next]];
  const fraction = Math.log(centre / below[0]) / Math.log(above[0] / below[0]);
  return (1 - fraction) * levelFor(phons, below) + fraction * levelFor(phons, above);
});
