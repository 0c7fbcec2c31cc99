// Prepares an impulse response for PartConv.
import { type BufferGenerator, inSlices, type Steps } from './generator.ts';

const [MIN_SIZE, MAX_SIZE] = [8, 1 << 18];

/** Makes a function that writes the spectrum of up to `size` samples: DC, Nyquist, and a pair for each bin between. */
function analyser(size: number): (samples: Float32Array, spectrum: Float32Array) => Steps {
  const cosines = Float64Array.from({ length: size / 2 }, (_, k) => Math.cos((2 * Math.PI * k) / size));
  const sines = cosines.map((_, k) => -Math.sin((2 * Math.PI * k) / size));
  let [from, to] = [new Float64Array(2 * size), new Float64Array(2 * size)];

  /** Butterflies of one of Stockham's radix-2 passes, in which runs of `run` points share a twiddle. */
  const butterflies = (run: number, start: number, end: number): void => {
    for (let point = start; point < end; point++) {
      const twiddle = point & -run;
      const [a, b, sum] = [2 * point, 2 * point + size, 2 * (point + twiddle)];
      const re = from[a] - from[b];
      const im = from[a + 1] - from[b + 1];
      to[sum] = from[a] + from[b];
      to[sum + 1] = from[a + 1] + from[b + 1];
      to[sum + 2 * run] = re * cosines[twiddle] - im * sines[twiddle];
      to[sum + 2 * run + 1] = re * sines[twiddle] + im * cosines[twiddle];
    }
  };

  return function* (samples, spectrum): Steps {
    from.fill(0);
    for (let index = 0; index < samples.length; index++) from[2 * index] = samples[index];
    for (let run = 1; run < size; run *= 2) {
      yield* inSlices(size / 2, (start, end) => butterflies(run, start, end));
      [from, to] = [to, from];
    }
    from[1] = from[size];
    spectrum.set(from.subarray(0, size));
  };
}

/** Cuts the source into frames of half the FFT's size, and stores their spectra. Like scsynth, it reads it as mono. */
export const PreparePartConv: BufferGenerator = {
  integers: 2,
  sourceArgument: 0,
  *run(target, [, size = 0], source = target): Steps {
    if (size < MIN_SIZE || size > MAX_SIZE || (size & (size - 1)) !== 0) {
      throw new Error(`the FFT size has to be a power of two from ${MIN_SIZE} to ${MAX_SIZE}, not ${size}`);
    }
    const response = source.samples.subarray(0, source.samples.length / source.channels);
    const frame = size / 2;
    const needed = Math.ceil(response.length / frame) * size;
    if (target.samples.length < needed) {
      throw new Error(`the spectra need a buffer of ${needed} samples, not ${target.samples.length}`);
    }
    const analyse = analyser(size);
    for (let start = 0; start < response.length; start += frame) {
      yield* analyse(response.subarray(start, start + frame), target.samples.subarray(2 * start));
    }
  },
};
