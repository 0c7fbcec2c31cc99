import { mkdirSync, renameSync, writeFileSync } from 'node:fs';
import { homedir } from 'node:os';
import path from 'node:path';

/** A cache that cannot be read or written only costs time. */
export function attempt<T>(work: () => T): T | undefined {
  try {
    return work();
  } catch {
    return undefined;
  }
}

function defaultFolder(): string {
  const { XDG_CACHE_HOME, LOCALAPPDATA } = process.env;
  if (process.platform === 'darwin') return path.join(homedir(), 'Library', 'Caches', 'tssynth');
  const parent = process.platform === 'win32' ? LOCALAPPDATA : XDG_CACHE_HOME;
  return path.join(parent || path.join(homedir(), '.cache'), 'tssynth');
}

/** Undefined if the cache is off. */
export const cacheFolder = (): string | undefined => (process.env.TSSYNTH_CACHE ?? attempt(defaultFolder)) || undefined;

export function writeEntry(file: string, contents: Uint8Array): void {
  mkdirSync(path.dirname(file), { recursive: true, mode: 0o700 });
  // Another server may be reading.
  const draft = `${file}.${process.pid}`;
  writeFileSync(draft, contents);
  renameSync(draft, file);
}
