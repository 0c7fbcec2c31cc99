// Builds src/hosts/node/monitor into one file, with its script and style inside.
import { readFileSync, writeFileSync } from 'node:fs';
import path from 'node:path';
import { build } from 'esbuild';

const folder = path.resolve(import.meta.dirname, '../src/hosts/node/monitor');

async function bundle(file: string): Promise<string> {
  const { outputFiles } = await build({
    entryPoints: [path.join(folder, file)],
    bundle: true,
    minify: true,
    write: false,
    logLevel: 'warning',
  });
  return outputFiles[0].text;
}

export async function writeMonitorPage(target: string): Promise<void> {
  const [script, style] = await Promise.all([bundle('main.ts'), bundle('style.css')]);
  const html = readFileSync(path.join(folder, 'index.html'), 'utf8')
    .replace('<link rel="stylesheet" href="style.css">', () => `<style>${style}</style>`)
    .replace('<script src="main.ts"></script>', () => `<script>${script}</script>`);
  writeFileSync(target, html);
}
