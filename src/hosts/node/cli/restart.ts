import { readFileSync } from 'node:fs';
import { CHECK_BOUNDS_FLAG, checksBounds, shortOfAddressSpace, tightAddressLimit } from '../address-space.ts';
import { attempt } from '../attempt.ts';
import { libc } from '../ffi.ts';

/** With less, V8 may end the process as a thread starts. */
const LEAST_GIB = 2;
const F_SETFD = 2;
/** Node has marked the descriptors up to this one, and any that follow without a gap, to close at an exec. */
const LAST_MARKED = 15;

/** Keeps the process, its files and the bytes of its arguments. It only returns if it fails. */
function restartWith(flag: string): void {
  const words = readFileSync('/proc/self/cmdline', 'latin1').split('\0').slice(0, -1);
  words.splice(1, 0, flag);
  const fcntl = libc<[number, number, number], number>('int fcntl(int, int, int)');
  for (let descriptor = 0; fcntl(descriptor, F_SETFD, 0) === 0 || descriptor < LAST_MARKED; descriptor++);
  // The C library would reserve 64 MiB for each thread.
  process.env.MALLOC_ARENA_MAX ??= '4';
  const execv = libc<[string, (Buffer | null)[]], number>('int execv(const char *, void **)');
  execv(process.execPath, [...words.map((word) => Buffer.from(`${word}\0`, 'latin1')), null]);
}

/** Under a limit on address space, starts the command anew in a Node that needs less. Throws if that is too much. */
export function fitAddressSpace(): void {
  const limit = tightAddressLimit();
  if (limit === undefined) return;
  if (limit < LEAST_GIB * 2 ** 30) throw shortOfAddressSpace(limit, `raise that to ${LEAST_GIB} GiB or more`);
  const canCheck = process.allowedNodeEnvironmentFlags.has(CHECK_BOUNDS_FLAG);
  if (canCheck && !checksBounds()) attempt(() => restartWith(CHECK_BOUNDS_FLAG));
}
