// `tssynth/ugen` as Node itself imports it. A file that arrives this way has not been lowered, and would compute NaN.
export * from '../public.ts';

export function ugen(): never {
  throw new Error(
    "a 'use dsp' file cannot be imported; load it with loadUGens() or -U, and take its types by `import type`",
  );
}
