import paths from 'node:path';
import { DEFAULT_OPTIONS } from '../../src/core/engine/host.ts';
import type { Files, Piece } from '../../src/core/pieces/piece.ts';
import { performPiece } from '../../src/hosts/node/render/piece.ts';

/** A disk that holds just these files. */
export function filesOf(contents: Record<string, string | Uint8Array>): Files {
  return {
    paths,
    read(path) {
      if (!Object.hasOwn(contents, path)) throw new Error(`'${path}' could not be read: there is no such file`);
      return Buffer.from(contents[path]);
    },
  };
}

/** The samples of each channel, and what the engine logged. */
export async function hear(piece: Piece, { sampleRate = 48000, blockSize = 64 } = {}) {
  const [chunks, log]: [Float32Array[], string[]] = [[], []];
  const engine = { ...DEFAULT_OPTIONS, sampleRate, blockSize, outputs: piece.channels, inputs: 0 };
  const options = { engine, loadDefs: false, restrictedPath: undefined, log: (line: string) => log.push(line) };
  const { frames } = await performPiece(piece, options, { write: (chunk) => chunks.push(chunk.slice()) });
  const channels = Array.from({ length: piece.channels }, () => new Float32Array(frames));
  let index = 0;
  for (const chunk of chunks) {
    for (const sample of chunk) channels[index % piece.channels][Math.floor(index++ / piece.channels)] = sample;
  }
  return { channels, log };
}
