import { accessSync, constants, readFileSync, statSync } from 'node:fs';
import paths from 'node:path';
import type { Files } from '../../../core/pieces/piece.ts';
import { absolutePath, asSpeltOnDisk, systemPath } from './byte-paths.ts';
import { isAllowed, type Restriction } from './confine.ts';
import { causeOf } from './disk.ts';

const MAX_FILE_BYTES = 64 << 20;

/** The disk, as front ends see it. */
export function filesWithin(restriction: Restriction): Files {
  function withFile<Result>(path: string, use: (file: string | Buffer, size: number) => Result): Result {
    const file = asSpeltOnDisk(path);
    if (!isAllowed(file, restriction)) throw new Error(`'${path}' is outside the restricted path (-P)`);
    try {
      const stats = statSync(systemPath(file));
      if (!stats.isFile()) throw new Error('it is not a regular file');
      return use(systemPath(file), stats.size);
    } catch (error) {
      throw new Error(`'${path}' could not be read: ${causeOf(error)}`);
    }
  }
  return {
    paths: { ...paths, resolve: (...parts: string[]): string => asSpeltOnDisk(absolutePath(...parts)) },
    check: (path: string): void => withFile(path, (file) => accessSync(file, constants.R_OK)),
    read: (path: string): Uint8Array =>
      withFile(path, (file, size) => {
        if (size > MAX_FILE_BYTES) throw new Error(`it is over ${MAX_FILE_BYTES >> 20} MiB`);
        return readFileSync(file);
      }),
  };
}
