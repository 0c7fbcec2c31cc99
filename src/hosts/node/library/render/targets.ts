// Where a render's samples go.
import { createSoundFile } from '../../files/sound-files.ts';
import { Levels } from '../../render/levels.ts';
import { formatOf } from '../../render/output-format.ts';
import { isSameFile } from '../../render/render.ts';
import type { Plan, Target } from './perform.ts';
import type { RenderedFile, Sound } from './types.ts';

/** 4 GiB, which is three hours of stereo. The system may promise more memory than it has. */
const MOST_SAMPLES = 2 ** 30;

export function toMemory({ sampleRate, channels, frames }: Plan): Target<Sound> {
  if (frames * channels > MOST_SAMPLES) {
    throw new RangeError(`${frames * channels} samples are too many to hold in memory; use renderToFile()`);
  }
  const channelData = Array.from({ length: channels }, () => new Float32Array(frames));
  let written = 0;
  return {
    write(samples) {
      const count = samples.length / channels;
      for (const [channel, data] of channelData.entries()) {
        for (let frame = 0; frame < count; frame++) data[written + frame] = samples[frame * channels + channel];
      }
      written += count;
    },
    close: () => ({ sampleRate, channelData }),
  };
}

export async function toFile(plan: Plan, file: string, format: string | undefined): Promise<Target<RenderedFile>> {
  const { sampleRate, channels, frames, paths } = plan;
  if (paths.some((source) => isSameFile(source, file))) {
    throw new Error(`'${file}' is read by this render, and will not be overwritten`);
  }
  const writer = await createSoundFile(file, { ...formatOf(file, format), channels, sampleRate });
  const levels = new Levels();
  return {
    write(samples) {
      writer.write(samples);
      levels.add(samples);
    },
    close() {
      writer.close();
      return { sampleRate, channels, frames, peak: levels.peak };
    },
  };
}
