export * from './ambisonics.ts';
export * from './stereo.ts';
export * from './surround.ts';
