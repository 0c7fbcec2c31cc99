import type { Param } from '../compiler/program.ts';

/** Compiled code passes an array as its address and length. This makes it a view. */
export function unpackArguments(
  params: readonly Param[],
  words: readonly number[],
  { buffer }: WebAssembly.Memory,
): (number | Float32Array)[] {
  let at = 0;
  return params.map((param) =>
    param === 'floats' ? new Float32Array(buffer, words[at++] >>> 0, words[at++]) : words[at++],
  );
}
