// Keeps compiled code on disk, so that a def is compiled once and not at every start. It can be deleted at any time.

import { readdirSync, rmSync, statSync } from 'node:fs';
import path from 'node:path';
import { deserialize, serialize } from 'node:v8';
import type { CacheKey, CodeCache } from '../../core/platform.ts';
import { BUILD_HASH } from '../../core/plugin.ts';
import { attempt } from './attempt.ts';
import { cacheFolder, digestOf, readEntry, writeEntry } from './cache-folder.ts';

const MAX_BYTES = 128 << 20;
/** The folder's size is checked at the first write, and after every so many. */
const WRITES_PER_CHECK = 256;
const ENTRY_NAME = /^[0-9a-f]{64}(\.\d+)*$/;

export class DiskCache implements CodeCache {
  private readonly folder: string;
  private readonly maxBytes: number;
  private writes = 0;

  constructor(folder: string, maxBytes: number = MAX_BYTES) {
    this.folder = folder;
    this.maxBytes = maxBytes;
  }

  find(key: CacheKey): unknown {
    return attempt(() => {
      const contents = readEntry(this.fileFor(key));
      return contents && deserialize(contents);
    });
  }

  keep(key: CacheKey, value: unknown): void {
    if (this.writes++ % WRITES_PER_CHECK === 0) attempt(() => this.makeRoom());
    const contents = serialize(value);
    attempt(() => writeEntry(this.fileFor(key), contents));
  }

  private fileFor({ words, bytes = new Uint8Array() }: CacheKey): string {
    return path.join(this.folder, digestOf(bytes, `${words}\0`).toString('hex'));
  }

  /** If the entries have outgrown their room, removes the oldest down to half of it. */
  private makeRoom(): void {
    const entries = readdirSync(this.folder)
      .filter((name) => ENTRY_NAME.test(name))
      .map((name) => ({ file: path.join(this.folder, name), stats: statSync(path.join(this.folder, name)) }));
    let size = entries.reduce((sum, { stats }) => sum + stats.size, 0);
    if (size <= this.maxBytes) return;
    for (const { file, stats } of entries.sort((a, b) => a.stats.mtimeMs - b.stats.mtimeMs)) {
      if (size <= this.maxBytes / 2) return;
      rmSync(file, { force: true });
      size -= stats.size;
    }
  }
}

const folder = cacheFolder();

/** Undefined if it is switched off, and for code that runs without the build. */
export const userCache: CodeCache | undefined = folder && BUILD_HASH ? new DiskCache(folder) : undefined;
