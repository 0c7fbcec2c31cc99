// Writes the package's .d.ts files: those that its exports lead to, and none of the rest of src/.
import { execFileSync } from 'node:child_process';
import { mkdirSync, mkdtempSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { createRequire } from 'node:module';
import { tmpdir } from 'node:os';
import path from 'node:path';

const tsc = path.join(path.dirname(createRequire(import.meta.url).resolve('typescript/package.json')), 'bin/tsc');
const project = path.join(import.meta.dirname, '../tools/tsconfig.declarations.json');

export function writeDeclarations(target: string): void {
  const all = mkdtempSync(path.join(tmpdir(), 'tssynth-types-'));
  try {
    execFileSync(process.execPath, [tsc, '--project', project, '--outDir', all], { stdio: 'inherit' });
    const files = new Set(['hosts/node/library/index.d.ts', 'hosts/browser/index.d.ts', 'ugens/public.d.ts']);
    for (const file of files) {
      const text = readFileSync(path.join(all, file), 'utf8');
      // The UGen language's files lead to these, but none of its types does. A user may have no types for WebAssembly.
      const isInner = file.startsWith('core/') && text.includes('WebAssembly.');
      mkdirSync(path.dirname(path.join(target, file)), { recursive: true });
      writeFileSync(path.join(target, file), isInner ? `// @ts-nocheck\n${text}` : text);
      for (const [, module] of text.matchAll(/['"](\.[^'"]*)\.ts['"]/g)) {
        files.add(path.posix.join(path.posix.dirname(file), `${module}.d.ts`));
      }
    }
  } finally {
    rmSync(all, { recursive: true });
  }
}
