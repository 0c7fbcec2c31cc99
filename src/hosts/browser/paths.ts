// A path in a page is a URL, or a name with slashes.
import type { Paths } from '../../core/pieces/piece.ts';

/** What no `..` climbs out of: `https://host/`, `//host/` or `/`. */
const ROOT = /^(([a-z][a-z\d+.-]*:)?\/\/[^/]*\/?|\/)/i;
const OPAQUE = /^(blob|data):/i;

function resolve(path: string): string {
  if (OPAQUE.test(path)) return path;
  const [root = ''] = ROOT.exec(path) ?? [];
  const names: string[] = [];
  for (const name of path.slice(root.length).split('/')) {
    if (name === '..' && names.length > 0 && names.at(-1) !== '..') names.pop();
    else if (name !== '' && name !== '.' && !(name === '..' && root)) names.push(name);
  }
  return root + names.join('/') || '.';
}

/** A URL's query would hide its extension, which tells the language. */
export const withoutQuery = (url: string): string => url.replace(/[?#].*/s, '');

export const paths: Paths = {
  /** A relative path stays so, as it may be the name of a file in memory. */
  resolve,
  isAbsolute: (path) => ROOT.test(path) || OPAQUE.test(path),
  join: (...parts) => resolve(parts.filter(Boolean).join('/')),
  dirname: (path) => resolve(path.slice(0, path.lastIndexOf('/') + 1)),
  parse(path) {
    const base = path.slice(path.lastIndexOf('/') + 1);
    const dot = base.lastIndexOf('.');
    return dot > 0 ? { base, name: base.slice(0, dot), ext: base.slice(dot) } : { base, name: base, ext: '' };
  },
};
