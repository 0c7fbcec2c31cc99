import { createReadStream } from 'node:fs';
import { open, stat } from 'node:fs/promises';
import { buffer } from 'node:stream/consumers';
import { type BinaryFile, binaryFileOf, HEAD_BYTES } from '../../../library/render/score-bytes.ts';
import { systemPath } from '../files/byte-paths.ts';
import { causeOf } from '../files/disk.ts';
import { piecesOf } from './file-pieces.ts';

export const STANDARD_INPUT = '-';

async function headOf(path: string): Promise<Buffer> {
  const file = await open(systemPath(path));
  try {
    const { buffer: head, bytesRead } = await file.read(Buffer.alloc(HEAD_BYTES));
    return head.subarray(0, bytesRead);
  } finally {
    await file.close();
  }
}

export async function openBinaryFile(path: string): Promise<BinaryFile> {
  try {
    if (path !== STANDARD_INPUT && !(await stat(systemPath(path))).isFIFO()) {
      return { head: await headOf(path), read: () => piecesOf(path) };
    }
    return binaryFileOf(await buffer(path === STANDARD_INPUT ? process.stdin : createReadStream(systemPath(path))));
  } catch (error) {
    throw new Error(`'${path}' could not be read: ${causeOf(error)}`);
  }
}
