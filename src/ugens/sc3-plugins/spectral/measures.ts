'use dsp';

// Numbers that describe a spectrum. Each is held until the next spectrum comes.
import {
  abs,
  chunks,
  clip,
  controls,
  eachChunk,
  exp,
  type Floats,
  f32,
  f64,
  firstSample,
  floats,
  frameMemory,
  i32,
  lerp,
  libc,
  log2,
  max,
  measuring,
  min,
  onFrame,
  pow,
  quotient,
  type Sample,
  type Signal,
  type Spectrum,
  server,
  sqrt,
  times,
  trunc,
  ugen,
  unit,
  variableLike,
} from '../../public.ts';

/** The squared magnitude of a pair in complex form. */
const powerAt = (pairs: Floats, index: i32): f32 =>
  pairs[2 * index] * pairs[2 * index] + pairs[2 * index + 1] * pairs[2 * index + 1];

const hertzPerBin = ({ data }: Spectrum): f32 => server.sampleRate / data.length;
const binOf = ({ data }: Spectrum, hertz: f32): i32 => i32(hertz * f32(data.length / server.sampleRate));

/** `measuring` for several outputs, which `measure` writes, and which may start from something other than zero. */
function measuringInto(
  chain: Signal,
  measure: (spectrum: Spectrum, results: Floats) => void,
  first: number = 0,
): Sample {
  const results = floats(unit.outputs);
  results[0] = first;
  firstSample(first);
  return () => {
    onFrame(chain, (spectrum) => measure(spectrum, results));
    return times(unit.outputs, (index) => results[index]);
  };
}

const measure = { rates: ['kr'], first: 'none' } as const;

/** The sum of the magnitudes, or of their squares, from one bin to before another. -1 is DC, and `binCount` Nyquist. */
function bandTotal({ data, complex, binCount }: Spectrum, from: i32, to: i32, isSquared: boolean): f32 {
  const bins = complex();
  let total: f32 = 0;
  for (let bin: i32 = from; bin < to; bin++) {
    const end = data[bin < 0 ? 0 : 1];
    const power = bin < 0 || bin === binCount ? end * end : powerAt(bins, bin);
    total += isSquared ? power : sqrt(power);
  }
  return total;
}

const meanOf = (total: f32, count: i32, isSquared: boolean): f32 =>
  total / (f32(count) * (isSquared ? sqrt(f32(count)) : 1));

export const FFTPower = ugen({
  ...measure,
  inputs: { buffer: 0, square: 1 },
  setup({ buffer, square }) {
    const isSquared = square > 0;
    return measuring(buffer, (spectrum) =>
      meanOf(bandTotal(spectrum, -1, spectrum.binCount + 1, isSquared), spectrum.binCount + 2, isSquared),
    );
  },
});

/** The frequencies between bands, as they are when the synth starts. */
function edgesOf(cutfreqs: readonly Signal[]): Floats {
  const edges = floats(cutfreqs.length);
  for (const [index, hertz] of cutfreqs.entries()) edges[index] = hertz;
  return edges;
}

const edgeBin = ({ data }: Spectrum, hertz: f32): i32 => i32((f32(data.length) * hertz) / f32(server.sampleRate));

/** FFTPower between some frequencies. In scale mode 1 the bands add up to the whole, and otherwise each is a mean. */
export const FFTSubbandPower = ugen({
  ...measure,
  inputs: { chain: 0, numCutfreqs: 0, square: 1, scalemode: 1, cutfreqs: controls },
  outputs: 'any',
  setup({ chain, square, scalemode, cutfreqs }) {
    const [isSquared, isShare] = [square > 0, i32(scalemode) === 1];
    const edges = edgesOf(cutfreqs);
    return measuringInto(chain, (spectrum, powers) => {
      const { binCount } = spectrum;
      let from: i32 = -1;
      for (let band: i32 = 0; band <= edges.length && from <= binCount; band++) {
        // Each band has a bin at least, and the first that reaches the top is the last.
        const edge = max(edgeBin(spectrum, edges[band]), from + 1);
        const to = band < edges.length && edge < binCount ? edge : binCount + 1;
        powers[band] = meanOf(bandTotal(spectrum, from, to, isSquared), isShare ? binCount + 2 : to - from, isSquared);
        from = to;
      }
    });
  },
});

/** The strongest bin's power over the mean. The band is that of the first spectrum. */
export const FFTCrest = ugen({
  ...measure,
  inputs: { buffer: 0, freqlo: 0, freqhi: 50000 },
  setup({ buffer, freqlo, freqhi }) {
    let from: i32 = -1;
    let to: i32 = 0;
    const crest = (spectrum: Spectrum, result: Floats): void => {
      if (from < 0) [from, to] = [max(binOf(spectrum, freqlo), 0), min(binOf(spectrum, freqhi), spectrum.binCount)];
      const bins = spectrum.complex();
      let total: f32 = 0;
      let peak: f32 = 0;
      for (let bin: i32 = from; bin < to; bin++)
        [total, peak] = [total + powerAt(bins, bin), max(powerAt(bins, bin), peak)];
      result[0] = total === 0 ? 1 : (peak * f32(to - from - 1)) / total;
    };
    return measuringInto(buffer, crest, 1);
  },
});

/** The strongest bin's frequency and magnitude. */
export const FFTPeak = ugen({
  ...measure,
  inputs: { buffer: 0, freqlo: 0, freqhi: 50000 },
  outputs: 2,
  setup({ buffer, freqlo, freqhi }) {
    const [low, high] = [max(freqlo, 0), max(freqhi, 0)];
    return measuringInto(buffer, (spectrum, results) => {
      const bins = spectrum.polar();
      const from = clip(binOf(spectrum, low), 0, spectrum.binCount);
      const to = min(binOf(spectrum, high), spectrum.binCount + 1);
      let strongest: i32 = 0;
      let peak: f32 = from === 0 ? abs(spectrum.data[0]) : -9999;
      for (let bin: i32 = max(from, 1); bin < to; bin++)
        if (bins[2 * bin - 2] > peak) [strongest, peak] = [bin, bins[2 * bin - 2]];
      [results[0], results[1]] = [f32(strongest) * hertzPerBin(spectrum), peak];
    });
  },
});

/** The sums of some terms of each bin's frequency and magnitude, up to Nyquist and without DC. */
function sumsOver(spectrum: Spectrum, terms: readonly ((hertz: f64, magnitude: f64) => f64)[]): f64[] {
  const bins = spectrum.polar();
  const sums = terms.map(() => variableLike(f64(0)));
  for (let bin: i32 = 0; bin <= spectrum.binCount; bin++) {
    const magnitude = f64(bin < spectrum.binCount ? bins[2 * bin] : abs(spectrum.data[1]));
    for (const [index, term] of terms.entries())
      sums[index].value += term(f64(f32(bin + 1) * hertzPerBin(spectrum)), magnitude);
  }
  return sums.map(({ value }) => value);
}

/** The slope of the straight line that fits the magnitudes best. */
export const FFTSlope = ugen({
  ...measure,
  inputs: { buffer: 0 },
  setup: ({ buffer }) =>
    measuring(buffer, (spectrum) => {
      const [x, y, xx, xy] = sumsOver(spectrum, [(f) => f, (_f, m) => m, (f) => f * f, (f, m) => f * m]);
      const n = spectrum.binCount;
      return (n * xy - x * (y + abs(spectrum.data[0]))) / (n * xx - x * x);
    }),
});

/** The variance of the frequencies about `centroid`, weighted by magnitude. */
export const FFTSpread = ugen({
  ...measure,
  inputs: { buffer: 0, centroid: 0 },
  setup: ({ buffer, centroid }) =>
    measuring(buffer, (spectrum) => {
      const [moment, weight] = sumsOver(spectrum, [
        (f, m) => abs(m) * (f - centroid) * (f - centroid),
        (_f, m) => abs(m),
      ]);
      return weight === 0 ? 0 : moment / weight;
    }),
});

/** The distance between each spectrum's magnitudes and the last's, where `counted` gives the part of a change that counts. */
const flux = (counted: (change: f32) => f32) =>
  ugen({
    ...measure,
    inputs: { buffer: 0, normalise: 1 },
    setup({ buffer, normalise }) {
      const isNormalised = normalise > 0;
      const withMemory = frameMemory(2);
      return measuring(buffer, (spectrum) => {
        const { data, binCount } = spectrum;
        spectrum.polar();
        const magnitudeAt = (index: i32): f32 => abs(data[index < 2 ? index : 2 * index - 2]);
        let power: f32 = 0;
        for (let at: i32 = 0; at < binCount + 2; at++) power += magnitudeAt(at) * magnitudeAt(at);
        const scale = !isNormalised ? 1 : power === 0 ? 0 : 1 / power;
        let squares: f32 = 0;
        withMemory(spectrum, (last) => {
          for (let at: i32 = 0; at < binCount + 2; at++) {
            const change = counted(magnitudeAt(at) * scale - last[at]);
            squares += change * change;
            last[at] = magnitudeAt(at) * scale;
          }
        });
        return sqrt(squares);
      });
    },
  });

export const FFTFlux = flux((change) => change);
export const FFTFluxPos = flux((change) => max(change, 0));

/** For each of some equal bands, -Σ p log₂ p of its powers over their peak. It zeroes the spectrum's Nyquist term. */
export const SpectralEntropy = ugen({
  ...measure,
  inputs: { fft: 0, fftsize: 2048, numbands: 1 },
  outputs: 'any',
  setup({ fft, fftsize }) {
    const size = i32(fftsize);
    const width = max(quotient(size >> 1, unit.outputs), 1);
    return measuringInto(fft, ({ data, complex }, entropies) => {
      if (data.length !== size) return;
      complex();
      data[1] = 0;
      for (let band: i32 = 0; band < unit.outputs; band++) {
        const end = band === unit.outputs - 1 ? size >> 1 : (band + 1) * width;
        let peak: f32 = 0;
        for (let bin: i32 = band * width; bin < end; bin++) peak = max(powerAt(data, bin), peak);
        let entropy: f32 = 0;
        for (let bin: i32 = band * width; bin < end; bin++) {
          const p = powerAt(data, bin) / peak;
          if (p > 0) entropy -= p * libc.logf(p) * Math.LOG2E;
        }
        entropies[band] = entropy;
      }
    });
  },
});

const LOW_C = 32.703195662575;
const MOST_OCTAVES = 256;

/** The power at each of `n` equal steps of an octave, summed over the octaves. */
export const Chromagram = ugen({
  ...measure,
  inputs: {
    fft: 0,
    fftsize: 2048,
    n: 12,
    tuningbase: LOW_C,
    octaves: 8,
    integrationflag: 0,
    coeff: 0.9,
    octaveratio: 2,
    perframenormalize: 0,
  },
  outputs: 'any',
  setup({ fft, fftsize, tuningbase, octaves, integrationflag, coeff, octaveratio, perframenormalize }) {
    const [size, octave] = [trunc(fftsize), f32(octaveratio)];
    const binWidth: f32 = server.sampleRate / size;
    const top = f32(server.sampleRate / 2) - binWidth;
    const base = tuningbase < 0 || tuningbase > top / octave ? LOW_C : tuningbase;
    const fits = base * pow(octave, trunc(octaves)) < top;
    const count = clip(i32(fits ? octaves : log2(top / base) / log2(octave)), 1, MOST_OCTAVES);
    const step: f32 = pow(f64(octave), 1 / unit.outputs);
    return measuringInto(fft, ({ data, complex }, chroma) => {
      complex();
      const kept = i32(integrationflag) > 0 ? min(coeff, 1) : 0;
      let total: f32 = 0;
      for (let note: i32 = 0; note < chroma.length; note++) chroma[note] *= kept;
      let height: f32 = 1;
      for (let round: i32 = 0; round < count; round++) {
        let hertz: f32 = base * height;
        for (let note: i32 = 0; note < chroma.length; note++) {
          const place = hertz * (1 / binWidth);
          chroma[note] +=
            lerp(powerAt(data, i32(place)), powerAt(data, i32(place) + 1), place - trunc(place)) / (size * f32(count));
          hertz *= step;
        }
        height *= octave;
      }
      for (let note: i32 = 0; note < chroma.length; note++) total += chroma[note];
      if (i32(perframenormalize) === 0 || !(total > 0.0001)) return;
      for (let note: i32 = 0; note < chroma.length; note++) chroma[note] /= total;
    });
  },
});

/** A modified Kullback-Leibler distance from the last spectrum: Σ log(1 + magnitude / last magnitude). */
export const FFTMKL = ugen({
  ...measure,
  inputs: { buffer: 0, epsilon: 1e-6 },
  setup({ buffer, epsilon }) {
    const withMemory = frameMemory(1);
    return measuring(buffer, (spectrum) => {
      let total: f64 = 0;
      withMemory(spectrum, (memory, isFirst) =>
        eachChunk([chunks(spectrum.polar(), 2), chunks(memory, 1)], ([bin, last]) => {
          total += libc.logf(1 + abs(bin[0]) / (abs(isFirst ? bin[0] : last[0]) + epsilon));
          last[0] = bin[0];
        }),
      );
      return total;
    });
  },
});

/** The geometric mean of the magnitudes over their arithmetic mean, between some frequencies. */
export const FFTSubbandFlatness = ugen({
  ...measure,
  inputs: { chain: 0, numCutfreqs: 0, cutfreqs: controls },
  outputs: 'any',
  setup({ chain, cutfreqs }) {
    const edges = edgesOf(cutfreqs);
    return measuringInto(chain, (spectrum, flatness) => {
      const { data, polar, binCount } = spectrum;
      const bins = polar();
      let bin: i32 = 0;
      for (let band: i32 = 0; band <= edges.length && bin <= binCount; band++) {
        const edge = edgeBin(spectrum, edges[band]);
        const [from, to] = [bin, band < edges.length && edge < binCount ? edge : binCount + 1];
        let logs: f64 = 0;
        let sum: f64 = 0;
        for (; bin < to; bin++) {
          const magnitude = bin < binCount ? bins[2 * bin] : abs(data[1]);
          [logs, sum] = [logs + libc.logf(magnitude), sum + magnitude];
        }
        flatness[band] = exp(logs / (bin - from)) / (sum / (bin - from));
      }
    });
  },
});
