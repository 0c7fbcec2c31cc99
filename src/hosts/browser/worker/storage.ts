// The files that a worker's jobs reach: those that it has been given, those that it has written, and URLs.
import { messageOf } from '../../../core/engine/errors.ts';
import { ByteList } from '../../../core/memory/byte-list.ts';
import type { NewSound, SoundReader, SoundWriter, Storage } from '../../../core/platform.ts';
import { type ByteSink, type ByteSource, memorySource } from '../../../soundfile/bytes.ts';
import type { Digest } from '../../../soundfile/types.ts';
import { download, downloadNow } from '../download.ts';
import type { Folder } from '../messages.ts';
import { paths, withoutQuery } from '../paths.ts';

declare const FileReaderSync: new () => { readAsArrayBuffer(blob: Blob): ArrayBuffer };

/** A larger sound file is read a piece at a time. */
const MOST_READ_WHOLE = 32 << 20;
const NO_LISTING = 'a page cannot list the files of a web server; give each its own URL, or add them with writeFile()';
/** In a FLAC file, zeros mean that the sum is not known. */
const NO_MD5: Digest = { update: () => {}, digest: () => new Uint8Array(16) };

const bytesOf = (blob: Blob): Uint8Array => new Uint8Array(new FileReaderSync().readAsArrayBuffer(blob));

function sourceOf(blob: Blob): ByteSource {
  if (blob.size <= MOST_READ_WHOLE) return memorySource(bytesOf(blob));
  return {
    size: blob.size,
    readInto: (target, at) => memorySource(bytesOf(blob.slice(at, at + target.length))).readInto(target, 0),
    close: () => {},
  };
}

export async function openBlob(blob: Blob, name: string): Promise<SoundReader> {
  return (await import('../../../soundfile/open.ts')).openSound(sourceOf(blob), name);
}

function sinkTo(save: (file: Blob) => void): ByteSink {
  const list = new ByteList();
  return {
    get size(): number {
      return list.length;
    },
    seekable: true,
    append(bytes) {
      const at = list.extend(bytes.length);
      list.bytes.set(bytes, at);
    },
    overwrite: (bytes, position) => list.bytes.set(bytes, position),
    truncate(size) {
      list.length = size;
    },
    close: () => save(new Blob([list.bytes.subarray(0, list.length) as BlobPart])),
  };
}

export interface PageStorage extends Storage {
  set(path: string, contents: Blob | undefined): void;
  /** Closes the files that are being written. */
  closeAll(): void;
}

/** Without `onWritten`, it writes no files. */
export function storageOf({ base, files: given }: Folder, onWritten?: (path: string, file: Blob) => void): PageStorage {
  const files = new Map(given);
  /** The URL that each of the defs' files was last asked for by. */
  const wholeUrls = new Map<string, string>();
  const writers = new Set<SoundWriter>();
  let changes = 0;

  function set(path: string, contents: Blob | undefined): void {
    changes++;
    if (contents) files.set(path, contents);
    else files.delete(path);
  }

  function listed(accepts: (path: string) => boolean): string[] {
    const found = [...files.keys()].filter(accepts).sort();
    if (found.length === 0) throw new Error(NO_LISTING);
    return found;
  }

  async function opening<File>(path: string, open: () => Promise<File>): Promise<File> {
    try {
      return await open();
    } catch (error) {
      throw new Error(`File '${path}' could not be opened: ${messageOf(error)}`);
    }
  }

  async function createSound(sound: NewSound): Promise<SoundWriter> {
    if (!onWritten) throw new Error('a render in a page writes no files');
    if (/^[a-z][a-z\d+.-]+:/i.test(sound.path)) throw new Error('a page cannot write to a URL; give it a plain name');
    const path = paths.resolve(sound.path);
    const start = await (await import('../../../soundfile/create.ts')).prepareSound(sound, () => NO_MD5);
    const writer = start(
      sinkTo((file) => {
        writers.delete(writer);
        set(path, file);
        onWritten(path, file);
      }),
    );
    writers.add(writer);
    return writer;
  }

  return {
    paths,
    home: '.',
    set,
    closeAll() {
      for (const writer of writers) writer.close();
    },
    stampOf: () => String(changes),
    read(path) {
      try {
        const blob = files.get(paths.resolve(path));
        return blob ? bytesOf(blob) : downloadNow(wholeUrls.get(path) ?? path, base);
      } catch (error) {
        throw new Error(`'${path}' could not be read: ${messageOf(error)}`);
      }
    },
    async match(pattern, accepts) {
      const named = paths.resolve(pattern);
      if (files.has(named)) return [pattern];
      const bare = withoutQuery(pattern);
      if (!bare.includes('*')) {
        wholeUrls.set(bare, pattern);
        return [bare];
      }
      const parts = named.split('*').map((part) => part.replace(/[^\w/]/g, '\\$&'));
      const wildcard = new RegExp(`^${parts.join('[^/]*')}$`);
      return listed((path) => wildcard.test(path) && accepts(path));
    },
    async below(folder, skips) {
      const start = paths.join(folder, '_').slice(0, -1);
      return listed((path) => path.startsWith(start) && !path.slice(start.length).split('/').some(skips));
    },
    openSound: (path) =>
      opening(path, async () => openBlob(files.get(paths.resolve(path)) ?? (await download(path, base)), path)),
    createSound: (sound) => opening(sound.path, () => createSound(sound)),
  };
}
