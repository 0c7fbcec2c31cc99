// Node 20 cannot run TypeScript. Import this on demand: it loads a parser.
import { transform } from 'sucrase';
import { SourceError } from '../core/text/diagnostics.ts';
import type { SourceText } from '../core/text/source.ts';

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

/** Babel's errors and Sucrase's both have an offset, and end in their line and column. */
export function placedSyntaxError(source: SourceText, error: unknown): SourceError {
  const { pos = 0, message } = error as Error & { pos?: number };
  return SourceError.at({ source, offset: pos }, message.replace(/\s*\(\d+:\d+\)$/, ''));
}
