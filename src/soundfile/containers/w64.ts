// Sony Wave64: WAV with GUIDs for chunk names, and 64-bit sizes that count the chunk's own header.
import { fromHex } from '../../core/memory/bytes.ts';
import { type ByteSource, join, littleEndian as le } from '../bytes.ts';
import type { Layout } from '../layout.ts';
import type { PcmContainer } from '../pcm.ts';
import { type ChunkStyle, requireChunk } from './chunks.ts';
import { formatChunkBody, parseFormatChunk, WAV_SAMPLE_FORMATS } from './wav.ts';

const FIRST_CHUNK = 40;
const CHUNK_HEADER = 24;
const RIFF_GUID_TAIL = fromHex('2e91cf11a5d628db04c10000');
const GUID_TAIL = fromHex('f3acd3118cd100c04f8edb8a');

const STYLE: ChunkStyle = {
  littleEndian: true,
  headerSize: CHUNK_HEADER,
  alignment: 8,
  bodySize: (header) => header.u64(16) - CHUNK_HEADER,
};

export function parseW64(source: ByteSource): Layout {
  const format = parseFormatChunk(source, requireChunk(source, FIRST_CHUNK, STYLE, 'fmt '), true);
  const data = requireChunk(source, FIRST_CHUNK, STYLE, 'data');
  return { ...format, littleEndian: true, dataStart: data.start, dataSize: data.size || Infinity };
}

export const W64: PcmContainer = {
  sampleFormats: WAV_SAMPLE_FORMATS,
  littleEndian: true,
  // The last chunk goes unpadded: libsndfile would read the padding as samples.
  alignment: 1,
  header(format, dataSize): Uint8Array {
    const description = formatChunkBody(format, false);
    const padded = join(description, new Uint8Array(-description.length & 7));
    const chunks = join(
      join('fmt ', GUID_TAIL, le(8, CHUNK_HEADER + padded.length), padded),
      join('data', GUID_TAIL, le(8, CHUNK_HEADER + dataSize)),
    );
    return join('riff', RIFF_GUID_TAIL, le(8, FIRST_CHUNK + chunks.length + dataSize), 'wave', GUID_TAIL, chunks);
  },
};
