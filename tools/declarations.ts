// Writes the package's .d.ts files: those that the library's own lead to, and none of the rest of src/.
import { execFileSync } from 'node:child_process';
import { cpSync, mkdtempSync, readFileSync, rmSync } from 'node:fs';
import { createRequire } from 'node:module';
import { tmpdir } from 'node:os';
import path from 'node:path';

const tsc = path.join(path.dirname(createRequire(import.meta.url).resolve('typescript/package.json')), 'bin/tsc');
const project = path.join(import.meta.dirname, '../tools/tsconfig.declarations.json');

export function writeDeclarations(target: string): void {
  const all = mkdtempSync(path.join(tmpdir(), 'tssynth-types-'));
  try {
    execFileSync(process.execPath, [tsc, '--project', project, '--outDir', all], { stdio: 'inherit' });
    const files = new Set(['hosts/node/library/index.d.ts']);
    for (const file of files) {
      cpSync(path.join(all, file), path.join(target, file));
      for (const [, module] of readFileSync(path.join(all, file), 'utf8').matchAll(/['"](\.[^'"]*)\.ts['"]/g)) {
        files.add(path.posix.join(path.posix.dirname(file), `${module}.d.ts`));
      }
    }
  } finally {
    rmSync(all, { recursive: true });
  }
}
