import { createHash } from 'node:crypto';
import { existsSync, mkdirSync, readFileSync, renameSync, writeFileSync } from 'node:fs';
import { homedir } from 'node:os';
import path from 'node:path';
import { attempt } from './attempt.ts';

const DIGEST_BYTES = 32;

export const digestOf = (bytes: Uint8Array, prefix: string = ''): Buffer =>
  createHash('sha256').update(prefix).update(bytes).digest();

function defaultFolder(): string {
  const { XDG_CACHE_HOME, LOCALAPPDATA } = process.env;
  if (process.platform === 'darwin') return path.join(homedir(), 'Library', 'Caches', 'tssynth');
  const parent = process.platform === 'win32' ? LOCALAPPDATA : XDG_CACHE_HOME;
  return path.join(parent || path.join(homedir(), '.cache'), 'tssynth');
}

/** Undefined if the cache is off. */
export const cacheFolder = (): string | undefined => (process.env.TSSYNTH_CACHE ?? attempt(defaultFolder)) || undefined;

/** Undefined if there is none, or if it is damaged, as after a power cut. V8 would run such bytecode unchecked. */
export function readEntry(file: string): Buffer | undefined {
  // An error takes far longer to make, and a first run misses hundreds.
  if (!existsSync(file)) return undefined;
  const bytes = readFileSync(file);
  const contents = bytes.subarray(DIGEST_BYTES);
  return digestOf(contents).equals(bytes.subarray(0, DIGEST_BYTES)) ? contents : undefined;
}

export function writeEntry(file: string, contents: Uint8Array): void {
  if (!existsSync(path.dirname(file))) mkdirSync(path.dirname(file), { recursive: true, mode: 0o700 });
  // Another server may be reading.
  const draft = `${file}.${process.pid}`;
  writeFileSync(draft, Buffer.concat([digestOf(contents), contents]));
  renameSync(draft, file);
}
