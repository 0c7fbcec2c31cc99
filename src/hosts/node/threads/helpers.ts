// Helper threads for the engine, on Node's workers.
import { MessageChannel, Worker } from 'node:worker_threads';
import type { StartHelper } from '../../../core/runtime/parallel/board.ts';
import { portOf } from './port.ts';
import { prepareForThread } from './prepare.ts';

let spare: Worker | undefined;
const endings = new WeakMap<AbortSignal, Promise<unknown>[]>();

function startWorker(script: URL = new URL('helper-thread.cjs', import.meta.url)): Worker {
  const worker = new Worker(script, prepareForThread());
  worker.unref();
  return worker;
}

/** A thread takes about as long to start as the engine does, so a command that renders starts one beforehand. */
export function prepareHelper(): void {
  spare ??= startWorker().on('error', () => {
    spare = undefined;
  });
}

/** `script` is the built helper-thread.cjs. The threads end with `signal`, or else with the thread that starts them. */
export function helperStarter(log: (line: string) => void, signal?: AbortSignal, script?: URL): StartHelper {
  return (setup) => {
    const { port1, port2 } = new MessageChannel();
    const worker = spare ?? startWorker(script);
    spare = undefined;
    worker.on('error', ({ message }) => log(`WARNING: a thread failed, and the others go on without it: ${message}`));
    worker.postMessage({ setup, port: port2 }, [port2]);
    signal?.addEventListener('abort', () => endings.set(signal, [...(endings.get(signal) ?? []), worker.terminate()]));
    return portOf(port1);
  };
}

/** Once `signal` is aborted: resolves when the threads that it ends have stopped. */
export const helpersEnded = (signal: AbortSignal): Promise<unknown> => Promise.all(endings.get(signal) ?? []);
