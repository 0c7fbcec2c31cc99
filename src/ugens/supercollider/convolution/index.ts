export * from './direct.ts';
export * from './partitioned.ts';
export * from './whole.ts';
