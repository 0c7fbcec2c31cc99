export * from './band-limited.ts';
export * from './low-frequency.ts';
export * from './pulses.ts';
export * from './recursive.ts';
export * from './sine.ts';
export * from './vibrato.ts';
export * from './wavetables.ts';
