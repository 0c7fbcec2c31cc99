// What a unit does besides giving its outputs.

import { overwritesChain } from './buffers.ts';
import type { Unit } from './draft.ts';
import { BUILDER_UGENS } from './ugen-table.ts';

const WRITERS = new Set(
  `Out OffsetOut ReplaceOut XOut LocalOut SharedOut BufWr RecordBuf SetBuf ClearBuf DelTapWr DiskOut ScopeOut ScopeOut2
  FFT FFTTrigger PV_Copy Demand Duty TDuty DemandEnvGen Free Pause`.split(/\s+/),
);
const OTHER_ACTORS = new Set(['CheckBadValues', 'FreeSelfWhenDone', 'PauseSelfWhenDone']);

const inputNames = ({ name }: Unit): string[] => BUILDER_UGENS.get(name)?.inputs.map(([input]) => input) ?? [];

export const seeds = ({ name }: Unit): boolean => name === 'RandSeed' || name === 'RandID';

/** Whether it may change a bus or a buffer. */
export const writes = (unit: Unit): boolean =>
  WRITERS.has(unit.name) || overwritesChain(unit) || /^Buf(Delay|Comb|Allpass)/.test(unit.name);

export const reads = (unit: Unit): boolean =>
  unit.name === 'LocalIn' || inputNames(unit).some((input) => /bu[fs]|chain|kernel/.test(input));

/** Whether it may be of use even if nothing reads its outputs. */
export function hasEffect(unit: Unit): boolean {
  const doneAction = unit.inputs[inputNames(unit).indexOf('doneAction')] ?? 0;
  return unit.outputs === 0 || writes(unit) || seeds(unit) || OTHER_ACTORS.has(unit.name) || doneAction !== 0;
}
