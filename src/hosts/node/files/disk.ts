import fs from 'node:fs';
import { getSystemErrorMap, promisify } from 'node:util';
import type { ByteSink, ByteSource } from '../../../soundfile/bytes.ts';
import { systemPath } from './byte-paths.ts';

/** The cause of an error in plain words: "no such file or directory". */
export function causeOf(error: unknown): string {
  if (!(error instanceof Error)) return String(error);
  const { errno } = error as NodeJS.ErrnoException;
  return (errno !== undefined && getSystemErrorMap().get(errno)?.[1]) || error.message;
}

export function openSource(path: string): ByteSource {
  // Without O_NONBLOCK, opening a named pipe would wait for a writer.
  let descriptor = fs.openSync(systemPath(path), fs.constants.O_RDONLY | (fs.constants.O_NONBLOCK ?? 0));
  const close = (): void => {
    if (descriptor >= 0) fs.closeSync(descriptor);
    descriptor = -1;
  };
  const stats = fs.fstatSync(descriptor);
  if (!stats.isFile()) {
    close();
    throw new Error(stats.isDirectory() ? 'it is a directory' : 'it is not a regular file');
  }
  const readInto = (target: Uint8Array, position: number): number => {
    let done = 0;
    while (done < target.length) {
      const count = fs.readSync(descriptor, target, done, target.length - done, position + done);
      if (count === 0) break;
      done += count;
    }
    return done;
  };
  return { size: stats.size, readInto, close };
}

export async function createSink(path: string): Promise<ByteSink> {
  const descriptor = await promisify(fs.open)(systemPath(path), 'w');
  const seekable = fs.fstatSync(descriptor).isFile();
  const sink = {
    size: 0,
    seekable,
    append(bytes: Uint8Array): void {
      for (let done = 0; done < bytes.length; ) {
        const count = fs.writeSync(descriptor, bytes, done, bytes.length - done, seekable ? sink.size : null);
        done += count;
        sink.size += count;
      }
    },
    overwrite(bytes: Uint8Array, position: number): void {
      if (seekable) fs.writeSync(descriptor, bytes, 0, bytes.length, position);
    },
    truncate(size: number): void {
      if (!seekable) return;
      fs.ftruncateSync(descriptor, size);
      sink.size = size;
    },
    close: (): void => fs.closeSync(descriptor),
  };
  return sink;
}
