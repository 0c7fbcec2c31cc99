// Programs in the code cache. Each table is an entry of its own, as many programs read the same few.

import type { KeepProgram, Program, Table } from '../compiler/program.ts';
import { keyOfConfig, onServerClock } from '../memory/layout.ts';
import { allocateForPosting } from '../memory/memory.ts';
import type { CacheKey, CodeCache } from '../platform.ts';
import { BUILD_HASH } from '../plugin.ts';

interface Entry {
  readonly program: Program;
}

interface Stored extends Omit<Program, 'module' | 'kernels' | 'tables'> {
  readonly kernels: readonly Stored[];
  readonly tables: readonly string[];
}

/** What has been read from a cache or written to it, by id. */
interface Known {
  readonly kernels: Map<string, Program>;
  readonly tables: Map<string, Table>;
}

const known = new WeakMap<CodeCache, Known>();

function knownIn(cache: CodeCache): Known {
  if (!known.has(cache)) known.set(cache, { kernels: new Map(), tables: new Map() });
  return known.get(cache) as Known;
}

const keyOfTable = (id: string): CacheKey => ({ words: `table ${id}` });

function findTable(cache: CodeCache, id: string): Table | undefined {
  const { tables } = knownIn(cache);
  const stored = tables.has(id) ? undefined : (cache.find(keyOfTable(id)) as Uint8Array | undefined);
  if (stored) {
    const bytes = allocateForPosting(stored.length);
    bytes.set(stored);
    tables.set(id, { id, bytes });
  }
  return tables.get(id);
}

function findKernel(cache: CodeCache, stored: Stored): Program | undefined {
  const { kernels } = knownIn(cache);
  const kernel = kernels.get(stored.id) ?? revive(cache, stored);
  if (kernel) kernels.set(stored.id, kernel);
  return kernel;
}

/** Undefined if the cache has lost one of its tables. */
function revive(cache: CodeCache, stored: Stored): Program | undefined {
  const tables = stored.tables.map((id) => findTable(cache, id));
  const kernels = stored.kernels.map((kernel) => findKernel(cache, kernel));
  if (!tables.every((table) => table !== undefined) || !kernels.every((kernel) => kernel !== undefined))
    return undefined;
  return { ...stored, tables, kernels, module: new WebAssembly.Module(stored.bytes) };
}

function store(cache: CodeCache, { module: _, kernels, tables, ...rest }: Program): Stored {
  for (const table of tables) {
    if (findTable(cache, table.id)) continue;
    cache.keep(keyOfTable(table.id), table.bytes.slice());
    knownIn(cache).tables.set(table.id, table);
  }
  return { ...rest, kernels: kernels.map((kernel) => store(cache, kernel)), tables: tables.map(({ id }) => id) };
}

export function findKept<Kept extends Entry>(cache: CodeCache, key: CacheKey): Kept | undefined {
  const stored = cache.find(key) as { readonly program: Stored } | undefined;
  const program = stored && revive(cache, stored.program);
  return program && ({ ...stored, program } as Kept);
}

export function keep(cache: CodeCache, key: CacheKey, entry: Entry): void {
  cache.keep(key, { ...entry, program: store(cache, entry.program) });
}

/** For the engine's own programs, which depend on nothing but the settings. */
export function programKeeper(cache: CodeCache | undefined): KeepProgram {
  return (name, config, compile) => {
    if (!cache) return compile();
    const key = { words: `${BUILD_HASH} ${keyOfConfig(onServerClock(config))} ${name}` };
    const found = findKept(cache, key);
    if (found) return found.program;
    const program = compile();
    keep(cache, key, { program });
    return program;
  };
}
