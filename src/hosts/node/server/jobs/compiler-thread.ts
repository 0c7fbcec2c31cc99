// Compiles a live server's defs.
import { setPriority } from 'node:os';
import { type MessagePort, parentPort, workerData } from 'node:worker_threads';
import { messageOf } from '../../../../core/engine/errors.ts';
import type { JobContext } from '../../../../core/jobs/context.ts';
import { runJob } from '../../../../core/jobs/run.ts';
import { warmUp } from '../../../../core/jobs/warm-up.ts';
import { superCollider } from '../../../../plugins.ts';
import { attempt } from '../../cache-folder.ts';
import { catalogue } from '../../catalogue.ts';
import { jobContext } from '../../job-platform.ts';
import type { CompilerOrder, CompilerSetup } from './compiler-link.ts';

const BACKGROUND_PRIORITY = 10;

const port = parentPort as MessagePort;
const { isUrgent, restrictedPath } = workerData as CompilerSetup;
let context: JobContext | undefined;

// Only on Linux does a priority belong to the thread.
if (!isUrgent && process.platform === 'linux') attempt(() => setPriority(BACKGROUND_PRIORITY));
void catalogue.ugens.loadFrom([superCollider]);

function contextFor(config: JobContext['config']): JobContext {
  const usual = jobContext(config, true, { restrictedPath });
  // V8's flags hold for the whole process, and this thread is there to get quick.
  return { ...usual, platform: { ...usual.platform, compiling: undefined } };
}

port.on('message', async ({ config, work }: CompilerOrder) => {
  context ??= contextFor(config);
  if (work === 'warm up') return warmUp(context);
  const result = await runJob(work, context);
  try {
    port.postMessage(result);
  } catch (error) {
    port.postMessage({ id: work.id, error: messageOf(error) });
  }
});
