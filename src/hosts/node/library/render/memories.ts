// Even a full collection often leaves the memories of the last few engines, so a render takes over that of one before it.
import type { Memory } from '../../../../core/memory/memory.ts';
import { createMemory } from '../../address-space.ts';
import { reportGarbage } from '../garbage.ts';

/** A memory that no render has wanted for so long is let go. */
const KEPT_MS = 1000;

const idle = new Map<Memory, NodeJS.Timeout>();

export function borrowMemory(bytes: number): Memory {
  for (const [memory, timer] of idle) {
    if (!memory.reserve(bytes)) continue;
    clearTimeout(timer);
    idle.delete(memory);
    memory.recycle(bytes);
    return memory;
  }
  return createMemory(bytes);
}

/** No thread may touch it any more. */
export function returnMemory(memory: Memory): void {
  const release = (): void => {
    idle.delete(memory);
    reportGarbage(memory.u8.length);
  };
  idle.set(memory, setTimeout(release, KEPT_MS).unref());
}
