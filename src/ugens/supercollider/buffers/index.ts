export * from './local.ts';
export * from './lookups.ts';
export * from './playback.ts';
export * from './recording.ts';
