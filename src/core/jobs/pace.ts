import type { JobPlatform } from '../platform.ts';

const TURN_MILLISECONDS = 2;

/** Jobs share a thread with the sockets, so long work awaits this between its steps. It pauses only now and then. */
export function pacer({ now, pause }: JobPlatform): () => Promise<void> {
  let turnStart = now();
  return async () => {
    if (now() - turnStart < TURN_MILLISECONDS) return;
    await pause();
    turnStart = now();
  };
}
