import { realpathSync } from 'node:fs';
import type { ResourceLimits, WorkerOptions } from 'node:worker_threads';
import { threadLimits } from '../address-space.ts';
import { attempt } from '../attempt.ts';
import { inheritedFlags } from './inherited-flags.ts';

/** No sound file is in it and none can be made there, so relative paths go on failing. */
const BARREN_FOLDER = process.platform === 'linux' ? '/proc/self/ns' : '/var/empty';

/** Node starts no thread while the working folder is a deleted one. */
function leaveDeletedFolder(): void {
  try {
    realpathSync.native('.');
  } catch (error) {
    if ((error as NodeJS.ErrnoException).code === 'ENOENT') attempt(() => process.chdir(BARREN_FOLDER));
  }
}

/** For a live server's threads. V8 makes three spaces of it. */
export const SMALL_HEAP: ResourceLimits = { maxYoungGenerationSizeMb: 12 };

/** Readies the process for another thread, and gives that thread's options. */
export function prepareForThread(limits: ResourceLimits = {}): WorkerOptions {
  leaveDeletedFolder();
  return { execArgv: inheritedFlags(), resourceLimits: { ...limits, ...threadLimits() } };
}
