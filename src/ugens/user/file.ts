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
