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

export function fetchFile(href: string): Promise<Blob> {
  return download(href, baseUrl()).catch((cause: Error) => {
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

export const WEB: ScoreFiles = {
  bundledNames,
  readBundled,
  locate: (file) => file,
  readDefFile(place) {
    try {
      return downloadNow(hrefOf(place), baseUrl());
    } catch (cause) {
      throw new Error(`'${hrefOf(place)}' could not be read: ${messageOf(cause)}`, { cause });
    }
  },
  openSound: async (place) => decode(await fetchFile(hrefOf(place)), hrefOf(place), `'${hrefOf(place)}'`),
  openBytes: (bytes, label) => decode(blobOf(bytes), label, label),
};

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
