// The shared memory that sclang opens at every boot: a Boost.Interprocess managed segment that holds one named object.
// Clients only look the object up and never allocate, so the allocator's own records stay empty. Offsets are in bytes.

export const SCOPE_COUNT = 128;

/** One scope's record. Its samples pass through slots; `stage` names the one that the reader takes next. */
export const ScopeField = { active: 0, maxFrames: 4, channels: 8, data: 16, stage: 24, slots: 40 } as const;
const SCOPE_WRITER_SLOT = 28;
const SCOPE_READER_SLOT = 32;
export const SCOPE_SIZE = 96;

export const SlotField = { data: 0, frames: 8, changed: 12 } as const;
export const SLOT_SIZE = 16;

/** Pointers count from their own address, so that they hold wherever the segment is mapped. This one is null. */
const NULL_POINTER = 1n;

const SEGMENT_READY = 2;
const MANAGER = 16;
/** glibc's mutex flags, which lie 16 bytes into a mutex. */
const MUTEX_KIND = 16;
const PROCESS_SHARED = 0x80;
const RECURSIVE = 1;
/** An index is a count, and then a tree's head: pointers to its root, its first node and its last. */
const INDEX_SIZE = 32;
/** The allocator's index of free blocks, and its three sizes. */
const ALLOCATOR_SIZE = INDEX_SIZE + 24;
/** Added to a node's pointer to its parent. */
const BLACK = 2;

/** The one node of the index of names, followed by a description of the object, the object and its name. */
const NODE = 256;
const DESCRIPTION = NODE + 24;
const OBJECT = DESCRIPTION + 16;
const ObjectField = { controlBuses: 32, manager: 40, scopes: 48, scopeCount: 56, scopeCapacity: 64 } as const;
const OBJECT_SIZE = 72;
const NAMED_WITH_BYTES = 0x21;

const SCOPE_POINTERS = 512;
export const SCOPES = SCOPE_POINTERS + 8 * SCOPE_COUNT;
export const SCOPE_POOL = SCOPES + SCOPE_SIZE * SCOPE_COUNT;
export const SCOPE_POOL_SIZE = 8 << 20;
export const CONTROL_BUSES = SCOPE_POOL + SCOPE_POOL_SIZE;

/** The size of glibc's mutex, on the processors whose layout we know. */
export const MUTEX_SIZES: Readonly<Record<string, number | undefined>> = { x64: 40, arm64: 48 };

/** Everything before the scopes' samples. The rest of the segment starts as zeros. */
export function segmentHead(name: string, mutexSize: number): Buffer {
  const head = Buffer.alloc(SCOPE_POOL);
  const count = (at: number, value: number): number => head.writeBigInt64LE(BigInt(value), at);
  const point = (at: number, target: number): number => count(at, target - at);
  const clear = (at: number): number => head.writeBigInt64LE(NULL_POINTER, at);
  const emptyIndex = (at: number): void => {
    clear(at + 8);
    point(at + 16, at + 8);
    point(at + 24, at + 8);
  };

  head.writeInt32LE(SEGMENT_READY, 0);
  head.writeInt32LE(PROCESS_SHARED, MANAGER + MUTEX_KIND);
  emptyIndex(MANAGER + mutexSize);
  const indexMutex = MANAGER + mutexSize + ALLOCATOR_SIZE;
  head.writeInt32LE(PROCESS_SHARED | RECURSIVE, indexMutex + MUTEX_KIND);
  const names = indexMutex + mutexSize;
  count(names, 1);
  for (const link of [8, 16, 24]) point(names + link, NODE);
  emptyIndex(names + INDEX_SIZE);

  point(NODE, names + 8 + BLACK);
  clear(NODE + 8);
  clear(NODE + 16);
  count(DESCRIPTION, OBJECT_SIZE);
  head.writeUInt16LE(name.length, DESCRIPTION + 8);
  head.set([8, NAMED_WITH_BYTES], DESCRIPTION + 10);
  head.write(name, OBJECT + OBJECT_SIZE);

  point(OBJECT + ObjectField.controlBuses, CONTROL_BUSES);
  point(OBJECT + ObjectField.manager, MANAGER);
  point(OBJECT + ObjectField.scopes, SCOPE_POINTERS);
  count(OBJECT + ObjectField.scopeCount, SCOPE_COUNT);
  count(OBJECT + ObjectField.scopeCapacity, SCOPE_COUNT);
  for (let index = 0; index < SCOPE_COUNT; index++) {
    const scope = SCOPES + index * SCOPE_SIZE;
    point(SCOPE_POINTERS + 8 * index, scope);
    clear(scope + ScopeField.data);
    head.writeInt32LE(1, scope + SCOPE_WRITER_SLOT);
    head.writeInt32LE(2, scope + SCOPE_READER_SLOT);
    for (let slot = 0; slot < 3; slot++) clear(scope + ScopeField.slots + slot * SLOT_SIZE + SlotField.data);
  }
  return head;
}
