import { paths } from '../../paths.ts';

export interface TextFile {
  readonly name: string;
  readonly text: string;
}

export interface Piece {
  readonly title: string;
  /** The first is the one that plays. */
  readonly files: readonly TextFile[];
}

const LANGUAGES = {
  '.js': 'JavaScript',
  '.mjs': 'JavaScript',
  '.ts': 'TypeScript',
  '.mts': 'TypeScript',
  '.sau': 'SAU',
  '.dla': 'SynthScript',
  '.soul': 'SOUL',
  '.soulpatch': 'SOUL',
  '.json': 'JSON',
} as const;

export type Language = (typeof LANGUAGES)[keyof typeof LANGUAGES];

export const EXTENSIONS: readonly string[] = Object.keys(LANGUAGES);
/** Of a piece that comes from a link or a drop. A browser keeps about five times as much. */
export const MAX_BYTES = 1 << 20;
const MAX_FILES = 32;

export const extensionOf = (name: string): string => paths.parse(name).ext.toLowerCase();

export const languageOf = (name: string): Language | undefined =>
  LANGUAGES[extensionOf(name) as keyof typeof LANGUAGES];

export const isScript = (name: string): boolean => ['JavaScript', 'TypeScript'].includes(languageOf(name) ?? '');

export const textsOf = ({ files }: Piece): Record<string, string> =>
  Object.fromEntries(files.map(({ name, text }) => [name, text]));

/** For JSON from a link or from the browser's storage. */
export function parsePiece(json: string): Piece {
  const { title, files } = JSON.parse(json) as Piece;
  const isFile = ({ name, text }: TextFile): boolean =>
    typeof name === 'string' && !name.includes('/') && languageOf(name) !== undefined && typeof text === 'string';
  const isList = Array.isArray(files) && files.length > 0 && files.length <= MAX_FILES;
  if (typeof title !== 'string' || !isList || !files.every(isFile)) throw new Error('it is not a piece');
  if (new Set(files.map(({ name }) => name)).size < files.length) throw new Error('two of its files have one name');
  return { title: title.slice(0, 80), files: files.map(({ name, text }) => ({ name, text })) };
}
