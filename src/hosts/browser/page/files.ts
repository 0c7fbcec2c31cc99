// The files that a stage plays, from URLs or from memory.
import { messageOf } from '../../../core/engine/errors.ts';
import type { SynthDef } from '../../../core/synthdef/types.ts';
import { check, rule } from '../../../library/checks.ts';
import { type DefFileOptions, typedDefOf } from '../../../library/def-files.ts';
import type { ScoreFiles } from '../../../library/score.ts';
import type { OpenedSound } from '../../../library/stage/host.ts';
import { isUrl } from '../../../library/stage/sounds.ts';
import type { Url } from '../../../library/stage/types.ts';
import { bundledNames, readBundled } from '../bundled.ts';
import { download, downloadNow } from '../download.ts';
import { paths } from '../paths.ts';
import { inTurn } from './workers.ts';

/** A text, bytes, or a `Blob` such as a dropped `File`. */
export type FileContents = string | Uint8Array | ArrayBuffer | Blob;

export const isBytes = (value: unknown): value is Uint8Array | ArrayBuffer =>
  value instanceof Uint8Array || value instanceof ArrayBuffer;

export const CONTENTS = rule(
  'a text, bytes or a Blob',
  (value) => typeof value === 'string' || isBytes(value) || value instanceof Blob,
);

export const blobOf = (contents: FileContents): Blob =>
  contents instanceof Blob ? contents : new Blob([contents as BlobPart]);

export const blobsOf = (files: Readonly<Record<string, FileContents>>): Map<string, Blob> =>
  new Map(Object.entries(files).map(([path, contents]) => [paths.resolve(path), blobOf(contents)]));

/** Where relative URLs start. */
export const baseUrl = (): string => globalThis.document?.baseURI ?? location.href;

export const hrefOf = (place: string | Url): string => (typeof place === 'string' ? place : place.href);

export function fetchFile(href: string, signal?: AbortSignal): Promise<Blob> {
  return download(href, baseUrl(), signal).catch((cause: Error) => {
    signal?.throwIfAborted();
    throw new Error(`'${href}' could not be fetched: ${cause.message}`, { cause });
  });
}

async function decode(file: Blob, name: string, label: string): Promise<OpenedSound> {
  const { samples, ...shape } = await inTurn((worker) => worker.call('decode', file, name)).catch((cause: Error) => {
    throw new Error(`${label} could not be opened: ${cause.message}`, { cause });
  });
  const { channels } = shape;
  let at = 0;
  async function read(target: Float32Array): Promise<number> {
    const part = samples.subarray(at, at + target.length - (target.length % channels));
    target.set(part);
    at += part.length;
    return part.length / channels;
  }
  function seek(frame: number): void {
    at = frame * channels;
  }
  return { reader: { ...shape, frames: samples.length / channels, read, seek, close: () => {} } };
}

/** A page has no other way to read a Blob at once. */
function readNow(file: Blob): Uint8Array {
  const url = URL.createObjectURL(file);
  try {
    return downloadNow(url, url);
  } finally {
    URL.revokeObjectURL(url);
  }
}

/** A path for which `given` has no file is a URL. */
export function filesWith(given: (path: string) => Blob | undefined): ScoreFiles {
  return {
    bundledNames,
    readBundled,
    locate: (file) => file,
    readDefFile(place) {
      const href = hrefOf(place);
      try {
        const file = given(paths.resolve(href));
        return file ? readNow(file) : downloadNow(href, baseUrl());
      } catch (cause) {
        throw new Error(`'${href}' could not be read: ${messageOf(cause)}`, { cause });
      }
    },
    async openSound(place) {
      const href = hrefOf(place);
      return decode(given(paths.resolve(href)) ?? (await fetchFile(href)), href, `'${href}'`);
    },
    openBytes: (bytes, label) => decode(blobOf(bytes), label, label),
  };
}

export const WEB: ScoreFiles = filesWith(() => undefined);

const DEF_FILE = rule(
  'a URL, bytes or a File',
  (value) => typeof value === 'string' || isUrl(value) || isBytes(value) || value instanceof Blob,
);

/** The def in a .scsyndef file, such as sclang writes. A URL holds the thread up until it has come. */
export function loadSynthDef<const Name extends string = string>(
  file: string | Url | Uint8Array | ArrayBuffer,
  options?: DefFileOptions<Name>,
): SynthDef<Name>;
/** A `File` cannot be read at once. */
export function loadSynthDef<const Name extends string = string>(
  file: Blob,
  options?: DefFileOptions<Name>,
): Promise<SynthDef<Name>>;
export function loadSynthDef(
  file: Url | FileContents,
  options: DefFileOptions<string> = {},
): SynthDef | Promise<SynthDef> {
  check("a def's file", file, DEF_FILE);
  const ofBytes = (bytes: Uint8Array | ArrayBuffer): SynthDef =>
    typedDefOf(file instanceof File ? file.name : 'bytes', new Uint8Array(bytes), options);
  if (file instanceof Blob) return file.arrayBuffer().then(ofBytes);
  return isBytes(file) ? ofBytes(file) : typedDefOf(hrefOf(file), WEB.readDefFile(file), options);
}
