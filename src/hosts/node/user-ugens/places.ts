import { homedir } from 'node:os';
import path from 'node:path';
import { expandHome } from '../files/find-files.ts';

/** A file of this kind may hold UGens. */
export const SOURCE_FILE: RegExp = /\.m?[jt]s$/i;

export const pathsIn = (list: string): string[] => list.split(path.delimiter).filter(Boolean).map(expandHome);

/** The folders whose UGens load without `-U`. They need not exist. */
export function standardFolders(): string[] {
  const { TSSYNTH_UGENS, XDG_DATA_HOME, LOCALAPPDATA } = process.env;
  if (TSSYNTH_UGENS !== undefined) return pathsIn(TSSYNTH_UGENS);
  const usual = process.platform === 'darwin' ? ['Library', 'Application Support'] : ['.local', 'share'];
  const support =
    process.platform === 'win32'
      ? LOCALAPPDATA || path.join(homedir(), 'AppData', 'Local')
      : XDG_DATA_HOME || path.join(homedir(), ...usual);
  return [path.join(support, 'tssynth', 'ugens')];
}
