export * from './bad-values.ts';
export * from './meter.ts';
export * from './senders.ts';
