import { inSlices, type Steps } from '../commands/generators/generator.ts';
import { GENERATORS } from '../commands/generators/index.ts';
import type { Filled } from '../engine/buffer-jobs.ts';
import type { JobContext, JobHandler } from './context.ts';
import { pacer } from './pace.ts';

async function fill(samples: Float32Array, steps: Steps, { platform }: JobContext): Promise<Filled> {
  const pace = pacer(platform);
  while (!steps.next().done) await pace();
  return { samples };
}

export const zeroSamples: JobHandler<'zeroSamples'> = ({ samples }, context) =>
  fill(
    samples,
    inSlices(samples.length, (start, end) => samples.fill(0, start, end)),
    context,
  );

export const copySamples: JobHandler<'copySamples'> = ({ source, samples }, context) =>
  fill(
    samples,
    inSlices(source.length, (start, end) => samples.set(source.subarray(start, end), start)),
    context,
  );

export const generate: JobHandler<'generate'> = ({ name, samples, channels, values, source }, context) => {
  const generator = GENERATORS.get(name);
  if (!generator) throw new Error(`there is no routine '${name}'`);
  return fill(samples, generator.run({ samples, channels }, values, source), context);
};
