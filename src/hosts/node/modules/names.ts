// A piece can be a module, whose default export takes a stage.
import path from 'node:path';
import { fileURLToPath } from 'node:url';

export const MODULE_EXTENSIONS = ['.ts', '.mts', '.js', '.mjs'];

/** In the URL of each of a piece's own files. Node runs a URL only once, so each loading has another number. */
export const VERSION_KEY = 'tssynth-piece';

const FRAME = new RegExp(`(file:\\S+?)\\?${VERSION_KEY}=\\d+:(\\d+)`);

export const isModule = (file: string): boolean => MODULE_EXTENSIONS.includes(path.extname(file).toLowerCase());

/** From the current folder, if it is in that. */
export function nameOf(url: string): string {
  const file = fileURLToPath(url);
  const relative = path.relative('', file);
  return relative.startsWith('..') ? file : relative;
}

/** The file and the line of a piece that led to an error. */
export function placeOf(error: unknown): string | undefined {
  const frame = FRAME.exec((error as Error | undefined)?.stack?.split('\n    at ').slice(1).join('\n') ?? '');
  return frame ? `${nameOf(frame[1])}:${frame[2]}` : undefined;
}
