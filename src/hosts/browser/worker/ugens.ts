// Lowers and tries a user's file of UGens. The parsers only load with this.
import { SourceError } from '../../../core/text/diagnostics.ts';
import { lowerUserProgram, problemOf, type UserSources } from '../../../lower/user-program.ts';
import { ugensOf } from '../../../ugens/user/evaluate.ts';
import { namesAfterTrial } from '../../../ugens/user/trial.ts';
import type { Folder, UGenReading } from '../messages.ts';
import { paths } from '../paths.ts';
import { storageOf } from './storage.ts';

/** A URL is only known to be a file once it has been fetched. */
function sourcesIn(folder: Folder): UserSources {
  const storage = storageOf(folder);
  const fetched = new Map<string, Uint8Array>();
  function read(path: string): Uint8Array {
    const bytes = fetched.get(path) ?? storage.read(path);
    fetched.set(path, bytes);
    return bytes;
  }
  return {
    read,
    separator: '/',
    beside: (importer, specifier) => paths.join(paths.dirname(importer), specifier),
    find(path) {
      try {
        return read(path) && path;
      } catch {
        return undefined;
      }
    },
  };
}

export function readUGens(path: string, folder: Folder): UGenReading {
  try {
    const program = lowerUserProgram(path, sourcesIn(folder));
    const names = namesAfterTrial(program, () => false);
    if (names.length === 0) throw new Error("it has no UGens; a file of them starts with 'use dsp', and exports each");
    // The texts stand for their own hash, as a page has no digest unless it is on https.
    const file = { ...program, names, hash: JSON.stringify(Object.values(program.modules).map(({ text }) => text)) };
    const outlines = Object.entries(ugensOf(file)).map(([name, { inputs, outputs, rates }]) => [
      name,
      { inputs: Object.fromEntries(inputs), outputs, rates },
    ]);
    return { file, outlines: Object.fromEntries(outlines) };
  } catch (error) {
    throw new SourceError([problemOf(path, error)]);
  }
}
