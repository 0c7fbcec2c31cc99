// How much work a patch may do before it counts as stuck. A unit of fuel takes a few nanoseconds.
import type { EngineOptions } from '../../../core/engine/host.ts';
import type { PatchCode } from './code.ts';

/** Where the sound is not kept waiting: offline, and on the host's thread. */
export const PATIENT_FUEL = 1 << 28;
const LIVE_FUEL = 1 << 22;
const LIVE_FUEL_PER_FRAME = 1 << 14;

/** A start that is past either of these takes about a millisecond. */
const QUICK_START_FUEL = 1 << 17;
const QUICK_START_BYTES = 1 << 21;

export function fuelPerBlock({ realTime, blockSize }: EngineOptions): number {
  return realTime ? Math.min(LIVE_FUEL + LIVE_FUEL_PER_FRAME * blockSize, PATIENT_FUEL) : PATIENT_FUEL;
}

export function startsSlowly({ startFuel, stateBytes }: Pick<PatchCode, 'startFuel' | 'stateBytes'>): boolean {
  return startFuel > QUICK_START_FUEL || stateBytes > QUICK_START_BYTES;
}
