'use dsp';

import { constants, type f32, i32 } from '../../core/dsp/index.ts';
import { tellMisfit } from './buffer-misfit.ts';
import { warn } from './services.ts';

/** Makes a warning that is only logged the first time that it is given. Make it in `setup`. */
export function warnOnce(text: string): () => void {
  let hasWarned = false;
  return (): void => {
    if (!hasWarned) warn(text);
    hasWarned = true;
  };
}

/** Likewise, for a buffer that is not allocated, or has other channels than the UGen. */
export function warnOfBufferOnce(ugen: string, needed: number): (bufnum: f32, channels: i32) => void {
  const name = constants([...ugen].map((character) => character.charCodeAt(0)));
  let hasWarned = false;
  return (bufnum: f32, channels: i32): void => {
    if (!hasWarned) tellMisfit(name, i32(bufnum), channels, needed);
    hasWarned = true;
  };
}
