// Apple's Core Audio Format.
import { viewOf } from '../../core/memory/bytes.ts';
import { type ByteSource, bigEndian as be, Fields, join, readUpTo } from '../bytes.ts';
import type { Layout } from '../layout.ts';
import { frameSize, type PcmContainer } from '../pcm.ts';
import { isFloating, linearFormat, SAMPLE_CODECS } from '../samples.ts';
import type { SampleFormat } from '../types.ts';
import { type ChunkStyle, requireChunk } from './chunks.ts';
import { refusal } from './sample-codes.ts';

const FIRST_CHUNK = 8;
const DESCRIPTION_SIZE = 32;
/** The data chunk starts with a count of edits. */
const EDIT_COUNT_SIZE = 4;
const Flag = { float: 1, littleEndian: 2 } as const;
const PACKET_TABLE_HEAD = 24;
const UNSUPPORTED = {
  AAC: ['aac ', 'aach', 'aacl', 'aacp'],
  MP3: ['.mp3'],
  Opus: ['opus'],
  FLAC: ['flac'],
  MACE: ['MAC3', 'MAC6'],
};
const STYLE: ChunkStyle = { littleEndian: false, headerSize: 12, alignment: 1, bodySize: (header) => header.u64(4) };

function sampleFormatOf(description: Fields): SampleFormat {
  const id = description.text(8);
  if (id === 'ulaw') return 'mulaw';
  if (id === 'alaw') return 'alaw';
  if (id !== 'lpcm') throw refusal('CAF', id, JSON.stringify(id), UNSUPPORTED);
  return linearFormat(description.u32(16) / description.u32(24), (description.u32(12) & Flag.float) !== 0);
}

function bodyOf(source: ByteSource, id: string): Uint8Array {
  const { start, size } = requireChunk(source, FIRST_CHUNK, STYLE, id);
  return readUpTo(source, start, size);
}

/** The table gives each packet's size, seven bits in a byte. Zeros pad it. */
function packetBoundsOf(table: Uint8Array): number[] {
  const bounds = [0];
  let size = 0;
  for (const byte of table.subarray(PACKET_TABLE_HEAD)) {
    size = 128 * size + (byte & 0x7f);
    if (byte >= 0x80) continue;
    if (size === 0) break;
    bounds.push(bounds[bounds.length - 1] + size);
    size = 0;
  }
  return bounds;
}

export function parseCaf(source: ByteSource): Layout {
  const description = new Fields(
    source,
    requireChunk(source, FIRST_CHUNK, STYLE, 'desc').start,
    DESCRIPTION_SIZE,
    false,
  );
  const data = requireChunk(source, FIRST_CHUNK, STYLE, 'data');
  const layout = {
    sampleRate: Math.round(description.f64(0)),
    channels: description.u32(24),
    dataStart: data.start + EDIT_COUNT_SIZE,
    dataSize: data.size - EDIT_COUNT_SIZE,
  };
  const id = description.text(8);
  if (id === 'ima4') return { ...layout, codec: 'Apple IMA ADPCM' };
  if (id === 'alac') {
    return {
      ...layout,
      codec: 'ALAC',
      cookie: bodyOf(source, 'kuki'),
      packetBounds: packetBoundsOf(bodyOf(source, 'pakt')),
    };
  }
  const littleEndian = (description.u32(12) & Flag.littleEndian) !== 0;
  return { ...layout, sampleFormat: sampleFormatOf(description), littleEndian };
}

export const CAF: PcmContainer = {
  sampleFormats: ['int8', 'int16', 'int24', 'int32', 'float', 'double', 'mulaw', 'alaw'],
  littleEndian: false,
  alignment: 1,
  header(format, dataSize): Uint8Array {
    const { sampleFormat, channels } = format;
    const rate = new Uint8Array(8);
    viewOf(rate).setFloat64(0, format.sampleRate);
    const id = { mulaw: 'ulaw', alaw: 'alaw' }[sampleFormat as string] ?? 'lpcm';
    const flags = isFloating(sampleFormat) ? Flag.float : 0;
    const fields = [flags, frameSize(format), 1, channels, 8 * SAMPLE_CODECS[sampleFormat].size];
    const description = join('desc', be(8, DESCRIPTION_SIZE), rate, id, ...fields.map((field) => be(4, field)));
    return join('caff', be(2, 1), be(2, 0), description, 'data', be(8, EDIT_COUNT_SIZE + dataSize), be(4, 0));
  },
};
