import { escapeControls } from '../../core/engine/log.ts';
import { DEFAULT_RELEASE, isRelease, RELEASES, type Release } from '../../core/releases.ts';

/** The release to follow: the one that a flag or an option asks for, or else the environment's. */
export function releaseFor(wish: Release | undefined): Release {
  const name = wish ?? (process.env.TSSYNTH_COMPAT || DEFAULT_RELEASE);
  if (isRelease(name)) return name;
  throw new Error(`TSSYNTH_COMPAT must be ${RELEASES.join(' or ')}, not '${escapeControls(name)}'`);
}
