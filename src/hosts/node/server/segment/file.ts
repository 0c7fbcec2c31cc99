import { closeSync, openSync, rmSync, writeSync } from 'node:fs';
import { getSystemErrorName } from 'node:util';
import { ffi, libc } from '../../ffi.ts';
import { CONTROL_BUSES, MUTEX_SIZES, segmentHead } from './layout.ts';

const READ_AND_WRITE = 3;
const MAP_SHARED = 1;

/** Where a segment lies in this process. Any thread may use it until it is closed. */
export interface Mapping {
  readonly address: bigint;
  readonly size: number;
}

/** On Linux a segment is a file, which sclang maps as we do. */
export interface SegmentFile {
  readonly mapping: Mapping;
  remove(): void;
  close(): void;
}

export function memoryOf({ address, size }: Mapping): ArrayBuffer {
  return ffi().view(address, size);
}

function map(fd: number, size: number): Mapping {
  // A page that a full /dev/shm could not supply later would end the process.
  const error = libc<[number, 0, number], number>('int posix_fallocate(int, long, long)')(fd, 0, size);
  if (error !== 0) throw new Error(`/dev/shm: ${getSystemErrorName(-error)}`);
  const mmap = libc<[null, number, number, number, number, 0], bigint>(
    'void *mmap(void *, size_t, int, int, int, long)',
  );
  const address = mmap(null, size, READ_AND_WRITE, MAP_SHARED, fd, 0);
  if (BigInt.asIntN(64, address) === -1n) throw new Error(`mmap: ${getSystemErrorName(-ffi().errno())}`);
  return { address, size };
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
  let mapping: Mapping;
  try {
    writeSync(fd, segmentHead(name, mutexSize));
    mapping = map(fd, CONTROL_BUSES + 4 * controlBuses);
  } catch (error) {
    remove();
    throw error;
  } finally {
    closeSync(fd);
  }
  // A program that has a server inside may end without closing it.
  process.once('exit', remove);
  return {
    mapping,
    remove(): void {
      process.off('exit', remove);
      remove();
    },
    close: (): void => void libc('int munmap(void *, size_t)')(mapping.address, mapping.size),
  };
}
