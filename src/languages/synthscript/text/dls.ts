// Finds one wave in a Downloadable Sounds (DLS) collection.
import { latin1Of, viewOf } from '../../../core/memory/bytes.ts';
import { join, littleEndian } from '../../../soundfile/bytes.ts';

const CHUNK_HEAD = 8;
const DRUM_BIT = 0x80000000;

interface Chunk {
  /** A list goes by its type. */
  readonly tag: string;
  readonly body: Uint8Array;
  /** Where it starts in the body that holds it. */
  readonly offset: number;
}

function chunksIn(bytes: Uint8Array): Chunk[] {
  const chunks: Chunk[] = [];
  for (let offset = 0; offset + CHUNK_HEAD <= bytes.length; ) {
    const [tag, size] = [latin1Of(bytes, offset, offset + 4), viewOf(bytes).getUint32(offset + 4, true)];
    const body = bytes.subarray(offset + CHUNK_HEAD, offset + CHUNK_HEAD + size);
    const isList = tag === 'LIST' || tag === 'RIFF';
    chunks.push(isList ? { tag: latin1Of(body, 0, 4), body: body.subarray(4), offset } : { tag, body, offset });
    offset += CHUNK_HEAD + size + (size & 1);
  }
  return chunks;
}

function child(parent: Uint8Array, tag: string, leastSize: number = 0): Uint8Array {
  const body = chunksIn(parent).find((chunk) => chunk.tag === tag)?.body;
  if (!body || body.length < leastSize) throw new Error(`as a DLS collection, it lacks a whole '${tag}' chunk`);
  return body;
}

const children = (parent: Uint8Array, ...tags: string[]): Uint8Array[] =>
  chunksIn(parent).flatMap(({ tag, body }) => (tags.includes(tag) ? [body] : []));

function isAt(instrument: Uint8Array, [msb, lsb, program]: readonly number[]): boolean {
  const header = child(instrument, 'insh', 12);
  return (
    (viewOf(header).getUint32(4, true) & ~DRUM_BIT) === 256 * msb + lsb && viewOf(header).getUint32(8, true) === program
  );
}

/** Level 1 collections leave the velocity range at zero. */
function covers(region: Uint8Array, key: number, velocity: number): boolean {
  const header = child(region, 'rgnh', 8);
  const [lowKey, highKey, softest, hardest] = [0, 2, 4, 6].map((at) => viewOf(header).getUint16(at, true));
  return key >= lowKey && key <= highKey && velocity >= softest && velocity <= (hardest || 127);
}

/** As the bytes of a WAV file. `place` is bank MSB, bank LSB and program, and then perhaps a key and a velocity. */
export function waveInCollection(bytes: Uint8Array, place: readonly number[]): Uint8Array {
  const collection = child(bytes, 'DLS ');
  const instrument = children(child(collection, 'lins'), 'ins ').find((each) => isAt(each, place));
  if (!instrument) throw new Error(`it has no instrument at ${place.slice(0, 3).join(':')}`);
  const [key, velocity] = place.slice(3);
  const regions = children(child(instrument, 'lrgn'), 'rgn ', 'rgn2');
  const region = regions.find((each) => key === undefined || covers(each, key, velocity));
  if (!region) throw new Error(`its instrument has no region for ${place.join(':')}`);
  const pool = child(collection, 'ptbl', 8);
  const entry = viewOf(pool).getUint32(0, true) + 4 * viewOf(child(region, 'wlnk', 12)).getUint32(8, true);
  const offset = entry + 4 <= pool.length ? viewOf(pool).getUint32(entry, true) : -1;
  const wave = chunksIn(child(collection, 'wvpl')).find((chunk) => chunk.offset === offset && chunk.tag === 'wave');
  if (!wave) throw new Error('its region links to no wave');
  return join('RIFF', littleEndian(4, 4 + wave.body.length), 'WAVE', wave.body);
}
