// A user's file of UGens, once it is lowered. It is plain data, which passes between threads and into the cache.

export const LANGUAGE = 'tssynth/ugen';

export interface UserModule {
  readonly text: string;
  /** The body of a CommonJS module. */
  readonly code: string;
  readonly isDsp: boolean;
  /** The path of each file that it imports, by its specifier. */
  readonly imports: Readonly<Record<string, string>>;
}

export interface UserProgram {
  readonly path: string;
  /** By path: the file, and all that it leads to. */
  readonly modules: Readonly<Record<string, UserModule>>;
}

export interface UserFile extends UserProgram {
  /** Of the paths and the texts. */
  readonly hash: string;
  /** The UGens that it offers. */
  readonly names: readonly string[];
}

/** A host ends the thread that has not lowered and tried a file by then. */
export const PATIENCE_SECONDS = 20;
export const TOO_SLOW: string = `it had not loaded after ${PATIENCE_SECONDS} s; look for an endless loop in the files that it imports`;

/** Of two files that have a name, the later keeps it. */
export function withoutClashes(files: readonly UserFile[]): UserFile[] {
  const taken = new Set<string>();
  const isFree = (name: string): boolean => !taken.has(name) && Boolean(taken.add(name));
  return files
    .toReversed()
    .map((file) => ({ ...file, names: file.names.filter(isFree) }))
    .filter(({ names }) => names.length > 0)
    .toReversed();
}

/** The names whose code is new. */
export function freshNames(before: readonly UserFile[], after: readonly UserFile[]): string[] {
  const hashesOf = (files: readonly UserFile[]): Map<string, string> =>
    new Map(files.flatMap(({ names, hash }) => names.map((name) => [name, hash] as const)));
  const known = hashesOf(before);
  return [...hashesOf(after)].filter(([name, hash]) => known.get(name) !== hash).map(([name]) => name);
}
