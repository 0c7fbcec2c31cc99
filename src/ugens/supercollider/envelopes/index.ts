export * from './demand-env-gen.ts';
export * from './env-gen.ts';
export * from './indexed.ts';
export * from './linen.ts';
export * from './lines.ts';
