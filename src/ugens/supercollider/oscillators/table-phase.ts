'use dsp';

// The phase of an oscillator that reads a table with `size` points.
import { f32, f64, i32, isAudio, isFixed, onBlock, type Signal, unit } from '../../../core/dsp/index.ts';
import { TWO_PI } from '../../parts/math.ts';
import { PHASE_UNIT } from '../../parts/phase.ts';
import { ramped, slope } from '../../parts/ramps.ts';

export const stepPerHertz = (size: i32): f64 => size * unit.sampleDur * PHASE_UNIT;
export const phasePerRadian = (size: i32): f64 => f64(size) * ((1 / TWO_PI) * PHASE_UNIT);

/** Makes a phase: each call gives one sample's, and advances it. It rests while the size is zero. */
export function tablePhase(size: Signal, freq: Signal, offset: Signal): () => i32 {
  if (isAudio(freq) || isAudio(offset)) {
    const radians = ramped(offset);
    let phase: i32 = 0;
    return () => {
      const now = phase + i32(f32(phasePerRadian(size)) * radians);
      phase += i32((isAudio(freq) ? f32(stepPerHertz(size)) : stepPerHertz(size)) * freq);
      return now;
    };
  }
  // With neither at audio rate, a change of the offset is a change of frequency for one block.
  let phase: i32 = i32(offset * phasePerRadian(size));
  let lastOffset: f32 = offset;
  let step: i32 = 0;
  onBlock(() => {
    step = i32(stepPerHertz(size) * freq);
    if (isFixed(offset)) return;
    step += i32(slope(lastOffset, offset) * phasePerRadian(size));
    if (size > 0) lastOffset = offset;
  });
  return () => {
    const now = phase;
    phase += step;
    return now;
  };
}
