// A piece in the fragment of a URL, which never reaches a server.
import { fromLatin1 } from '../../../../core/memory/bytes.ts';
import { MAX_BYTES, type Piece, parsePiece } from './piece.ts';

const START = '#piece=';

export const holdsPiece = (hash: string): boolean => hash.startsWith(START);

export async function hashOf(piece: Piece): Promise<string> {
  const packed = new Blob([JSON.stringify(piece)]).stream().pipeThrough(new CompressionStream('deflate'));
  const bytes = new Uint8Array(await new Response(packed).arrayBuffer());
  const base64 = btoa(Array.from(bytes, (byte) => String.fromCharCode(byte)).join(''));
  return START + base64.replaceAll('+', '-').replaceAll('/', '_').replaceAll('=', '');
}

/** It rejects unless the fragment is whole. */
export async function pieceOf(hash: string): Promise<Piece> {
  const bytes = fromLatin1(atob(hash.slice(START.length).replaceAll('-', '+').replaceAll('_', '/')));
  let size = 0;
  const limit = new TransformStream<Uint8Array, Uint8Array>({
    transform(chunk, stream) {
      size += chunk.length;
      if (size > MAX_BYTES) stream.error(new Error('it is too large'));
      else stream.enqueue(chunk);
    },
  });
  const unpacked = new Blob([bytes as BlobPart]).stream().pipeThrough(new DecompressionStream('deflate'));
  return parsePiece(await new Response(unpacked.pipeThrough(limit)).text());
}
