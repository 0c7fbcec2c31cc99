import { existsSync, statSync } from 'node:fs';
import { stat } from 'node:fs/promises';
import { homedir } from 'node:os';
import path from 'node:path';
import type { Storage } from '../../../core/platform.ts';
import { SOURCE_FILE } from '../user-ugens/places.ts';
import { absolutePath, systemPath } from './byte-paths.ts';
import { confine, isAllowed, type Restriction } from './confine.ts';
import { expandHome, filesBelow, glob } from './find-files.ts';
import { createSoundFile, openSoundFile } from './sound-files.ts';
import { filesWithin } from './text-files.ts';

/** Looking up the path each time follows an editor that saves by renaming, and works on any file system. */
export function stampOf(file: string): string {
  try {
    const { ino, size, mtimeNs, ctimeNs } = statSync(systemPath(file), { bigint: true });
    return [ino, size, mtimeNs, ctimeNs].join();
  } catch {
    return 'missing';
  }
}

/** The disk, as jobs see it. */
export function storageWithin(restriction: Restriction): Storage {
  const { restrictedPath } = restriction;
  const allowed = (file: string): boolean => isAllowed(file, restriction);
  return {
    ...filesWithin(restriction),
    stampOf,
    get home(): string {
      return absolutePath(restrictedPath ?? '.');
    },
    async match(pattern, accepts) {
      const placed = confine(restrictedPath === undefined ? expandHome(pattern) : pattern, restriction);
      return (await glob(placed, allowed)).filter((file) => file === placed || accepts(file));
    },
    below: async (folder, skips) =>
      filesBelow(confine(folder, restriction), (file) => !skips(path.basename(file)) && allowed(file)),
    openSound: async (file) => openSoundFile(confine(file, restriction)),
    async createSound(sound) {
      const file = confine(sound.path, restriction);
      // Raw samples can spell any text, and a folder of UGens would run it.
      if (SOURCE_FILE.test(file.replace(/[. ]+$/, '')))
        throw new Error(`File '${file}' could not be opened: it is named as a program`);
      // A pipe that nobody reads would hold up every later command.
      const existing = await stat(systemPath(file)).catch(() => undefined);
      if (existing?.isFIFO()) throw new Error(`File '${file}' could not be opened: it is a pipe`);
      return createSoundFile(file, sound);
    },
  };
}

/** Where SuperCollider keeps the user's defs. */
export function userDefFolders(): string[] {
  const { SC_SYNTHDEF_PATH, XDG_DATA_HOME, LOCALAPPDATA } = process.env;
  if (SC_SYNTHDEF_PATH !== undefined) return SC_SYNTHDEF_PATH.split(path.delimiter).filter(Boolean).map(expandHome);
  const usual = process.platform === 'darwin' ? ['Library', 'Application Support'] : ['.local', 'share'];
  let support = XDG_DATA_HOME || path.join(homedir(), ...usual);
  if (process.platform === 'win32') support = LOCALAPPDATA ?? path.join(homedir(), 'AppData', 'Local');
  return [path.join(support, 'SuperCollider', 'synthdefs')].filter((folder) => existsSync(systemPath(folder)));
}
