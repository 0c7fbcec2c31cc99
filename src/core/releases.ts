// The releases of scsynth that the server can stand in for.

export const RELEASES = ['3.13', '3.14'] as const;

export type Release = (typeof RELEASES)[number];

/** It stays, so that a render keeps its samples from one version of tssynth to the next. */
export const DEFAULT_RELEASE: Release = '3.13';

export const isAtLeast = (release: Release, least: Release): boolean =>
  RELEASES.indexOf(release) >= RELEASES.indexOf(least);

export const isRelease = (value: unknown): value is Release => RELEASES.includes(value as Release);
