import type { BufferJobKinds } from '../engine/buffer-jobs.ts';
import type { EngineOptions } from '../engine/host.ts';
import type { Job, JobInput } from '../engine/jobs.ts';

const BUFFER_JOBS: Record<keyof BufferJobKinds, true> = {
  zeroSamples: true,
  copySamples: true,
  generate: true,
  openSound: true,
  readSound: true,
  createSound: true,
  writeSound: true,
  closeSound: true,
  severalBufferJobs: true,
};

/**
 * The thread for one of a live engine's jobs. Buffers and sound files stay on the main one, in short steps, and all that
 * may compile goes to another, so that neither the sockets nor a stream from disk wait for it.
 */
export function routeOf({ kind, input }: Job, { scored }: EngineOptions): 'main' | 'urgent' | 'background' {
  // A score has no clients, and its front end has warmed the main thread up, or left its work there.
  if (scored || kind in BUFFER_JOBS) return 'main';
  // A def that has a form can be played while a better one is made.
  return kind === 'compileDef' && (input as JobInput<'compileDef'>).form !== 'quick' ? 'background' : 'urgent';
}
