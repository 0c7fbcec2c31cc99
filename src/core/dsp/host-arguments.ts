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

/** Past this many views, all are forgotten. */
const MOST_VIEWS = 16384;

/** Remembers such views. New synths take the memory of old ones, so the same are asked for again and again. */
export class Views {
  private readonly memory: WebAssembly.Memory;
  /** By length and address. */
  private readonly known = new Map<number, Map<number, Float32Array>>();
  private count = 0;

  constructor(memory: WebAssembly.Memory) {
    this.memory = memory;
  }

  get(address: number, length: number): Float32Array {
    return this.known.get(length)?.get(address) ?? this.make(address, length);
  }

  private make(address: number, length: number): Float32Array {
    if (++this.count % MOST_VIEWS === 0) this.known.clear();
    const view = new Float32Array(this.memory.buffer, address >>> 0, length);
    this.known.set(length, (this.known.get(length) ?? new Map()).set(address, view));
    return view;
  }
}
