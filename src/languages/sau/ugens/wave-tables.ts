// The integrals of the wave types, one cycle of each. They are rounded as saugns rounds them, to the last bit.
import { doubleTable, table } from '../../../core/dsp/tables.ts';
import { WAVES, type Wave } from './codes.ts';

export const CYCLE_BITS = 11;
const CYCLE = 1 << CYCLE_BITS;
const HALF = CYCLE / 2;
const QUARTER = CYCLE / 4;

/** A wave's share of `cubics`. */
export const WAVE_SIZE = 4 * CYCLE;

const { fround } = Math;

/** A wave's value at each index of the cycle. */
type Shape = (index: number) => number;

const withOddHarmonics =
  (firstHalf: Shape): Shape =>
  (i) =>
    i < HALF ? firstHalf(i) : -firstHalf(i - HALF);

const rectified =
  (shape: Shape): Shape =>
  (i) =>
    fround(2 * Math.max(shape(i), 0) - 1);

/** 0 where a sine has its crest, and 1 at its trough. */
const fromCrest: Shape = (i) => Math.abs(((i + QUARTER) % CYCLE) - HALF) / HALF;

const sine = withOddHarmonics((i) => fround(Math.sin((Math.PI * i) / HALF)));
const rootOfSine = withOddHarmonics((i) => fround(Math.sqrt(sine(i))));
const triangle: Shape = (i) => 1 - 2 * fromCrest(i);
const triangleIntegral = withOddHarmonics((i) => Math.sign(i - QUARTER) * (1 - triangle(i) ** 2));
const parabola: Shape = (i) => 2 * (1 - fromCrest(i)) ** 2 - 1;
const sineParabola: Shape = (i) => fround(2 * fround(Math.sin((Math.PI / 2) * (1 + fromCrest(i)))) - 1);
const mellowtooth = rectified(rootOfSine);
const catear: Shape = (i) => fround(fround(sine(i) + mellowtooth(i)) - rootOfSine(i));

/** How far sine + parabola - triangle reaches below -1, halved: the offset that centres it. */
const EVENANGLE_OFFSET = 0.07301592827;
const evenangle: Shape = (i) => {
  const centredSum = fround(fround(sine(i) + parabola(i)) + fround(fround(EVENANGLE_OFFSET) - triangle(i)));
  return fround(centredSum * fround(1 / (1 + EVENANGLE_OFFSET)));
};

const cycleOf = (shape: Shape): number[] => Array.from({ length: CYCLE }, (_, index) => shape(index));

/** The running sum of a wave without its mean, scaled to fill -1 to 1. */
function summed(shape: Shape): number[] {
  const wave = cycleOf(shape);
  const mean = wave.reduce((total, value) => total + value) / CYCLE;
  let sum = 0;
  const sums = wave.map((value) => {
    sum += value - mean;
    return fround(sum);
  });
  const [low, high] = [Math.min(0, ...sums), Math.max(0, ...sums)];
  const [centre, scale] = [fround(low + high) / 2, fround(2 / fround(high - low))];
  return sums.map((value) => fround(value - centre) * scale);
}

/** The wave is offset + gain × the slope of `integral`, per eighth of a cycle, read `lead` quarters of a cycle ahead. */
interface Recipe {
  integral(): number[];
  readonly gain: number;
  readonly offset?: number;
  readonly lead?: number;
}

const RECIPES: Readonly<Record<Wave, Recipe>> = {
  sin: { integral: () => cycleOf(sine), gain: 1.27324153848, lead: -1 },
  tri: { integral: () => cycleOf(triangleIntegral), gain: 1.00097751711 },
  srs: { integral: () => summed(rootOfSine), gain: 1.52547437578 },
  sqr: { integral: () => cycleOf(triangle), gain: 2, lead: -1 },
  ean: { integral: () => summed(evenangle), gain: 1.20275515347, offset: -0.24257955076 },
  cat: { integral: () => summed(catear), gain: 1.37070880305, offset: -0.23725526633 },
  eto: { integral: () => cycleOf(evenangle), gain: -1.26113986272, lead: 1 },
  par: { integral: () => summed(parabola), gain: 1.02639326795, offset: -1 / 3 },
  mto: { integral: () => summed(mellowtooth), gain: 1.57268451738, offset: -0.23724704918 },
  saw: { integral: () => cycleOf(parabola), gain: -1.00048851979, lead: 1 },
  hsi: { integral: () => summed(rectified(sine)), gain: 1.40333871035, offset: -0.3633412699 },
  spa: { integral: () => summed(sineParabola), gain: 1.07213756312, offset: 0.27322393756 },
};

/** Hermite's cubic from each point to the next, lowest power first. */
function cubicsOf({ integral, lead = 0 }: Recipe): number[] {
  const points = integral().map(fround);
  return points.flatMap((_, index) => {
    const [y0, y1, y2, y3] = [-1, 0, 1, 2].map((step) => points[(index + step + lead * QUARTER) & (CYCLE - 1)]);
    return [y1, fround(y2 - y0) / 2, y0 - 2.5 * y1 + (2 * y2 - y3 / 2), fround(y3 - y0) / 2 + 1.5 * fround(y1 - y2)];
  });
}

let cubicsByWave: number[][] | undefined;

export const cubics = doubleTable('SAU cubics', WAVES.length * WAVE_SIZE, (index) => {
  cubicsByWave ??= WAVES.map((name) => cubicsOf(RECIPES[name]));
  return cubicsByWave[Math.floor(index / WAVE_SIZE)][index % WAVE_SIZE];
});

export const gains = table('SAU gains', WAVES.length, (wave) => RECIPES[WAVES[wave]].gain);
export const offsets = table('SAU offsets', WAVES.length, (wave) => RECIPES[WAVES[wave]].offset ?? 0);
