import { closeSync, ftruncateSync, openSync, rmSync, writeSync } from 'node:fs';
import { CONTROL_BUSES, MUTEX_SIZES, segmentHead } from './layout.ts';

/** On Linux a segment is a file, so reads and writes reach the memory that sclang has mapped. */
export interface SegmentFile {
  readonly fd: number;
  remove(): void;
  close(): void;
}

/** Returns undefined on a system whose segments we cannot make. Call this only once the port is ours. */
export function createSegment(port: number, controlBuses: number): SegmentFile | undefined {
  const mutexSize = MUTEX_SIZES[process.arch];
  if (process.platform !== 'linux' || mutexSize === undefined) return undefined;
  const name = `SuperColliderServer_${port}`;
  const path = `/dev/shm/${name}`;
  const remove = (): void => rmSync(path, { force: true });
  // A server that was killed leaves its segment behind. Creating afresh also refuses to follow a link.
  remove();
  const fd = openSync(path, 'wx+', 0o644);
  try {
    ftruncateSync(fd, CONTROL_BUSES + 4 * controlBuses);
    writeSync(fd, segmentHead(name, mutexSize));
  } catch (error) {
    closeSync(fd);
    remove();
    throw error;
  }
  // A program that has a server inside may end without closing it.
  process.once('exit', remove);
  return {
    fd,
    remove(): void {
      process.off('exit', remove);
      remove();
    },
    close: (): void => closeSync(fd),
  };
}
