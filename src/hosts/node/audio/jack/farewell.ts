import { attempt } from '../../attempt.ts';
import { ffi, libc, type Native } from '../../ffi.ts';
import { type SharedJack, Stage } from './shared.ts';

/** JACK 2 ends a client's thread if its callback fails. JACK 1 and PipeWire have versions that start with 0 or 3. */
export function isJack2(library: string): boolean {
  const version = attempt(() => ffi().load(library).func('const char *jack_get_version_string()')());
  return /^(1\.9|2)\./.test(version ?? '');
}

/**
 * Tells when a closing client may be closed. libjack cancels its thread wherever that is, and if it is waiting for our
 * callback, the process aborts. So the serving thread first makes its cycles trivial, and in JACK 2 has that thread end.
 */
export class Farewell {
  private readonly stage: Int32Array;
  private readonly hasGone: () => boolean;
  private readonly tryJoin: Native<[bigint, null], number> = libc('int pthread_tryjoin_np(void *, void *)');
  private thread: bigint | undefined;

  constructor({ library, client, stage }: SharedJack, isActive: boolean, hasGone: () => boolean) {
    this.stage = stage;
    this.hasGone = hasGone;
    if (isActive && isJack2(library))
      this.thread = ffi().load(library).func('void *jack_client_thread_id(void *)')(client);
    // No thread needs to let go of a client that none has taken.
    if (Atomics.compareExchange(stage, 0, Stage.opened, Stage.released) !== Stage.opened) {
      Atomics.store(stage, 0, Stage.closing);
    }
    Atomics.notify(stage, 0);
  }

  isOver(): boolean {
    if (this.thread && this.tryJoin(this.thread, null) === 0) this.thread = undefined;
    return Atomics.load(this.stage, 0) === Stage.released && (!this.thread || this.hasGone());
  }
}
