import { accessSync, constants, readFileSync, statSync } from 'node:fs';
import paths from 'node:path';
import type { Files } from '../../../core/pieces/piece.ts';
import { absolutePath, systemPath } from './byte-paths.ts';
import { isAllowed, type Restriction } from './confine.ts';
import { causeOf } from './disk.ts';

const MAX_FILE_BYTES = 64 << 20;

/** The disk, as front ends see it. */
export function filesWithin(restriction: Restriction): Files {
  function withFile<Result>(path: string, use: (size: number) => Result): Result {
    if (!isAllowed(path, restriction)) throw new Error(`'${path}' is outside the restricted path (-P)`);
    try {
      const stats = statSync(systemPath(path));
      if (!stats.isFile()) throw new Error('it is not a regular file');
      return use(stats.size);
    } catch (error) {
      throw new Error(`'${path}' could not be read: ${causeOf(error)}`);
    }
  }
  return {
    paths: { ...paths, resolve: absolutePath },
    check: (path: string): void => withFile(path, () => accessSync(systemPath(path), constants.R_OK)),
    read: (path: string): Uint8Array =>
      withFile(path, (size) => {
        if (size > MAX_FILE_BYTES) throw new Error(`it is over ${MAX_FILE_BYTES >> 20} MiB`);
        return readFileSync(systemPath(path));
      }),
  };
}
