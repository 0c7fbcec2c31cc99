'use dsp';

import { type Floats, f32, f64, floats, i32, kernel, max, pow, ugen } from '../../../core/dsp/index.ts';
import { measuring, powerAt } from './measure.ts';
import { KEY_FFT_SIZE, LOWEST_NOTE, NOTES, nominalRate, PARTIALS, partialBins } from './scales.ts';

/** Temperley's key profiles for major and harmonic minor, by semitone above the tonic, without the foreign notes. */
const PROFILES = [
  [5, 0, 3.5, 0, 4.5, 4, 0, 4.5, 0, 3.5, 0, 4],
  [5, 0, 3.5, 4.5, 0, 4, 0, 4.5, 3.5, 0, 0, 4],
];

/** Adds the power at each note's partials to its pitch class. */
const gatherChroma = kernel((data: Floats, chroma: Floats, leak: f32): void => {
  const partials = partialBins();
  for (let pitchClass: i32 = 0; pitchClass < 12; pitchClass++) chroma[pitchClass] *= leak;
  for (let note: i32 = 0; note < NOTES; note++) {
    let power: f32 = 0;
    for (let at: i32 = 3 * PARTIALS * note; at < 3 * PARTIALS * (note + 1); at += 3) {
      for (const side of [0, 1]) power += partials[at + 1 + side] * powerAt(data, i32(partials[at]) + side);
    }
    chroma[(LOWEST_NOTE + note) % 12] += power;
  }
});

/** Adds each key's fit to its fading score, and returns the leader. */
const rankKeys = kernel((chroma: Floats, scores: Floats, leak: f32): i32 => {
  let leader: i32 = 0;
  let highest: f32 = 0;
  PROFILES.forEach((profile, mode) => {
    for (let tonic: i32 = 0; tonic < 12; tonic++) {
      let fit: f32 = 0;
      profile.forEach((weight, degree) => {
        if (weight > 0) fit += chroma[(tonic + degree) % 12] * f64(weight);
      });
      const key = 12 * mode + tonic;
      scores[key] = leak * scores[key] + fit;
      if (scores[key] > highest) [leader, highest] = [key, scores[key]];
    }
  });
  return leader;
});

/** The key that has best fitted the pitch classes of late: 0 to 11 are C to B major, and 12 to 23 minor. */
export const KeyTrack = ugen({
  rates: ['kr'],
  inputs: { chain: 0, keydecay: 2, chromaleak: 0.5 },
  first: 'none',
  setup({ chain, keydecay, chromaleak }) {
    const [chroma, scores] = [floats(12), floats(24)];
    return measuring(chain, ({ data, complex }) => {
      complex();
      gatherChroma(data, chroma, chromaleak);
      const framesToFade = max(0.001, keydecay / f32(KEY_FFT_SIZE / 2 / nominalRate()));
      return rankKeys(chroma, scores, pow(f32(0.01), 1 / framesToFade));
    });
  },
});
