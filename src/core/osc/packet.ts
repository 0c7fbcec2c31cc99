// The framing of OSC packets. A packet is the range from `start` to `end` of a byte array.

/** Malformed OSC. */
export class OscError extends Error {}

/** A time tag counts ticks since 1900. */
export const TICKS_PER_SECOND = 2 ** 32;

/** From 1900, where time tags start. */
export const SECONDS_TO_1970 = 2_208_988_800;

/** `#bundle` and a time tag. Elements follow, each after its int32 size. */
export const BUNDLE_HEADER_SIZE = 16;

export function readInt32(bytes: Uint8Array, at: number): number {
  return (bytes[at] << 24) | (bytes[at + 1] << 16) | (bytes[at + 2] << 8) | bytes[at + 3];
}

export function isBundle(bytes: Uint8Array, start: number, end: number): boolean {
  return end - start >= 8 && readInt32(bytes, start) === 0x2362756e && readInt32(bytes, start + 4) === 0x646c6500;
}

/** The bundle must have been checked. */
export function holdsBundles(bytes: Uint8Array, start: number, end: number): boolean {
  for (let at = start + BUNDLE_HEADER_SIZE; at < end; ) {
    const first = at + 4;
    at = first + readInt32(bytes, at);
    if (isBundle(bytes, first, at)) return true;
  }
  return false;
}

/** Time tags 0 and 1 mean "now". */
export function isImmediate(bytes: Uint8Array, bundle: number): boolean {
  return readInt32(bytes, bundle + 8) === 0 && readInt32(bytes, bundle + 12) >>> 1 === 0;
}

/** A bundle's time in ticks since `epoch` (whole seconds since 1900), which keeps it exact in a double. */
export function bundleTime(bytes: Uint8Array, bundle: number, epoch: number): number {
  // The difference wraps as the seconds field does, so this outlasts 2036.
  const seconds = (readInt32(bytes, bundle + 8) - epoch) | 0;
  return seconds * TICKS_PER_SECOND + (readInt32(bytes, bundle + 12) >>> 0);
}

/** Throws unless the elements fill the bundle exactly and bundles nest at most `maxDepth` deep. */
export function checkBundle(bytes: Uint8Array, start: number, end: number, maxDepth: number, depth = 1): void {
  if (depth > maxDepth) throw new OscError(`bundles are nested more than ${maxDepth} deep`);
  if (end - start < BUNDLE_HEADER_SIZE) throw new OscError('a bundle is cut short in its time tag');
  for (let at = start + BUNDLE_HEADER_SIZE; at < end; ) {
    if (end - at < 4) throw new OscError(`a bundle has ${end - at} stray bytes at its end`);
    const size = readInt32(bytes, at);
    at += 4;
    if (size < 0 || size > end - at) {
      throw new OscError(
        `the element at byte ${at - start} of a bundle claims ${size} bytes, but ${end - at} are left`,
      );
    }
    if (isBundle(bytes, at, at + size)) checkBundle(bytes, at, at + size, maxDepth, depth + 1);
    at += size;
  }
}
