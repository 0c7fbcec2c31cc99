// Apple's Core Audio Format.
import { viewOf } from '../../core/memory/bytes.ts';
import { type ByteSource, bigEndian as be, Fields, join } from '../bytes.ts';
import { frameSize, type PcmContainer, type PcmLayout } from '../pcm.ts';
import { isFloating, linearFormat, SAMPLE_CODECS } from '../samples.ts';
import type { SampleFormat } from '../types.ts';
import { type ChunkStyle, requireChunk } from './chunks.ts';

const FIRST_CHUNK = 8;
const DESCRIPTION_SIZE = 32;
/** The data chunk starts with a count of edits. */
const EDIT_COUNT_SIZE = 4;
const Flag = { float: 1, littleEndian: 2 } as const;
const STYLE: ChunkStyle = { littleEndian: false, headerSize: 12, alignment: 1, bodySize: (header) => header.u64(4) };

function sampleFormatOf(description: Fields): SampleFormat {
  const id = description.text(8);
  if (id === 'ulaw') return 'mulaw';
  if (id === 'alaw') return 'alaw';
  if (id !== 'lpcm') throw new Error(`CAF encoding ${JSON.stringify(id)} is not supported`);
  return linearFormat(description.u32(16) / description.u32(24), (description.u32(12) & Flag.float) !== 0);
}

export function parseCaf(source: ByteSource): PcmLayout {
  const description = new Fields(
    source,
    requireChunk(source, FIRST_CHUNK, STYLE, 'desc').start,
    DESCRIPTION_SIZE,
    false,
  );
  const data = requireChunk(source, FIRST_CHUNK, STYLE, 'data');
  return {
    sampleRate: Math.round(description.f64(0)),
    channels: description.u32(24),
    sampleFormat: sampleFormatOf(description),
    littleEndian: (description.u32(12) & Flag.littleEndian) !== 0,
    dataStart: data.start + EDIT_COUNT_SIZE,
    dataSize: data.size - EDIT_COUNT_SIZE,
  };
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
