import { Worker } from 'node:worker_threads';
import type { ScriptName } from '../built-script.ts';
import { prepareForThread, SMALL_HEAP } from './prepare.ts';

export function startThread(name: Exclude<ScriptName, 'command'>, workerData?: unknown): Worker {
  const launcher = new URL('launch-thread.cjs', import.meta.url);
  return new Worker(launcher, { argv: [name], workerData, ...prepareForThread(SMALL_HEAP) });
}
