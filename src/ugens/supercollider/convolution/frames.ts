'use dsp';

// Convolution by FFT, a frame at a time: each frame is padded to twice its length, and the results overlap.
import { type Floats, floats, type i32, kernel, type Signal, server, times } from '../../../core/dsp/index.ts';
import { addFloats, copyFloats, copyPadded, playBlock, storeBlock } from '../../parts/runs.ts';
import { warn } from '../../parts/services.ts';
import { mapBins } from '../spectral/spectrum.ts';
import { product, sum } from '../spectral/transform/complex.ts';
import { realFft } from '../spectral/transform/real.ts';

export const multiplySpectra = kernel((target: Floats, a: Floats, b: Floats): void => {
  const ends = [0, 1].map((end) => a[end] * b[end]);
  mapBins(target, [a, b], (_, x, y) => product(x, y));
  for (const end of [0, 1]) target[end] = ends[end];
});

export const addProductOfSpectra = kernel((target: Floats, a: Floats, b: Floats): void => {
  const ends = [0, 1].map((end) => target[end] + a[end] * b[end]);
  mapBins(target, [a, b], (total, x, y) => sum(total, product(x, y)));
  for (const end of [0, 1]) target[end] = ends[end];
});

export interface Framing {
  /** Zero if the size that was asked for is impossible. Then all arrays are empty, and the outputs silent. */
  readonly size: i32;
  /** Room for a spectrum, or for a frame's result. Make it in `setup`. */
  newSpectrum(): Floats;
  /** The spectrum of the first `size` samples. */
  analyse(samples: Floats, spectrum: Floats): void;
  /** In place. */
  resynthesise(spectrum: Floats): void;
  /**
   * Makes the code for a block, in `setup`. When a frame is full, `convolve` gets a spectrum for each input, and calls
   * `emit` with the result for each output. The result starts in the same block.
   */
  stream(inputs: readonly Signal[], outputs: number): (convolve: Convolve, between?: () => void) => void;
}

type Convolve = (spectra: Floats[], emit: (result: Floats, channel: number) => void) => void;

/** Make it in `setup`. */
export function framing(name: string, wanted: i32, isWanted: boolean = true): Framing {
  const fft = realFft(2 * wanted);
  const fits = fft.isUsable && wanted > 0 && wanted % server.blockSize === 0;
  if (isWanted && !fits) warn(`${name}: a frame must be a power of two from 4 to 131072, in whole blocks`);
  const size = isWanted && fits ? wanted : 0;
  const newSpectrum = (): Floats => floats(2 * size);
  const analyse = (samples: Floats, spectrum: Floats): void => {
    copyPadded(spectrum, samples.part(0, size));
    fft.forward(spectrum, spectrum);
  };

  const stream: Framing['stream'] = (inputs, outputs) => {
    const frames = inputs.map(() => floats(size));
    const spectra = inputs.map(newSpectrum);
    // What is being played, and then the tail that the next result is added to.
    const results = times(outputs, newSpectrum);
    const emit = (result: Floats, channel: number): void => {
      const tail = results[channel].part(size);
      addFloats(results[channel], result, tail);
      copyFloats(tail, result.part(size));
    };
    let position: i32 = 0;
    return (convolve, between) => {
      for (const [at, input] of inputs.entries()) storeBlock(frames[at].part(position), input);
      position += server.blockSize;
      if (position >= size) {
        position = 0;
        for (const [at, frame] of frames.entries()) analyse(frame, spectra[at]);
        convolve(spectra, emit);
      } else {
        between?.();
      }
      for (const [channel, result] of results.entries()) playBlock(result.part(position), channel);
    };
  };
  return { size, newSpectrum, analyse, resynthesise: (spectrum) => fft.inverse(spectrum, spectrum), stream };
}
