import { readdirSync, readFileSync, writeFileSync } from 'node:fs';
import path from 'node:path';
import type { Metafile } from 'esbuild';

const root = path.resolve(import.meta.dirname, '..');

/** The folders of the packages whose code has gone into a bundle. */
const bundledPackages = new Set<string>();

export function notePackages({ inputs }: Metafile): void {
  for (const file of Object.keys(inputs)) {
    const [folder] = /^.*node_modules\/(@[^/]+\/)?[^/]+/.exec(file) ?? [];
    if (folder) bundledPackages.add(path.join(root, folder));
  }
}

function noticeOf(folder: string): string {
  const { name, version, license, author } = JSON.parse(readFileSync(path.join(folder, 'package.json'), 'utf8'));
  const files = readdirSync(folder).filter((file) => /licen[cs]e/i.test(file));
  const heading = `${name} ${version}: ${license}${author ? `, by ${author.name ?? author}` : ''}`;
  return [heading, ...files.map((file) => readFileSync(path.join(folder, file), 'utf8').trim())].join('\n\n');
}

/** Of the packages in this bundle, and in all before it. */
export function writeLicences(product: string, metafile: Metafile, folder: string): void {
  notePackages(metafile);
  const notices = [...bundledPackages].sort().map(noticeOf);
  const text = [`${product} is GPL-3.0-or-later, and holds code of these packages.`, ...notices].join('\n\n----\n\n');
  writeFileSync(path.join(folder, 'LICENSES.txt'), `${text}\n`);
}
