/** 'SCgf' as a big-endian int32. */
export const SCGF_MAGIC = 0x53436766;

export type ScgfVersion = 0 | 1 | 2 | 3;

/** The width of counts and indices, which is all that tells version 2 from version 1. */
export function indexBytes(version: ScgfVersion): 2 | 4 {
  return version >= 2 ? 4 : 2;
}

/** Version 0 is version 1 without variants. */
export function hasVariants(version: ScgfVersion): boolean {
  return version > 0;
}

/** Version 3 is version 2 with its size before each def, and its block size and factor of the rate after it. */
export function hasClock(version: ScgfVersion): boolean {
  return version >= 3;
}

/** In place of a block size or a factor: the index that follows names a control. */
export const FROM_CONTROL = -1;
