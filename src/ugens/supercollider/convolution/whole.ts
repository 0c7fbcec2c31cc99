'use dsp';

// Convolution with a kernel that is one frame long.
import {
  type Floats,
  f32,
  firstSample,
  i32,
  kernel,
  onBlock,
  type Signal,
  signal,
  times,
  ugen,
} from '../../../core/dsp/index.ts';
import { copyFloats } from '../../parts/runs.ts';
import { risingEdge } from '../../parts/triggers.ts';
import { framing, multiplySpectra } from './frames.ts';
import { responses } from './responses.ts';

/** Convolves each frame of one signal with the same frame of another. */
export const Convolution = ugen({
  rates: ['ar'],
  inputs: { in: signal(), kernel: signal(), framesize: 512 },
  setup({ in: input, kernel: other, framesize }) {
    const { resynthesise, stream } = framing('Convolution', i32(framesize));
    const run = stream([input, other], 1);
    firstSample(input);
    onBlock(() =>
      run(([a, b], emit) => {
        multiplySpectra(a, a, b);
        resynthesise(a);
        emit(a, 0);
      }),
    );
  },
});

/** The kernel is read from its buffer at the start and at each trigger. With no `framesize`, the buffer gives it. */
export const Convolution2 = ugen({
  rates: ['ar'],
  inputs: { in: signal(), kernel: 0, trigger: 0, framesize: 2048 },
  setup({ in: input, kernel: buffer, trigger, framesize }) {
    const { find, isMissing, whileFound } = responses('Convolution2');
    const size = i32(framesize) > 0 ? i32(framesize) : find(buffer).frames;
    const { newSpectrum, analyse, resynthesise, stream } = framing('Convolution2', size, !isMissing());
    const response = newSpectrum();
    const load = (): void => {
      const { data, frames } = find(buffer);
      analyse(data.part(0, frames), response);
    };
    load();
    const run = stream([input], 1);
    const rises = risingEdge();
    firstSample(input);
    onBlock(() => {
      if (rises(trigger)) load();
    });
    whileFound(() =>
      run(([spectrum], emit) => {
        multiplySpectra(spectrum, spectrum, response);
        resynthesise(spectrum);
        emit(spectrum, 0);
      }),
    );
  },
});

/** Mixes `next` into `result` along a line that takes `length` frames, of which `done` have passed. */
const fadeInto = kernel((result: Floats, next: Floats, done: i32, length: i32): void => {
  const size = result.length >> 1;
  const step = 1 / f32(length * size);
  let share: f32 = f32(done) / f32(length);
  const mix = (start: i32, end: i32): void => {
    for (let i: i32 = start; i < end; i++) {
      result[i] = (1 - share) * result[i] + share * next[i];
      share += step;
    }
  };
  mix(0, size);
  // In a longer fade, scsynth passes over the tail's first sample.
  if (length === 1) copyFloats(result.part(size), next.part(size));
  else mix(size + 1, result.length);
});

/** One output for each buffer. A trigger reads the buffers again, and fades to them over `crossfade` frames. */
function crossfading(
  name: string,
  input: Signal,
  buffers: readonly Signal[],
  trigger: Signal,
  framesize: Signal,
  crossfade: Signal,
): void {
  const { find, whileFound } = responses(name);
  const { newSpectrum, analyse, resynthesise, stream } = framing(name, i32(framesize));
  const channels = buffers.map((buffer) => ({ buffer, current: newSpectrum(), coming: newSpectrum() }));
  const results = times(2, newSpectrum);
  for (const { buffer, current } of channels) analyse(find(buffer).data, current);
  const run = stream([input], buffers.length);
  const rises = risingEdge();
  let fadeLength: i32 = 0;
  let faded: i32 = 0;
  firstSample(...buffers.map(() => input));

  onBlock(() => {
    if (!rises(trigger)) return;
    for (const { buffer, coming } of channels) analyse(find(buffer).data, coming);
    [faded, fadeLength] = [0, i32(crossfade)];
  });
  whileFound(() =>
    run(([spectrum], emit) => {
      const convolve = (result: Floats, response: Floats): void => {
        multiplySpectra(result, spectrum, response);
        resynthesise(result);
      };
      for (const [channel, { current, coming }] of channels.entries()) {
        convolve(results[0], current);
        if (faded < fadeLength) {
          convolve(results[1], coming);
          fadeInto(results[0], results[1], faded, fadeLength);
          if (faded + 1 === fadeLength) copyFloats(current, coming);
        }
        emit(results[0], channel);
      }
      if (faded < fadeLength) faded++;
    }),
  );
}

export const Convolution2L = ugen({
  rates: ['ar'],
  inputs: { in: signal(), kernel: 0, trigger: 0, framesize: 2048, crossfade: 1 },
  setup: ({ in: input, kernel: buffer, trigger, framesize, crossfade }) =>
    crossfading('Convolution2L', input, [buffer], trigger, framesize, crossfade),
});

/** Two of Convolution2L, as its help says. scsynth 3.13 mixes up its transforms, and plays raw spectra. */
export const StereoConvolution2L = ugen({
  rates: ['ar'],
  inputs: { in: signal(), kernelL: 0, kernelR: 0, trigger: 0, framesize: 2048, crossfade: 1 },
  outputs: 2,
  setup: ({ in: input, kernelL, kernelR, trigger, framesize, crossfade }) =>
    crossfading('StereoConvolution2L', input, [kernelL, kernelR], trigger, framesize, crossfade),
});
