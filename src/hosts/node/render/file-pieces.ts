import { open } from 'node:fs/promises';
import { systemPath } from '../files/byte-paths.ts';

const PIECE_BYTES = 1 << 18;

/** A file's bytes. Each piece overwrites the one before. */
export async function* piecesOf(path: string): AsyncGenerator<Uint8Array> {
  const file = await open(systemPath(path));
  try {
    const buffer = new Uint8Array(PIECE_BYTES);
    for (;;) {
      const { bytesRead } = await file.read(buffer);
      if (bytesRead === 0) return;
      yield buffer.subarray(0, bytesRead);
    }
  } finally {
    await file.close();
  }
}
