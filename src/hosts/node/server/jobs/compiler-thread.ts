// Compiles a live server's defs.
import { setPriority } from 'node:os';
import { type MessagePort, parentPort, workerData } from 'node:worker_threads';
import { messageOf } from '../../../../core/engine/errors.ts';
import type { Job } from '../../../../core/engine/jobs.ts';
import type { JobContext } from '../../../../core/jobs/context.ts';
import { runJob } from '../../../../core/jobs/run.ts';
import { warmUp } from '../../../../core/jobs/warm-up.ts';
import { attempt } from '../../cache-folder.ts';
import { jobContext } from '../../job-platform.ts';
import type { CompilerSetup } from './compiler-link.ts';

const BACKGROUND_PRIORITY = 10;

const port = parentPort as MessagePort;
const { config, isUrgent, restrictedPath } = workerData as CompilerSetup;
const usual = jobContext(config, true, { restrictedPath });
// V8's flags hold for the whole process, and this thread is there to get quick.
const context: JobContext = { ...usual, platform: { ...usual.platform, compiling: undefined } };

// Only on Linux does a priority belong to the thread.
if (!isUrgent && process.platform === 'linux') attempt(() => setPriority(BACKGROUND_PRIORITY));

port.on('message', async (job: Job) => {
  const result = await runJob(job, context);
  try {
    port.postMessage(result);
  } catch (error) {
    port.postMessage({ id: job.id, error: messageOf(error) });
  }
});

if (isUrgent) void warmUp(context);
