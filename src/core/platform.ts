// All that the core asks of the machine that it runs on. A host, such as Node or a web page, supplies it.
import type { Memory } from './memory/memory.ts';
import type { Files } from './pieces/piece.ts';
import type { StartHelper } from './runtime/parallel/board.ts';

export interface SoundShape {
  readonly channels: number;
  readonly sampleRate: number;
}

/** A sound file that is open for reading. Samples are interleaved. */
export interface SoundReader extends SoundShape {
  readonly frames: number;
  /** Fills `target` with whole frames and returns how many. It falls short only at the end of the file. */
  read(target: Float32Array): Promise<number>;
  /** Sets the frame that the next read starts at, within 0 and `frames`. */
  seek(frame: number): void;
  close(): void;
}

/** A sound file that is open for writing. Samples are interleaved. */
export interface SoundWriter {
  /** Appends whole frames. Each call reaches the disk and leaves a valid file, so pass thousands at a time. */
  write(samples: Float32Array): void;
  /** Safe to call again, and after a write has failed. */
  close(): void;
}

export interface NewSound extends SoundShape {
  readonly path: string;
  /** As the user typed them, such as WAV and int24. */
  readonly header: string;
  readonly sampleFormat: string;
}

/** The files that clients may reach. Whatever fails throws an error that names the file and the cause. */
export interface Storage extends Files {
  /** Where relative paths start. */
  readonly home: string;
  /** The files that a shell pattern matches and that `accepts` takes. One that is named outright always counts. */
  match(pattern: string, accepts: (path: string) => boolean): Promise<string[]>;
  /** The files below a folder, sorted. It passes over each file and folder whose name `skips` takes. */
  below(folder: string, skips: (name: string) => boolean): Promise<string[]>;
  /** A text that changes whenever the file is saved. It never throws. */
  stampOf(path: string): string;
  openSound(path: string): Promise<SoundReader>;
  createSound(sound: NewSound): Promise<SoundWriter>;
}

export interface CacheKey {
  readonly words: string;
  readonly bytes?: Uint8Array;
}

/** Keeps structured-cloneable data from one run to the next. It may forget anything, and never throws. */
export interface CodeCache {
  find(key: CacheKey): unknown;
  keep(key: CacheKey, value: unknown): void;
}

/** The part for the engine's thread. None of it blocks. */
export interface EnginePlatform {
  /** A steady clock, in milliseconds. */
  now(): number;
  /** One line, with control characters escaped and no line end. */
  log(line: string): void;
  /** Without it the engine renders on its own thread alone. */
  readonly startHelper?: StartHelper;
  /** Whether jobs can reach the engine's memory. If not, the host copies a job's samples there and back. */
  readonly sharesMemory: boolean;
  /** For a host that may not have room for the largest memory. */
  readonly createMemory?: (bytes: number) => Memory;
}

/** The part for jobs. */
export interface JobPlatform {
  now(): number;
  /** Lets the thread do other work, for at least so long. */
  pause(milliseconds?: number): Promise<void>;
  readonly storage: Storage;
  /** The folders of the defs to load at the start, the user's last, and a way to them that nothing confines. */
  installed(): { readonly folders: readonly string[]; readonly storage: Storage };
  readonly cache?: CodeCache;
  /** Runs work on a def, for a host that tunes itself for bursts of it. */
  compiling?<Result>(work: () => Result): Result;
}

export type Platform = EnginePlatform & JobPlatform;
