export * from './freeverb.ts';
export * from './gverb.ts';
