// Node 20 cannot run TypeScript. Import this on demand: it loads a parser.
import { transform } from 'sucrase';
import type { SourceText } from '../core/text/source.ts';
import { placedSyntaxError } from './syntax-error.ts';

/**
 * A module as JavaScript, with every line at its number. As `commonjs` it uses `require` and `exports`, for a caller that
 * links modules itself. It throws a SourceError for bad syntax.
 */
export function stripTypes(source: SourceText, format: 'module' | 'commonjs' = 'module'): string {
  try {
    const transforms = format === 'module' ? (['typescript'] as const) : (['typescript', 'imports'] as const);
    return transform(source.text, { transforms: [...transforms], disableESTransforms: true }).code;
  } catch (error) {
    throw placedSyntaxError(source, error);
  }
}
