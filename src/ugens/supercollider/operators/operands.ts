'use dsp';

import { type Flag, type f32, isAudio, isFixed, perBlock, type Signal, unit } from '../../../core/dsp/index.ts';
import { type RampStyle, ramped } from '../../parts/ramps.ts';

/** Whether scsynth computes this sample with SIMD code. A constructor never does. */
export const isVectorised = (): boolean => unit.isSimd && !unit.isStarting;

export interface Operand {
  readonly value: Signal;
  /** It comes from a control-rate source, and stays at `target` throughout this block. scsynth then takes short cuts. */
  readonly rests: Flag;
  readonly target: Signal;
}

/** At audio rate, a control-rate operand moves in a line through the block. */
export function operand(target: Signal, style: RampStyle): Operand {
  if (!unit.isAudio || isAudio(target) || isFixed(target)) return { value: target, rests: false, target };
  // Made before the ramp, so that it sees where the last block ended.
  const rests = perBlock((): boolean => value === target);
  const value = ramped(target, style);
  return { value, rests, target };
}

export const restsAt = ({ rests, target }: Operand, level: f32): boolean => rests && target === level;

/** The same line, for the units that follow their input at once when a block is one sample. */
export function gliding(target: Signal, simd: boolean): Signal {
  return unit.blockSize === 1 ? target : ramped(target, { simd, drifts: true });
}
