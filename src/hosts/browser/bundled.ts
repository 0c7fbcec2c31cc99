import { fromHex } from '../../core/memory/bytes.ts';

/** The build defines it: the files of synthdefs/ in hexadecimal, by their defs' names. */
declare const BUNDLED_DEFS: Record<string, string>;

export const bundledNames = (): string[] => Object.keys(BUNDLED_DEFS);

export const readBundled = (name: string): Uint8Array => fromHex(BUNDLED_DEFS[name]);
