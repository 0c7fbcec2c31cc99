import { type Catalogue, catalogueOf } from '../../../core/catalogue.ts';
import type { Memory } from '../../../core/memory/memory.ts';
import type { EnginePlatform, JobPlatform, Storage } from '../../../core/platform.ts';
import * as plugins from '../../../plugins.ts';
import type { UserFile } from '../../../ugens/user/file.ts';
import { pluginOf } from '../../../ugens/user/plugin.ts';
import { bundledNames, readBundled } from '../bundled.ts';
import { catalogue } from '../catalogue.ts';
import { createMemory } from '../memory.ts';
import { paths } from '../paths.ts';
import { openCache } from './cache.ts';
import { storageOf } from './storage.ts';

const cache = openCache();
const now = (): number => performance.now();

const turns = new MessageChannel();
const sleepers: (() => void)[] = [];
turns.port1.onmessage = () => sleepers.shift()?.();

/** A timer of no length would take 4 ms. */
function pause(milliseconds?: number): Promise<void> {
  return new Promise((wake) => {
    if (milliseconds) return void setTimeout(wake, milliseconds);
    sleepers.push(wake);
    turns.port2.postMessage(null);
  });
}

function installed(): ReturnType<JobPlatform['installed']> {
  const storage: Storage = {
    ...storageOf({ base: '', files: new Map() }),
    below: async () => bundledNames().map((name) => `${name}.scsyndef`),
    read: (path) => readBundled(paths.parse(path).name),
  };
  return { folders: ['.'], storage };
}

export async function jobPlatform(storage: Storage): Promise<JobPlatform> {
  return { now, pause, storage, installed, cache: await cache };
}

let memory: Memory | undefined;

/** A worker has one engine at a time. A browser is slow to collect a memory, and has room for few. */
function reuseMemory(bytes: number): Memory {
  if (memory?.reserve(bytes)) memory.recycle(bytes);
  else memory = createMemory(bytes);
  return memory;
}

export function enginePlatform(log: (line: string) => void): EnginePlatform {
  return { now, log, sharesMemory: true, createMemory: reuseMemory };
}

export function catalogueWith(files: readonly UserFile[]): Catalogue {
  return files.length === 0 ? catalogue : catalogueOf([...Object.values(plugins), ...files.map(pluginOf)]);
}
