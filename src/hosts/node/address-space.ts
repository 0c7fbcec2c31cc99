// Batch queues and shared hosts limit a process's address space (ulimit -v). V8 reserves 10 GiB of it for each WebAssembly
// memory, so that a stray access faults, unless Node is told to check the bounds instead.
import { readFileSync } from 'node:fs';
import type { ResourceLimits } from 'node:worker_threads';
import { Memory } from '../../core/memory/memory.ts';
import { attempt } from './attempt.ts';

export const CHECK_BOUNDS_FLAG = '--disable-wasm-trap-handler';

const GIB = 2 ** 30;
/** Room for the engine's memory, and for those of a few decoders and SOUL patches. */
const AMPLE = 64 * GIB;
/** What Node and a few threads take. */
const NODE_ITSELF = 1.5 * GIB;
/** A thread would reserve 512 MiB for its JavaScript's machine code. */
const THREAD_CODE_MIB = 32;

/** In bytes, if there is a limit that matters. Only Linux enforces one. */
export function tightAddressLimit(): number | undefined {
  const limits = process.platform === 'linux' ? attempt(() => readFileSync('/proc/self/limits', 'latin1')) : undefined;
  const bytes = Number(/^Max address space +(\d+)/m.exec(limits ?? '')?.[1]);
  return bytes < AMPLE ? bytes : undefined;
}

export function threadLimits(): ResourceLimits {
  return tightAddressLimit() === undefined ? {} : { codeRangeSizeMb: THREAD_CODE_MIB };
}

export const checksBounds = (): boolean =>
  [...process.execArgv, process.env.NODE_OPTIONS ?? ''].some((flags) => flags.includes(CHECK_BOUNDS_FLAG));

export function shortOfAddressSpace(limit: number, remedy: string): Error {
  return new Error(`the address space is limited to ${(limit / GIB).toFixed(1)} GiB (ulimit -v); ${remedy}`);
}

/** The engine's memory. Under a limit it leaves half of the room to more threads and to decoders. */
export function createMemory(bytes: number): Memory {
  const limit = tightAddressLimit();
  if (limit === undefined) return new Memory(bytes);
  try {
    return new Memory(bytes, (limit - NODE_ITSELF) / 2);
  } catch {
    const other = checksBounds() ? '' : `, or run Node 20.15 or later with NODE_OPTIONS=${CHECK_BOUNDS_FLAG}`;
    throw shortOfAddressSpace(limit, `raise that${other}`);
  }
}
