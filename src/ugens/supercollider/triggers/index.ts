export * from './counters.ts';
export * from './holds.ts';
export * from './nodes.ts';
export * from './pulses.ts';
export * from './running.ts';
export * from './timing.ts';
