'use dsp';

import { derived, f32, isAudio, perSample, ramped, type Signal, tan, unit } from '../../public.ts';

/** The pole 1 - 2 tan(freq / rate). For a signal, the originals take a rough polynomial for the tangent. */
export function smoothingPole(freq: Signal): Signal {
  const exact = (): f32 => 1 - 2 * tan(f32(freq / unit.sampleRate));
  if (!isAudio(freq)) return ramped(derived([freq], () => [exact()])[0]);
  return perSample(() => {
    const x = freq / f32(unit.sampleRate);
    return unit.isStarting ? exact() : 1 - 2 * (x * (x * (x * (0.96369 * x - 0.865157) + 0.53576) + 0.93));
  });
}
