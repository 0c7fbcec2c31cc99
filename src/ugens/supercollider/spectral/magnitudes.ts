'use dsp';

// PV units that change the magnitudes of one spectrum.
import {
  abs,
  chunks,
  eachChunk,
  type f32,
  type f32x4,
  type i32,
  ifLess,
  type UGen,
  ugen,
} from '../../../core/dsp/index.ts';
import { randomBipolar } from '../../parts/random.ts';
import { copyFloats } from '../../parts/runs.ts';
import { eachFrame, frameMemory } from './chain.ts';
import { Form, mapBins } from './spectrum.ts';

/** `limit` maps magnitudes. DC and Nyquist, which are signed, go through `limitEnd`. */
function thresholding(
  limit: (magnitude: f32x4, threshold: f32) => f32x4,
  limitEnd: (x: f32, threshold: f32) => f32,
): UGen {
  return ugen({
    rates: ['kr'],
    inputs: { buffer: 0, threshold: 0 },
    setup: ({ buffer, threshold }) =>
      eachFrame(buffer, ({ data, polar }) => {
        const level = threshold;
        mapBins(polar(), [], ([magnitude, phase]) => [limit(magnitude, level), phase]);
        for (const end of [0, 1]) data[end] = limitEnd(data[end], level);
      }),
  });
}

export const PV_MagAbove = thresholding(
  (magnitude, threshold) => ifLess(magnitude, threshold, 0, magnitude),
  (x, threshold) => (abs(x) < threshold ? 0 : x),
);

export const PV_MagBelow = thresholding(
  (magnitude, threshold) => ifLess(threshold, magnitude, 0, magnitude),
  (x, threshold) => (abs(x) > threshold ? 0 : x),
);

export const PV_MagClip = thresholding(
  (magnitude, threshold) => ifLess(threshold, magnitude, threshold, magnitude),
  (x, threshold) => (abs(x) > threshold ? (x < 0 ? -threshold : threshold) : x),
);

export const PV_MagSquared = ugen({
  rates: ['kr'],
  inputs: { buffer: 0 },
  setup: ({ buffer }) =>
    eachFrame(buffer, ({ data, polar }) => {
      mapBins(polar(), [], ([magnitude, phase]) => [magnitude * magnitude, phase]);
      for (const end of [0, 1]) data[end] *= data[end];
    }),
});

/** Going up, zeroes each bin that is below the threshold, below the next, or below what is left of the last. */
export const PV_LocalMax = ugen({
  rates: ['kr'],
  inputs: { buffer: 0, threshold: 0 },
  setup: ({ buffer, threshold }) =>
    eachFrame(buffer, ({ data, polar }) => {
      const bins = polar();
      const last = bins.length - 2;
      const [dc, nyquist] = [abs(data[0]), abs(data[1])];
      if (dc < threshold || dc < bins[0]) data[0] = 0;
      if (nyquist < threshold || nyquist < bins[last]) data[1] = 0;
      let below: f32 = dc;
      for (let at: i32 = 0; at <= last; at += 2) {
        const magnitude = bins[at];
        const above = at === last ? nyquist : bins[at + 2];
        below = magnitude < threshold || magnitude < below || magnitude < above ? 0 : magnitude;
        bins[at] = below;
      }
    }),
});

/** Scales each bin by a random number between -1 and 1, in whichever form the spectrum is. */
export const PV_MagNoise = ugen({
  rates: ['kr'],
  inputs: { buffer: 0 },
  setup: ({ buffer }) =>
    eachFrame(buffer, ({ data, bins, form }) => {
      const isComplex = form === Form.complex;
      eachChunk([chunks(bins, 2)], ([bin]) => {
        const gain = randomBipolar();
        bin[0] *= gain;
        bin[1] *= isComplex ? gain : 1;
      });
      for (const end of [0, 1]) data[end] *= randomBipolar();
    }),
});

/** While frozen, gives the magnitudes of the last spectrum before, with the current phases. */
export const PV_MagFreeze = ugen({
  rates: ['kr'],
  inputs: { buffer: 0, freeze: 0 },
  setup({ buffer, freeze }) {
    const withMemory = frameMemory(2);
    return eachFrame(buffer, (spectrum) =>
      withMemory(spectrum, (frozen, isFirst) => {
        const { data } = spectrum;
        const bins = spectrum.polar();
        if (freeze > 0 && !isFirst) {
          mapBins(bins, [frozen.part(2)], ([, phase], [magnitude]) => [magnitude, phase]);
          for (const end of [0, 1]) data[end] = frozen[end];
        } else {
          copyFloats(frozen, data);
        }
      }),
    );
  },
});
