'use dsp';

// The shape of a spectrum's magnitudes, as single numbers.
import {
  abs,
  exp,
  type Floats,
  f32,
  f64,
  type i32,
  kernel,
  optional,
  server,
  sqrt,
  ugen,
} from '../../../core/dsp/index.ts';
import { inlineLogf, logf } from '../../../core/maths/floats.ts';
import { measuring, powerAt } from './measure.ts';

const centroidOf = kernel((bins: Floats, nyquist: f32): f64 => {
  const count = bins.length >> 1;
  let total: f64 = abs(nyquist);
  let moment: f64 = abs(nyquist) * f32(count + 1);
  for (let bin: i32 = 0; bin < count; bin++) {
    total += abs(bins[2 * bin]);
    moment += abs(bins[2 * bin]) * f32(bin + 1);
  }
  return total === 0 ? 0 : moment / total;
});

/** The mean frequency, weighted by magnitude. DC does not count. */
export const SpecCentroid = ugen({
  rates: ['kr'],
  inputs: { buffer: 0 },
  first: 'none',
  setup: ({ buffer }) =>
    measuring(buffer, ({ data, polar }) =>
      data.length > 0 ? centroidOf(polar(), data[1]) * f32(server.sampleRate / data.length) : 0,
    ),
});

/** About that of very quiet noise. */
const FLATNESS_OF_SILENCE = 0.8;

const flatnessOf = kernel((bins: Floats, dc: f32, nyquist: f32): f32 => {
  const count = bins.length >> 1;
  let total: f64 = abs(dc) + abs(nyquist);
  let logs: f64 = logf(abs(dc)) + logf(abs(nyquist));
  for (let bin: i32 = 0; bin < count; bin++) {
    const magnitude = sqrt(powerAt(bins, bin));
    total += magnitude;
    if (magnitude !== 0) logs += inlineLogf(magnitude);
  }
  return total === 0 ? FLATNESS_OF_SILENCE : exp(logs / f64(count + 2)) / (total / f64(count + 2));
});

/** The geometric mean of the magnitudes over their arithmetic mean. */
export const SpecFlatness = ugen({
  rates: ['kr'],
  inputs: { buffer: 0 },
  first: 'none',
  setup: ({ buffer }) => measuring(buffer, ({ data, complex }) => flatnessOf(complex(), data[0], data[1])),
});

/** The frequency, or the bin, below which `fraction` of the summed magnitudes lies. */
export const SpecPcile = ugen({
  rates: ['kr'],
  inputs: { buffer: 0, fraction: 0.5, interpolate: 0, binout: optional(0) },
  first: 'none',
  setup({ buffer, fraction, interpolate, binout }) {
    const [interpolates, givesBin] = [interpolate > 0, binout > 0];
    return measuring(buffer, ({ data, binCount, complex }): f32 => {
      const bins = complex();
      let total: f32 = abs(data[0]);
      for (let bin: i32 = 0; bin < binCount; bin++) total += sqrt(powerAt(bins, bin));
      const target = (total + abs(data[1])) * fraction;
      let below: f32 = abs(data[0]);
      for (let bin: i32 = 0; bin < binCount; bin++) {
        const reached = below + sqrt(powerAt(bins, bin));
        if (!(reached < target)) {
          const excess = interpolates && bin > 0 ? (reached - target) / (reached - below) : 0;
          const binWidth = (f32(server.sampleRate) * 0.5) / f32(binCount + 2);
          // scsynth interpolates a bin's number in the other direction.
          return givesBin ? f32(bin) + excess : (f32(bin + 1) - excess) * binWidth;
        }
        below = reached;
      }
      return 0;
    });
  },
});
