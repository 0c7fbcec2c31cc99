// The language that UGens are written in. docs/writing-ugens.md describes it.
export * from './arrays.ts';
export { chunks, chunksFromEnd, eachChunk } from './chunks.ts';
export { kernel, routine } from './functions.ts';
export { type Host, hostFunction } from './host.ts';
export * from './numbers.ts';
export * from './sharing.ts';
export * from './streams.ts';
export { bitTable, doubleTable, table } from './tables.ts';
export { controls, type Inputs, optional, type Sample, type Stream, signal, signals, type UGen, ugen } from './ugen.ts';
export * from './unit.ts';
export * from './vectors.ts';
