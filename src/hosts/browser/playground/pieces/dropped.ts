import { SourceText } from '../../../../core/text/source.ts';
import { isDspSource } from '../../../../lower/directive.ts';
import { paths } from '../../paths.ts';
import { EXTENSIONS, extensionOf, languageOf, MAX_BYTES, type Piece, parsePiece, type TextFile } from './piece.ts';

async function read(file: File): Promise<TextFile> {
  const { name } = file;
  if (!languageOf(name)) throw new Error(`'${name}' is not a .scsyndef, nor a text: ${EXTENSIONS.join(', ')}`);
  if (file.size > MAX_BYTES) throw new Error(`'${name}' is over ${MAX_BYTES >> 20} MB`);
  return { name, text: new SourceText(name, new Uint8Array(await file.arrayBuffer())).text };
}

/** What names other files comes before them. */
function rankOf({ name, text }: TextFile): number {
  if (extensionOf(name) === '.soulpatch' || /\bexport default\b/.test(text)) return 0;
  return isDspSource(text) ? 2 : 1;
}

/** Texts that are dropped together make one piece. Files of UGens alone join a copy of the `shown` one. */
export async function pieceOfFiles(dropped: readonly File[], shown: Piece): Promise<Piece> {
  const files = (await Promise.all(dropped.map(read))).sort((a, b) => rankOf(a) - rankOf(b));
  if (isDspSource(files[0].text))
    files.unshift(...shown.files.filter((own) => files.every(({ name }) => name !== own.name)));
  return parsePiece(JSON.stringify({ title: paths.parse(files[0].name).name, files }));
}
