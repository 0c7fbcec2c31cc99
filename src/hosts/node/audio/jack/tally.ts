// Counts JACK's notices without running JavaScript, so that its threads never wait for ours to tell of one:
// the callback is `sem_post`, and its argument is a semaphore.
import { libc, libcAddress, type Native } from '../../ffi.ts';

/** Room for any C library's `sem_t`. */
const SEMAPHORE_BYTES = 256;

export type Tally = Int32Array;

export function createTally(): Tally {
  const tally = new Int32Array(new SharedArrayBuffer(SEMAPHORE_BYTES));
  libc('int sem_init(void *, int, uint32_t)')(tally, 0, 0);
  return tally;
}

export function tallyCallback(): bigint {
  return libcAddress('sem_post');
}

let getValue: Native<[Tally, Int32Array], number> | undefined;
const value = new Int32Array(new ArrayBuffer(4));

export function countOf(tally: Tally): number {
  getValue ??= libc('int sem_getvalue(void *, void *)');
  getValue(tally, value);
  return value[0];
}
