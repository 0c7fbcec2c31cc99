export { prepareSound, type SoundFileOptions } from './create.ts';
export { openSound } from './open.ts';
export type { SoundReader, SoundWriter } from './types.ts';
