import { SourceError } from '../core/text/diagnostics.ts';
import type { SourceText } from '../core/text/source.ts';

/** Babel's errors and Sucrase's both have an offset, and end in their line and column. */
export function placedSyntaxError(source: SourceText, error: unknown): SourceError {
  const { pos = 0, message } = error as Error & { pos?: number };
  return SourceError.at({ source, offset: pos }, message.replace(/\s*\(\d+:\d+\)$/, ''));
}
