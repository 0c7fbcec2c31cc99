// Compiles a live server's defs.
import { setPriority } from 'node:os';
import { setImmediate, setTimeout as sleep } from 'node:timers/promises';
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
/** A client's next job likely comes within this time of its last. */
const BURST_GAP_MS = 100;

const port = parentPort as MessagePort;
const { isUrgent, restrictedPath } = workerData as CompilerSetup;
let context: JobContext | undefined;
let running = 0;
let lastJobEnd = Number.NEGATIVE_INFINITY;

// Only on Linux does a priority belong to the thread.
if (!isUrgent && process.platform === 'linux') attempt(() => setPriority(BACKGROUND_PRIORITY));
void catalogue.ugens.loadFrom([superCollider]);

function contextFor(config: JobContext['config']): JobContext {
  const usual = jobContext(config, true, { restrictedPath });
  // V8's flags hold for the whole process, and this thread is there to get quick.
  return { ...usual, platform: { ...usual.platform, compiling: undefined } };
}

/** Jobs come one after another, and each of the hundred at sclang's boot would otherwise wait for a rehearsal. */
async function afterBurst(): Promise<void> {
  await setImmediate();
  while (running > 0 || performance.now() - lastJobEnd < BURST_GAP_MS) await sleep(BURST_GAP_MS);
}

port.on('message', async ({ config, work }: CompilerOrder) => {
  context ??= contextFor(config);
  if (work === 'warm up') return warmUp(context, afterBurst);
  running++;
  const result = await runJob(work, context);
  running--;
  lastJobEnd = performance.now();
  try {
    port.postMessage(result);
  } catch (error) {
    port.postMessage({ id: work.id, error: messageOf(error) });
  }
});
