// Compiles a live server's defs.
import { setImmediate, setTimeout as sleep } from 'node:timers/promises';
import { type MessagePort, parentPort, workerData } from 'node:worker_threads';
import { messageOf } from '../../../../core/engine/errors.ts';
import type { Job, JobResult } from '../../../../core/engine/jobs.ts';
import type { JobContext } from '../../../../core/jobs/context.ts';
import { KernelSender } from '../../../../core/jobs/kernel-memo.ts';
import { runJob } from '../../../../core/jobs/run.ts';
import { warmUp } from '../../../../core/jobs/warm-up.ts';
import { superCollider } from '../../../../plugins.ts';
import { type Bell, postAndRing } from '../../audio/bell.ts';
import { catalogue } from '../../catalogue.ts';
import { untunedPlatform } from '../../job-platform.ts';
import { lowerThisThread } from '../../threads/priority.ts';
import { catalogueWith } from '../../user-ugens/catalogue.ts';
import type { CompilerOrder, CompilerSetup } from './compiler-link.ts';

/** A client's next job likely comes within this time of its last. */
const BURST_GAP_MS = 100;

const port = parentPort as MessagePort;
const { isUrgent, restrictedPath } = workerData as CompilerSetup;
// V8's flags hold for the whole process, and this thread is there to get quick.
const platform = untunedPlatform({ restrictedPath });
let context: JobContext;
let running = 0;
let lastJobEnd = Number.NEGATIVE_INFINITY;

if (!isUrgent) lowerThisThread();
void catalogue.ugens.loadFrom([superCollider]);

/** Jobs come one after another, and each of the hundred at sclang's boot would otherwise wait for a rehearsal. */
async function afterBurst(): Promise<void> {
  await setImmediate();
  while (running > 0 || performance.now() - lastJobEnd < BURST_GAP_MS) await sleep(BURST_GAP_MS);
}

async function answer(job: Job, post: (result: JobResult) => void): Promise<void> {
  running++;
  const result = await runJob(job, context);
  running--;
  lastJobEnd = performance.now();
  try {
    post(result);
  } catch (error) {
    post({ id: job.id, error: messageOf(error) });
  }
}

function serveEngine(line: MessagePort, bell: Bell): void {
  const kernels = new KernelSender();
  // The first ring loads a library, which no def should wait for.
  postAndRing(bell, () => {});
  const post = (result: JobResult): void =>
    kernels.send(result, (abridged) => postAndRing(bell, () => line.postMessage(abridged)));
  line.on('message', (job: Job) => answer(job, post));
}

port.on('message', (order: CompilerOrder) => {
  if (order.type === 'settings') {
    context = { config: order.config, realTime: true, catalogue: catalogueWith(order.files), platform };
  } else if (order.type === 'ugens') {
    context = { ...context, catalogue: catalogueWith(order.files) };
    port.postMessage({ id: order.id, output: undefined });
  } else if (order.type === 'line') serveEngine(order.port, order.bell);
  else if (order.type === 'job') void answer(order.job, (result) => port.postMessage(result));
  else void warmUp(context, afterBurst);
});
