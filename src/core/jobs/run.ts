import { messageOf } from '../engine/errors.ts';
import type { Job, JobKind, JobResult } from '../engine/jobs.ts';
import { graphOf } from '../engine/jobs.ts';
import { copySamples, generate, zeroSamples } from './buffers.ts';
import { compileDef, loadUGensOf } from './compile.ts';
import type { JobContext, JobHandler } from './context.ts';
import { loadDefDirectory, loadDefFiles, loadStartupDefs, receiveDefs } from './defs.ts';
import { pacer } from './pace.ts';
import { closeSound, createSound, openSound, readSound, writeSound } from './sound-files.ts';

const HANDLERS: { readonly [Kind in JobKind]?: JobHandler<Kind> } = {
  receiveDefs,
  loadDefFiles,
  loadDefDirectory,
  loadStartupDefs,
  zeroSamples,
  copySamples,
  generate,
  openSound,
  readSound,
  createSound,
  writeSound,
  closeSound,
  async severalBufferJobs(requests, context) {
    const pace = pacer(context.platform);
    const results: JobResult[] = [];
    for (const { kind, input } of requests) {
      results.push(await runJob({ id: results.length, kind, input }, context));
      await pace();
    }
    return results;
  },
  async compileDef({ def: source, form, clock, open }, context) {
    const def = graphOf(source, clock);
    await loadUGensOf(def, context);
    return compileDef(def, context, form, open);
  },
  async listUGens(_input, { catalogue }) {
    return [...(await catalogue.ugens.all())].map(([name, { rates, outputs, declaration }]) => ({
      name,
      rates,
      outputs,
      inputs: Object.keys(declaration.inputs),
    }));
  },
};

/** Does a job for the engine. It never rejects: a failure is a result. Start jobs in the engine's order. */
export async function runJob({ id, kind, input }: Job, context: JobContext): Promise<JobResult> {
  try {
    const handler = HANDLERS[kind] ?? (await context.catalogue.jobs.find(kind));
    if (!handler) throw new Error(`no plug-in does the job '${kind}'`);
    return { id, output: await handler(input as never, context) };
  } catch (error) {
    return { id, error: messageOf(error) };
  }
}
