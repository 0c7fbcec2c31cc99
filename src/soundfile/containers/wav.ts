// WAV in its forms: RIFF, big-endian RIFX, extensible, and RF64 for more than 4 GiB.
import { fromHex } from '../../core/memory/bytes.ts';
import { type ByteSource, Fields, join, littleEndian as le } from '../bytes.ts';
import type { Codec, CodedFormat, Layout } from '../layout.ts';
import { frameSize, type PcmContainer, type PcmFormat } from '../pcm.ts';
import { isFloating, linearFormat, SAMPLE_CODECS } from '../samples.ts';
import type { SampleFormat } from '../types.ts';
import { type Chunk, iffStyle, requireChunk, trueDataSize } from './chunks.ts';
import { refusal } from './sample-codes.ts';

const Tag = { integer: 1, float: 3, alaw: 6, mulaw: 7, extensible: 0xfffe } as const;
const CODECS = new Map<number, Codec>([
  [0x2, 'MS ADPCM'],
  [0x11, 'IMA ADPCM'],
  [0x31, 'MS GSM 6.10'],
  [0x50, 'MPEG'],
  [0x55, 'MPEG'],
]);
const UNSUPPORTED = {
  'OKI ADPCM': [0x10, 0x17],
  'Yamaha ADPCM': [0x20],
  TrueSpeech: [0x22],
  'NMS ADPCM': [0x38],
  'G.721 ADPCM': [0x40],
  'G.723 ADPCM': [0x14],
  'G.726 ADPCM': [0x45, 0x64],
  'G.722 ADPCM': [0x65, 0x28f],
  AAC: [0xff, 0x1600, 0x1610, 0x706d],
  WMA: [0x160, 0x161, 0x162, 0x163],
  'AC-3': [0x92, 0x2000],
  Vorbis: [0x566f, 0x674f, 0x6750, 0x6751, 0x676f, 0x6770, 0x6771],
  FLAC: [0xf1ac],
};
const SUBFORMAT_GUID_TAIL = fromHex('000000001000800000aa00389b71');
const FIRST_CHUNK = 12;
const DS64_SIZE = 28;

/** The usual speakers for mono, stereo, quad, 5.1 and 7.1. */
const SPEAKER_MASKS: Record<number, number> = { 1: 0x4, 2: 0x3, 4: 0x33, 6: 0x3f, 8: 0xff };

export const WAV_SAMPLE_FORMATS: SampleFormat[] = [
  'uint8',
  'int16',
  'int24',
  'int32',
  'float',
  'double',
  'mulaw',
  'alaw',
];

export function parseFormatChunk(source: ByteSource, chunk: Chunk, littleEndian: boolean): PcmFormat | CodedFormat {
  const fields = new Fields(source, chunk.start, 16, littleEndian);
  const isExtensible = fields.u16(0) === Tag.extensible;
  const tag = isExtensible ? new Fields(source, chunk.start + 24, 4, littleEndian).u32(0) : fields.u16(0);
  const shape = { channels: fields.u16(2), sampleRate: fields.u32(4) };
  if (tag === Tag.alaw || tag === Tag.mulaw) return { ...shape, sampleFormat: tag === Tag.alaw ? 'alaw' : 'mulaw' };
  const codec = CODECS.get(tag);
  if (codec === 'IMA ADPCM' && fields.u16(14) !== 4) throw new Error(`${fields.u16(14)}-bit ${codec} is not supported`);
  if (codec) return { ...shape, codec, packetSize: fields.u16(12) };
  if (tag !== Tag.integer && tag !== Tag.float) throw refusal('WAV', tag, `0x${tag.toString(16)}`, UNSUPPORTED);
  // Some recorders put 24 bits in 4 bytes, and only the size of a frame shows it.
  const size = fields.u16(14) === 24 && fields.u16(12) === 4 * shape.channels ? 4 : Math.ceil(fields.u16(14) / 8);
  const sampleFormat = linearFormat(size, tag === Tag.float);
  return { ...shape, sampleFormat: sampleFormat === 'int8' ? 'uint8' : sampleFormat };
}

export function parseWav(source: ByteSource, magic: string): Layout {
  const littleEndian = magic !== 'RIFX';
  const style = iffStyle(littleEndian);
  const find = (id: string): Chunk => requireChunk(source, FIRST_CHUNK, style, id);
  const format = parseFormatChunk(source, find('fmt '), littleEndian);
  const data = find('data');
  const hasLongSize = !magic.startsWith('RIF') && data.size === 0xffffffff;
  const size = hasLongSize ? new Fields(source, find('ds64').start, 16, true).u64(8) : data.size;
  // libsndfile decodes GSM's padding too, and clients take a buffer's length from it.
  const padding = 'codec' in format && format.codec === 'MS GSM 6.10' ? size & 1 : 0;
  const dataSize = trueDataSize(source, data.start, size, style) + padding;
  return { ...format, littleEndian, dataStart: data.start, dataSize };
}

function tagOf(sampleFormat: SampleFormat): number {
  if (sampleFormat === 'alaw' || sampleFormat === 'mulaw') return Tag[sampleFormat];
  return isFloating(sampleFormat) ? Tag.float : Tag.integer;
}

export function formatChunkBody(format: PcmFormat, extensible: boolean): Uint8Array {
  const { channels, sampleRate, sampleFormat } = format;
  const tag = tagOf(sampleFormat);
  const bits = le(2, 8 * SAMPLE_CODECS[sampleFormat].size);
  const size = frameSize(format);
  const common = join(le(2, channels), le(4, sampleRate), le(4, sampleRate * size), le(2, size), bits);
  if (!extensible) return join(le(2, tag), common, tag === Tag.integer ? '' : le(2, 0));
  const extension = join(bits, le(4, SPEAKER_MASKS[channels] ?? 0), le(2, tag), SUBFORMAT_GUID_TAIL);
  return join(le(2, Tag.extensible), common, le(2, extension.length), extension);
}

function chunk(id: string, body: Uint8Array): Uint8Array {
  return join(id, le(4, body.length), body);
}

function wavHeader(variant: 'plain' | 'extensible' | 'rf64', format: PcmFormat, dataSize: number): Uint8Array {
  const frames = dataSize / frameSize(format);
  // Plain integer files keep the 44-byte header that simple readers assume. The rest leave room to turn into RF64.
  const isMinimal = variant === 'plain' && tagOf(format.sampleFormat) === Tag.integer;
  const description = join(
    chunk('fmt ', formatChunkBody(format, variant !== 'plain')),
    isMinimal || variant === 'rf64' ? '' : chunk('fact', le(4, frames)),
  );
  const spare = isMinimal ? '' : chunk('JUNK', new Uint8Array(DS64_SIZE));
  const riffSize = 4 + description.length + spare.length + 8 + dataSize + (dataSize & 1);
  if (variant === 'rf64' || (!isMinimal && riffSize >= 0xffffffff && dataSize !== Infinity)) {
    const sizes = chunk('ds64', join(le(8, riffSize), le(8, dataSize), le(8, frames), le(4, 0)));
    return join('RF64', le(4, Infinity), 'WAVE', sizes, description, 'data', le(4, Infinity));
  }
  return join('RIFF', le(4, riffSize), 'WAVE', description, spare, 'data', le(4, dataSize));
}

const RIFF = { sampleFormats: WAV_SAMPLE_FORMATS, littleEndian: true, alignment: 2 };

export const WAV: PcmContainer = { ...RIFF, header: (format, size) => wavHeader('plain', format, size) };
export const WAVEX: PcmContainer = { ...RIFF, header: (format, size) => wavHeader('extensible', format, size) };
export const RF64: PcmContainer = { ...RIFF, header: (format, size) => wavHeader('rf64', format, size) };
