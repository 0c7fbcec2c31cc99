import { statSync } from 'node:fs';
import { readdir, stat } from 'node:fs/promises';
import { homedir } from 'node:os';
import path from 'node:path';
import { decodeByteString } from '../../../core/text/utf8.ts';
import { attempt } from '../attempt.ts';
import { realPath, systemPath } from './byte-paths.ts';

/** Says whether a file or folder may be looked at. */
export type Filter = (file: string) => boolean;

const WILDCARD = /[*?[]/;

/** One test for each character of a pattern; null stands for `*`. */
function parseWildcards(pattern: string): (RegExp | null)[] {
  return (pattern.match(/\[[!^]?.[^\]]*\]|./gsu) ?? []).map((part) => {
    if (part === '*') return null;
    if (part === '?') return /./su;
    if (part.length <= 2) return new RegExp(`\\u{${part.codePointAt(0)?.toString(16)}}`, 'u');
    return new RegExp(
      `[${part
        .slice(1, -1)
        .replace(/^!/, '^')
        .replace(/[\\[\]]/g, '\\$&')}]`,
      'u',
    );
  });
}

/** It backs up to the last star only, where a regular expression with many stars would take exponential time. */
function matches(pattern: readonly (RegExp | null)[], name: string): boolean {
  const chars = [...name];
  let part = 0;
  let star = -1;
  let starEnd = 0;
  for (let at = 0; at < chars.length; ) {
    if (pattern[part] === null) {
      star = part++;
      starEnd = at;
    } else if (pattern[part]?.test(chars[at])) {
      part++;
      at++;
    } else if (star >= 0) {
      part = star + 1;
      at = ++starEnd;
    } else return false;
  }
  return pattern.slice(part).every((rest) => rest === null);
}

async function namesIn(folder: string): Promise<string[]> {
  return (await readdir(systemPath(folder), 'buffer')).map((name) => decodeByteString(name)).sort();
}

export function expandHome(file: string): string {
  return /^~([\\/]|$)/.test(file) ? path.join(homedir(), file.slice(1)) : file;
}

/** The existing paths that match a shell pattern (`*`, `?`, `[a-z]`), sorted. A path that exists matches itself. */
export async function glob(pattern: string, allowed: Filter): Promise<string[]> {
  const exists = (file: string): Promise<boolean> =>
    stat(systemPath(file)).then(
      () => allowed(file),
      () => false,
    );
  if (await exists(pattern)) return [pattern];
  const { root } = path.parse(pattern);
  let found = [root || '.'];
  for (const segment of pattern.slice(root.length).split(path.sep === '/' ? '/' : /[\\/]/)) {
    const wildcards = WILDCARD.test(segment) ? parseWildcards(segment) : undefined;
    const next = new Set<string>();
    for (const folder of found) {
      const fits = (name: string): boolean =>
        name === segment || ((name[0] !== '.' || segment[0] === '.') && matches(wildcards ?? [], name));
      const names = wildcards ? (await namesIn(folder).catch(() => [])).filter(fits) : [segment];
      for (const name of names) next.add(path.join(folder, name));
    }
    found = [...next];
  }
  const present = await Promise.all(found.map(exists));
  return found.filter((_, index) => present[index]);
}

/** Every file below a folder, sorted. Links are followed, but no folder is entered twice. */
export async function filesBelow(folder: string, allowed: Filter, entered = new Set<string>()): Promise<string[]> {
  const real = realPath(folder);
  if (entered.has(real)) return [];
  entered.add(real);
  let files: string[] = [];
  for (const name of await namesIn(folder)) {
    const file = path.join(folder, name);
    if (!allowed(file)) continue;
    const target = attempt(() => statSync(systemPath(file)));
    if (target?.isDirectory()) files = files.concat(await filesBelow(file, allowed, entered).catch(() => []));
    else files.push(file);
  }
  return files;
}
