import { Worker } from 'node:worker_threads';
import type { ScriptName } from '../built-script.ts';
import { inheritedFlags } from './inherited-flags.ts';

export function startThread(name: Exclude<ScriptName, 'command'>, workerData?: unknown): Worker {
  const launcher = new URL('launch-thread.cjs', import.meta.url);
  return new Worker(launcher, { argv: [name], workerData, execArgv: inheritedFlags() });
}
