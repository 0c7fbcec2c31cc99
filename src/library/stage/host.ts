// What a stage needs of the place where it runs.
import type { SoundReader } from '../../core/platform.ts';
import type { Url } from './types.ts';

export interface OpenedSound {
  readonly reader: SoundReader;
  /** The path by which a server on this machine finds it, if it is a file there. */
  readonly path?: string;
}

/** Each throws an error that names the file and the cause. */
export interface StageFiles {
  bundledNames(): string[];
  readBundled(name: string): Uint8Array;
  readDefFile(place: string | Url): Uint8Array;
  openSound(place: string | Url): Promise<OpenedSound>;
  openBytes(bytes: Uint8Array, label: string): Promise<OpenedSound>;
  /** The user's file and line that led to an error, if it can tell. */
  placeOf?(error: unknown): string | undefined;
}

export type Log = (line: string) => void;
