// Where mel bands and the partials of notes lie among the bins of a spectrum.
import { constantOf, type Floats, server, table } from '../../../core/dsp/index.ts';

/** At double rates the FFT is taken to be twice as long, so its bins lie as they do at half the rate. */
export function singleRate(): number {
  const sampleRate = constantOf(server.sampleRate) as number;
  return sampleRate > 1.5 * 44100 ? sampleRate / 2 : sampleRate;
}

/** As in scsynth, bins are placed for 44.1 kHz or else for 48 kHz. */
export const nominalRate = (): number => (Math.trunc(singleRate() + 0.01) === 44100 ? 44100 : 48000);

function tableByRate(name: string, length: number, valueAt: (index: number, rate: number) => number): () => Floats {
  const [low, high] = [44100, 48000].map((rate) => table(`${name} at ${rate}`, length, (at) => valueAt(at, rate)));
  return () => (nominalRate() === 44100 ? low : high);
}

export const MEL_BANDS = 42;

/** Bins of a 1024-point FFT, evenly spaced in mels, which go as log(700 + f), from 80 Hz to 18 kHz. */
export const melPeaks = tableByRate('mel peaks', MEL_BANDS + 1, (band, rate) => {
  const frequency = (700 + 80) * ((700 + 18000) / (700 + 80)) ** (band / MEL_BANDS) - 700;
  return Math.floor((frequency * 1024) / rate);
});

/** The DCT-II, a row for each coefficient from the first on. */
export const cosineRows = table('cosines over mel bands', MEL_BANDS ** 2, (index) =>
  Math.cos((Math.PI / MEL_BANDS) * ((index % MEL_BANDS) + 0.5) * (Math.floor(index / MEL_BANDS) + 1)),
);

export const LOWEST_NOTE = 33;
export const NOTES = 60;
export const PARTIALS = 6;
export const KEY_FFT_SIZE = 4096;

/** For each partial of each note: the bin below it, and the weights of that bin and the next. They sum to 1 / partial. */
export const partialBins = tableByRate('partials of notes', 3 * NOTES * PARTIALS, (index, rate) => {
  const entry = Math.floor(index / 3);
  const [note, partial] = [LOWEST_NOTE + Math.floor(entry / PARTIALS), (entry % PARTIALS) + 1];
  const position = (440 * 2 ** ((note - 69) / 12) * partial * KEY_FFT_SIZE) / rate;
  return [Math.floor(position), (1 - (position % 1)) / partial, (position % 1) / partial][index % 3];
});
