import type { Filled } from '../../core/engine/buffer-jobs.ts';
import type { Job, JobResult } from '../../core/engine/jobs.ts';

/** The copy of a buffer that a job or its result carries where no memory is shared. Its sender has no more use for it. */
export function lentBuffersOf(message: Job | JobResult): ArrayBuffer[] {
  const carried = 'input' in message ? message.input : 'output' in message ? message.output : undefined;
  const buffer = (carried as Partial<Filled> | undefined)?.samples?.buffer;
  return buffer instanceof ArrayBuffer ? [buffer] : [];
}
