import { lstatSync } from 'node:fs';
import path from 'node:path';
import { absolutePath, realPath, systemPath } from './byte-paths.ts';

export interface Restriction {
  /** -P: the folder that clients' paths are confined to. */
  readonly restrictedPath?: string | undefined;
}

function isWithin(folder: string, file: string): boolean {
  const relative = path.relative(folder, file);
  return relative !== '..' && !relative.startsWith(`..${path.sep}`) && !path.isAbsolute(relative);
}

/** Where a path leads once links are followed, though its end may not exist yet. Undefined for a link to nowhere. */
function realLocation(file: string): string | undefined {
  try {
    return realPath(file);
  } catch {
    try {
      lstatSync(systemPath(file));
      return undefined;
    } catch {
      const parent = path.dirname(file) === file ? undefined : realLocation(path.dirname(file));
      return parent && path.join(parent, path.basename(file));
    }
  }
}

/** As in scsynth, under -P a path that does not start with the restricted folder is taken to be relative to it. */
export function placeInFolder(file: string, { restrictedPath }: Restriction): string {
  if (restrictedPath === undefined) return file;
  const folder = absolutePath(restrictedPath);
  const startsThere = [restrictedPath, folder, realLocation(folder) ?? folder].some((prefix) => {
    const stem = prefix.replace(/[\\/]+$/, '');
    return file.startsWith(stem) && /^([\\/]|$)/.test(file.slice(stem.length));
  });
  return startsThere ? absolutePath(file) : path.join(folder, file);
}

/** Whether -P lets a client use the file that this path leads to. */
export function isAllowed(file: string, { restrictedPath }: Restriction): boolean {
  if (restrictedPath === undefined) return true;
  const folder = realLocation(absolutePath(restrictedPath));
  const location = realLocation(absolutePath(file));
  return folder !== undefined && location !== undefined && isWithin(folder, location);
}

/** The path to open for one that a client sent. Throws if it leaves the restricted folder, by `..` or by a link. */
export function confine(file: string, restriction: Restriction): string {
  const placed = placeInFolder(file, restriction);
  if (!isAllowed(placed, restriction)) throw new Error(`'${file}' is outside the restricted path (-P)`);
  return placed;
}
