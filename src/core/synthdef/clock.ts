// Which block size and sample rate a def's synths get, of those that it asks for.
import type { WorldConfig } from '../memory/layout.ts';
import type { ClockSetting, SynthDef } from './types.ts';

/** A synth costs its factor times as much, so one stray control value could otherwise stop the sound. */
export const MAX_OVERSAMPLE = 256;

export interface Clock {
  readonly blockSize: number;
  readonly oversample: number;
}

export type ClockSettings = Pick<SynthDef, 'blockSize' | 'oversample' | 'parameters'>;

export const isPowerOfTwo = (value: number): boolean => value >= 1 && 2 ** Math.round(Math.log2(value)) === value;

export const takesClockFromControls = ({ blockSize, oversample }: ClockSettings): boolean =>
  typeof blockSize === 'object' || typeof oversample === 'object';

/** `control` gives a control's value, by default its initial one. `warn` hears of each value that cannot be used. */
export function clockOf(
  def: ClockSettings,
  server: Pick<WorldConfig, 'blockSize'>,
  warn: (problem: string) => void = () => {},
  control: (index: number) => number = (index) => def.parameters[index],
): Clock {
  const valueFor = (what: string, setting: ClockSetting = 0): number => {
    if (typeof setting === 'number') return setting;
    if (setting.control >= 0 && setting.control < def.parameters.length) return control(setting.control);
    warn(`its ${what} is in control ${setting.control}, which it does not have; the server's is used`);
    return 0;
  };

  let oversample = valueFor('resample factor', def.oversample);
  if (oversample !== 0 && !(isPowerOfTwo(oversample) && oversample <= MAX_OVERSAMPLE)) {
    warn(`resample factor ${oversample} is not a power of two from 1 to ${MAX_OVERSAMPLE}; 1 is used`);
    oversample = 1;
  }
  oversample ||= 1;

  const wanted = valueFor('block size', def.blockSize);
  if (wanted === 0 || wanted === server.blockSize) return { blockSize: server.blockSize, oversample };
  if (!isPowerOfTwo(wanted)) {
    warn(`block size ${wanted} is not a power of two; ${server.blockSize} is used`);
    return { blockSize: server.blockSize, oversample };
  }
  const span = server.blockSize * oversample;
  // The largest power of two that divides it.
  const largest = span & -span;
  if (wanted <= largest) return { blockSize: wanted, oversample };
  const blockSize = wanted > span ? Math.max(largest, server.blockSize) : largest;
  warn(
    `block size ${wanted} does not divide the ${span} samples that it has in a server's block; ${blockSize} is used`,
  );
  return { blockSize, oversample };
}
