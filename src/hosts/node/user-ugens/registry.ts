// The user's UGens that this thread knows. Like modules, they are loaded for the whole process, and not for one server.
import { freshNames, type UserFile, withoutClashes } from '../../../ugens/user/file.ts';

/** Is told the names whose code is new. */
type Listener = (names: readonly string[]) => Promise<void>;

interface Registry {
  /** In the order in which they came. */
  readonly folders: Map<string, readonly UserFile[]>;
  files: readonly UserFile[];
  readonly listeners: Set<Listener>;
}

/** The command and the library are separate bundles, and a piece that the command plays uses both. */
const KEY = Symbol.for("tssynth: the user's UGens");
const shared = globalThis as { [KEY]?: Registry };
shared[KEY] ??= { folders: new Map(), files: [], listeners: new Set() };
const registry = shared[KEY];

/** No two have a name in common. The list is replaced, and never changed. */
export const userFiles = (): readonly UserFile[] => registry.files;

/** Of two folders that have a name, the later counts. Resolves when the running servers have the new code. */
export async function register(folder: string, files: readonly UserFile[]): Promise<string[]> {
  const before = registry.files;
  registry.files = withoutClashes([...registry.folders.set(folder, files).values()].flat());
  const fresh = freshNames(before, registry.files);
  await Promise.all([...registry.listeners].map((listener) => listener(fresh)));
  return fresh;
}

/** Gives the function that ends it. */
export function followUserUGens(listener: Listener): () => void {
  registry.listeners.add(listener);
  return () => void registry.listeners.delete(listener);
}
