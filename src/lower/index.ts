// Rewrites a 'use dsp' file so that running it builds the compiler's intermediate form instead of computing numbers:
// `a * b` becomes `$.mul(a, b)`, an `if` becomes `$.when(...)`, and so on. Every line keeps its number.
import { createRequire } from 'node:module';
import path from 'node:path';
import { parse } from '@babel/parser';
import { Lowering } from './lowering.ts';

/** Found by the package's name, as the build runs this from a bundle. */
const ROOT = path.dirname(createRequire(import.meta.url).resolve('tssynth/package.json'));
const RUNTIME = path.join(ROOT, 'src/core/dsp/staging/lowered.ts');
const DIRECTIVE = /^'use dsp';$/m;

export function isDspSource(source: string): boolean {
  return DIRECTIVE.test(source);
}

/** Throws, with the file, line and column, at anything outside the language. */
export function lower(source: string, file: string): string {
  const { program } = parse(source, { sourceType: 'module', plugins: ['typescript'], sourceFilename: file });
  const lowered = new Lowering(source, file).text(program);
  return lowered.replace(DIRECTIVE, () => `import * as $ from ${JSON.stringify(RUNTIME)};`);
}
