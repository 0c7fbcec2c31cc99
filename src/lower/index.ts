// Rewrites a 'use dsp' file so that running it builds the compiler's intermediate form instead of computing numbers:
// `a * b` becomes `$.mul(a, b)`, an `if` becomes `$.when(...)`, and so on. Every line keeps its number.
import { createRequire } from 'node:module';
import path from 'node:path';
import { SourceText } from '../core/text/source.ts';
import { directiveOf } from './directive.ts';
import { Lowering } from './lowering.ts';
import { parseModule } from './syntax.ts';

export { isDspSource } from './directive.ts';

/** Found by the package's name, as the build runs this from a bundle. */
const ROOT = path.dirname(createRequire(import.meta.url).resolve('tssynth/package.json'));
const RUNTIME = path.join(ROOT, 'src/core/dsp/staging/lowered.ts');

/** For the package's own files. Throws, with the file, line and column, at anything outside the language. */
export function lower(text: string, file: string): string {
  const source = new SourceText(file, text);
  const lowered = new Lowering(source).text(parseModule(source));
  const [start, end] = directiveOf(lowered) as [number, number];
  return `${lowered.slice(0, start)}import * as $ from ${JSON.stringify(RUNTIME)};${lowered.slice(end)}`;
}
