export * from './buffers.ts';
export * from './filters.ts';
export * from './generators.ts';
export * from './lists.ts';
export * from './readers.ts';
