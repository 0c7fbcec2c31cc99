import type { Plan, Target } from '../../../../library/render/target.ts';
import { formatOf } from '../../../../soundfile/output-format.ts';
import { createSoundFile } from '../../files/sound-files.ts';
import { Levels } from '../../render/levels.ts';
import { isSameFile } from '../../render/render.ts';
import type { RenderedFile } from './types.ts';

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
