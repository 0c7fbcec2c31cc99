// Keeps compiled code in IndexedDB, so that a def is compiled once and not at every visit.
import { hexOf } from '../../../core/memory/bytes.ts';
import type { CacheKey, CodeCache } from '../../../core/platform.ts';
import { BUILD_HASH } from '../../../core/plugin.ts';

const DATABASE = 'tssynth';
const STORE = 'code';
/** The compiler cannot wait for an entry, so a worker reads them all as it starts. */
const MAX_BYTES = 32 << 20;
/** A browser that has not answered by then does without. */
const PATIENCE_MS = 2000;
const FNV_PRIME = 0x01000193;

interface Entry {
  readonly name: string;
  readonly build: string;
  readonly time: number;
  readonly bytes: number;
  readonly value: unknown;
  /** Of the value. Damaged code would fail at every visit, or sound wrong. */
  readonly sum: number;
}

const nameOf = ({ words, bytes }: CacheKey): string => `${words} ${bytes ? hexOf(bytes) : ''}`;

function weightOf(value: unknown): number {
  if (ArrayBuffer.isView(value)) return value.byteLength;
  if (typeof value !== 'object' || value === null) return 8;
  return Object.values(value).reduce((sum: number, part) => sum + weightOf(part), 0);
}

/** FNV-1a, over all that a clone of the value has. */
function sumOf(value: unknown, before: number = 0x811c9dc5): number {
  let sum = before;
  if (ArrayBuffer.isView(value)) {
    const bytes = new Uint8Array(value.buffer, value.byteOffset, value.byteLength);
    for (let at = 0; at < bytes.length; at++) sum = Math.imul(sum ^ bytes[at], FNV_PRIME);
  } else if (typeof value === 'object' && value !== null) {
    const parts = value instanceof Map || value instanceof Set ? value : Object.entries(value).flat();
    for (const part of parts) sum = sumOf(part, sum);
  } else {
    const text = `${value},`;
    for (let at = 0; at < text.length; at++) sum = Math.imul(sum ^ text.charCodeAt(at), FNV_PRIME);
  }
  return sum;
}

function resultOf<Result>(request: IDBRequest<Result>): Promise<Result> {
  return new Promise((resolve, reject) => {
    request.onsuccess = () => resolve(request.result);
    request.onerror = () => reject(request.error);
  });
}

class BrowserCache implements CodeCache {
  private readonly database: IDBDatabase | undefined;
  /** The oldest first. */
  private readonly entries = new Map<string, Entry>();
  private bytes = 0;

  constructor(database?: IDBDatabase, stored: readonly Entry[] = []) {
    this.database = database;
    for (const entry of stored.toSorted((a, b) => a.time - b.time)) {
      if (entry.build === BUILD_HASH && entry.bytes > 0) this.add(entry);
      else this.write((store) => store.delete(entry.name));
    }
  }

  find(key: CacheKey): unknown {
    const entry = this.entries.get(nameOf(key));
    return entry && sumOf(entry.value) === entry.sum ? entry.value : undefined;
  }

  keep(key: CacheKey, value: unknown): void {
    const name = nameOf(key);
    const bytes = name.length + weightOf(value);
    const entry = { name, build: BUILD_HASH, time: Date.now(), bytes, value, sum: sumOf(value) };
    this.write((store) => store.put(entry));
    this.add(entry);
  }

  private add(entry: Entry): void {
    this.bytes += entry.bytes - (this.entries.get(entry.name)?.bytes ?? 0);
    this.entries.set(entry.name, entry);
    for (const { name, bytes } of this.entries.values()) {
      if (this.bytes <= MAX_BYTES) return;
      this.bytes -= bytes;
      this.entries.delete(name);
      this.write((store) => store.delete(name));
    }
  }

  private write(change: (store: IDBObjectStore) => void): void {
    try {
      const transaction = this.database?.transaction(STORE, 'readwrite', { durability: 'relaxed' });
      if (transaction) change(transaction.objectStore(STORE));
      // A render may keep this thread from its event loop until it is ended.
      transaction?.commit();
    } catch {
      // The user has cleared the site's data.
    }
  }
}

async function openStored(): Promise<CodeCache> {
  const request = indexedDB.open(DATABASE, 1);
  request.onupgradeneeded = () => request.result.createObjectStore(STORE, { keyPath: 'name' });
  const database = await resultOf(request);
  database.onversionchange = () => database.close();
  return new BrowserCache(database, await resultOf(database.transaction(STORE).objectStore(STORE).getAll()));
}

/** Where a page may not store anything, it lasts as long as the worker. */
export async function openCache(): Promise<CodeCache> {
  const late = new Promise<undefined>((resolve) => setTimeout(resolve, PATIENCE_MS));
  return (await Promise.race([openStored().catch(() => undefined), late])) ?? new BrowserCache();
}
