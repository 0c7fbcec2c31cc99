// Shows that nothing else depends on a language: npm run without [-- LANGUAGE...]
// For each, it copies the project, deletes the language, its tests and its plug-in's line, and runs the checks there.
import { execFileSync } from 'node:child_process';
import { cpSync, mkdtempSync, readdirSync, readFileSync, rmSync, symlinkSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import path from 'node:path';
import { portable } from '../test/support/npm.ts';

const root = path.resolve(import.meta.dirname, '..');
const LEFT_OUT = ['.git', '.cache', 'dist', 'node_modules'].map((name) => path.join(root, name));

function checkWithout(language: string, copy: string): void {
  cpSync(root, copy, { recursive: true, filter: (file) => !LEFT_OUT.includes(file) });
  symlinkSync(path.join(root, 'node_modules'), path.join(copy, 'node_modules'), 'junction');
  for (const folder of ['src', 'test']) rmSync(path.join(copy, folder, 'languages', language), { recursive: true });
  const list = path.join(copy, 'src/plugins.ts');
  const lines = readFileSync(list, 'utf8').split('\n');
  writeFileSync(list, lines.filter((line) => !line.includes(`/languages/${language}/`)).join('\n'));
  for (const script of ['typecheck', 'test']) {
    execFileSync(...portable('npm', ['run', '--silent', script]), { cwd: copy, stdio: 'inherit' });
  }
}

const named = process.argv.slice(2);
for (const language of named.length > 0 ? named : readdirSync(path.join(root, 'src/languages'))) {
  const copy = mkdtempSync(path.join(tmpdir(), 'tssynth-without-'));
  try {
    checkWithout(language, copy);
    console.log(`Without ${language}, the rest builds and passes.`);
  } finally {
    rmSync(copy, { recursive: true, force: true });
  }
}
