import { MAX_MEMORY_BYTES, Memory } from '../../core/memory/memory.ts';

const LEAST_ROOM = 128 << 20;

/** A shared memory reserves all that it may grow to, which a phone or a 32-bit browser may refuse. */
export function createMemory(bytes: number): Memory {
  for (let room = MAX_MEMORY_BYTES; ; room /= 2) {
    try {
      return new Memory(bytes, room);
    } catch (error) {
      if (room / 2 < Math.max(bytes, LEAST_ROOM)) throw error;
    }
  }
}
