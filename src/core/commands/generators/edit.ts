// Routines that work on the samples that a buffer already has.
import { type BufferGenerator, copySamples, inSlices, type Steps } from './generator.ts';

/** In wavetable format, each pair of samples sums to one point of the wave. */
export function* scaleToPeak(samples: Float32Array, peak: number, isWavetable: boolean): Steps {
  let largest = 0;
  yield* inSlices(samples.length, (start, end) => {
    for (let i = start; i < end; i += isWavetable ? 2 : 1) {
      const size = Math.abs(isWavetable ? Math.fround(samples[i] + samples[i + 1]) : samples[i]);
      if (size > largest) largest = size;
    }
  });
  if (largest === 0) return;
  const gain = Math.fround(peak / largest);
  yield* inSlices(samples.length, (start, end) => {
    for (let i = start; i < end; i++) samples[i] *= gain;
  });
}

export const normalize: BufferGenerator = {
  integers: 0,
  run: ({ samples }, [peak = 1]) => scaleToPeak(samples, peak, false),
};

export const wnormalize: BufferGenerator = {
  integers: 0,
  run: ({ samples }, [peak = 1]) => scaleToPeak(samples, peak, true),
};

/** Its positions and its length count frames, though the help calls them samples. */
export const copy: BufferGenerator = {
  integers: 4,
  sourceArgument: 1,
  run(target, [to = 0, , from = 0, frames = 0], source = target): Steps {
    const { channels } = target;
    if (source.channels !== channels) throw new Error(`the source has ${source.channels} channels, not ${channels}`);
    const tail = (samples: Float32Array, frame: number): Float32Array =>
      samples.subarray(Math.max(0, Math.min(frame * channels, samples.length - channels)));
    const room = tail(target.samples, to);
    const length = Math.min(room.length, frames < 0 ? Infinity : frames * channels);
    return copySamples(tail(source.samples, from).subarray(0, length), room);
  },
};

function isInCantorSet(index: number): boolean {
  for (let rest = index; rest > 0; rest = Math.floor(rest / 3)) if (rest % 3 === 1) return false;
  return true;
}

export const cantorFill: BufferGenerator = {
  integers: 0,
  run: ({ samples }) =>
    inSlices(samples.length, (start, end) => {
      for (let i = start; i < end; i++) if (isInCantorSet(i)) samples[i] += 1;
    }),
};
