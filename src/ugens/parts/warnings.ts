'use dsp';

import { warn } from './services.ts';

/** Makes a warning that is only logged the first time that it is given. Make it in `setup`. */
export function warnOnce(text: string): () => void {
  let hasWarned = false;
  return (): void => {
    if (!hasWarned) warn(text);
    hasWarned = true;
  };
}
