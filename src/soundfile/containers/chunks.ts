import { latin1Of } from '../../core/memory/bytes.ts';
import { type ByteSource, Fields, readUpTo } from '../bytes.ts';

export interface Chunk {
  readonly id: string;
  /** Where its body starts. */
  readonly start: number;
  readonly size: number;
}

/** How a format frames its chunks. */
export interface ChunkStyle {
  readonly littleEndian: boolean;
  readonly headerSize: number;
  readonly alignment: number;
  bodySize(header: Fields): number;
}

const MAX_CHUNKS = 10_000;

/** The chunks of WAV (either byte order) and AIFF. */
export function iffStyle(littleEndian: boolean): ChunkStyle {
  return { littleEndian, headerSize: 8, alignment: 2, bodySize: (header) => header.u32(4) };
}

function hasIdAt(source: ByteSource, position: number): boolean {
  return /^[ -~]{4}$/.test(latin1Of(readUpTo(source, position, 4)));
}

/** Walks to the end of the file, whatever length the outer chunk claims. */
function* chunksOf(source: ByteSource, position: number, style: ChunkStyle): Generator<Chunk> {
  for (let count = 0; count < MAX_CHUNKS && position + style.headerSize <= source.size; count++) {
    const header = new Fields(source, position, style.headerSize, style.littleEndian);
    const start = position + style.headerSize;
    const size = Math.max(0, style.bodySize(header));
    yield { id: header.text(0), start, size };
    // Some editors leave out the padding after a chunk of odd size.
    const padding = -size & (style.alignment - 1);
    const isPadded = padding > 0 && !(hasIdAt(source, start + size) && !fitsAt(source, start + size + padding, style));
    position = start + size + (isPadded ? padding : 0);
  }
}

function fitsAt(source: ByteSource, position: number, style: ChunkStyle): boolean {
  const room = source.size - position - style.headerSize;
  if (room < 0 || !hasIdAt(source, position)) return false;
  return style.bodySize(new Fields(source, position, style.headerSize, style.littleEndian)) <= room;
}

export function findChunk(source: ByteSource, position: number, style: ChunkStyle, id: string): Chunk | undefined {
  for (const chunk of chunksOf(source, position, style)) if (chunk.id === id) return chunk;
  return undefined;
}

export function requireChunk(source: ByteSource, position: number, style: ChunkStyle, id: string): Chunk {
  const chunk = findChunk(source, position, style, id);
  if (!chunk) throw new Error(`it has no '${id}' chunk`);
  return chunk;
}

/** A recorder that died or wrote to a pipe leaves a size of 0 or all ones. The samples then run to the end. */
export function trueDataSize(source: ByteSource, start: number, size: number, style: ChunkStyle): number {
  return size === 0xffffffff || (size <= 0 && !fitsAt(source, start, style)) ? Infinity : size;
}
