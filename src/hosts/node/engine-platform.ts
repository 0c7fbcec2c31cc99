import { type EnginePlatform, SHARING_BRIDGE } from '../../core/platform.ts';
import type { StartHelper } from '../../core/runtime/parallel/board.ts';
import { createMemory } from './address-space.ts';

export function enginePlatform(log: (line: string) => void, startHelper?: StartHelper): EnginePlatform {
  return { now: () => performance.now(), log, startHelper, bridge: SHARING_BRIDGE, createMemory };
}
