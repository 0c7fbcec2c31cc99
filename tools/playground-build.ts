// Builds src/hosts/browser/playground into a folder of static files.
import { copyFileSync, readFileSync } from 'node:fs';
import path from 'node:path';
import { type BuildOptions, build } from 'esbuild';
import { EXAMPLES } from '../src/hosts/browser/playground/pieces/examples.ts';
import { declarationsOnly } from './declarations-only.ts';
import { writeLicences } from './licences.ts';

const root = path.resolve(import.meta.dirname, '..');
const source = path.join(root, 'src/hosts/browser/playground');

function exampleTexts(): Record<string, string> {
  const files = EXAMPLES.flatMap(({ paths }) => paths);
  return Object.fromEntries(files.map((file) => [file, readFileSync(path.join(root, 'examples', file), 'utf8')]));
}

export async function writePlayground(options: BuildOptions, folder: string): Promise<void> {
  const { metafile } = await build({
    ...options,
    metafile: true,
    entryPoints: {
      playground: path.join(source, 'main.ts'),
      'script-worker': path.join(source, 'worker/main.ts'),
      style: path.join(source, 'style.css'),
    },
    outdir: folder,
    define: { ...options.define, EXAMPLE_TEXTS: JSON.stringify(exampleTexts()) },
    plugins: [declarationsOnly, ...(options.plugins ?? [])],
  });
  copyFileSync(path.join(source, 'index.html'), path.join(folder, 'index.html'));
  writeLicences("tssynth's playground", metafile, folder);
}
