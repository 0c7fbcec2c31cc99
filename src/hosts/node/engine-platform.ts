import type { EnginePlatform } from '../../core/platform.ts';
import type { StartHelper } from '../../core/runtime/parallel/board.ts';
import { createMemory } from './address-space.ts';

export function enginePlatform(log: (line: string) => void, startHelper?: StartHelper): EnginePlatform {
  return { now: () => performance.now(), log, startHelper, sharesMemory: true, createMemory };
}
