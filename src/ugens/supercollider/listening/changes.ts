'use dsp';

// Onset detectors that weigh a few measures of how a spectrum differs from the one before.
import {
  abs,
  eachSample,
  type Floats,
  f32,
  i32,
  max,
  onBlock,
  type Signal,
  server,
  sqrt,
  ugen,
  unit,
  usesOnlyChains,
} from '../../../core/dsp/index.ts';
import { logf } from '../../../core/maths/floats.ts';
import { frameMemory, onFrame } from '../spectral/chain.ts';

/** Visits each bin from the lowest, with its magnitude in this frame and in the last. */
type EachBin = (visit: (bin: i32, magnitude: f32, previous: f32) => void) => void;

const comparing =
  (bins: Floats, magnitudes: Floats): EachBin =>
  (visit) => {
    for (let bin: i32 = 0; bin < bins.length >> 1; bin++) {
      visit(bin, bins[2 * bin], magnitudes[bin]);
      magnitudes[bin] = bins[2 * bin];
    }
  };

/** Gives a block of ones when a frame's change is above the threshold, and then none for `waittime` seconds. */
function detect(chain: Signal, threshold: Signal, waittime: Signal, change: (each: EachBin, count: i32) => f32): void {
  usesOnlyChains(chain);
  const withMagnitudes = frameMemory(1);
  let waited: i32 = 0;
  let wait: i32 = 0;
  onBlock(() => {
    if (waited < wait) waited += unit.blockSize;
    let level: f32 = 0;
    onFrame(chain, (spectrum) =>
      withMagnitudes(spectrum, (magnitudes) => {
        const amount = change(comparing(spectrum.polar(), magnitudes), spectrum.binCount);
        if (amount > threshold && waited >= wait) {
          [level, waited, wait] = [1, unit.blockSize, i32(waittime * server.sampleRate)];
        }
      }),
    );
    eachSample(() => level);
  });
}

/** The rise of four features: centroid, high-frequency energy, high-frequency content and flux. */
export const PV_JensenAndersen = ugen({
  rates: ['ar'],
  inputs: { buffer: 0, propsc: 0.25, prophfe: 0.25, prophfc: 0.25, propsf: 0.25, threshold: 1, waittime: 0.04 },
  first: 'none',
  setup({ buffer, propsc, prophfe, prophfc, propsf, threshold, waittime }) {
    const rises = [propsc, prophfe, prophfc, propsf].map((weight) => {
      let last: f32 = 0;
      return (feature: f32): f32 => {
        const rise = feature - last;
        last = feature;
        return weight * rise;
      };
    });
    detect(buffer, threshold, waittime, (eachBin, count) => {
      let total: f32 = 0;
      let moment: f32 = 0;
      let secondMoment: f32 = 0;
      let high: f32 = 0;
      let flux: f32 = 0;
      eachBin((bin, magnitude, previous) => {
        total += magnitude;
        moment += f32(bin + 1) * magnitude;
        secondMoment += f32((bin + 1) * (bin + 1)) * magnitude;
        // Meant to start at 4 kHz, but scsynth leaves out only the first bin.
        if (bin > 0) high += magnitude;
        flux += abs(magnitude - previous);
      });
      const scale = 1 / f32(count);
      return [moment / total, high, secondMoment * scale * scale, flux]
        .map((feature, at) => rises[at](feature * scale))
        .reduce((sum, rise) => sum + rise);
    });
  },
});

const LEAST_DIVISOR = 0.0001;

/** Hainsworth's mean rise of the lower bins, in doublings, and Foote's cosine distance between two spectra. */
export const PV_HainsworthFoote = ugen({
  rates: ['ar'],
  inputs: { buffer: 0, proph: 0, propf: 0, threshold: 1, waittime: 0.04 },
  first: 'none',
  setup({ buffer, proph, propf, threshold, waittime }) {
    let lastPower: f32 = 1;
    detect(buffer, threshold, waittime, (eachBin, count) => {
      // scsynth's bins for 30 Hz and 5 kHz, which lie an octave lower.
      const [low, high] = [30, 5000].map((frequency) => i32((frequency / server.sampleRate) * count));
      let doublings: f32 = 0;
      let power: f32 = 0;
      let overlap: f32 = 0;
      eachBin((bin, magnitude, previous) => {
        const ratio = magnitude / max(LEAST_DIVISOR, previous);
        if (bin >= low && bin < high && ratio > 1) doublings += logf(ratio) * Math.LOG2E;
        power += magnitude * magnitude;
        overlap += magnitude * previous;
      });
      const distance = 1 - overlap / max(LEAST_DIVISOR, sqrt(power) * sqrt(lastPower));
      lastPower = power;
      return proph * (doublings / f32(high - low)) + propf * distance;
    });
  },
});
