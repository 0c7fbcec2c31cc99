// AIFF, and AIFC for the sample formats that plain AIFF cannot hold.
import { type ByteSource, bigEndian as be, Fields, join } from '../bytes.ts';
import type { Codec, Layout } from '../layout.ts';
import { frameSize, type PcmContainer, type PcmFormat } from '../pcm.ts';
import { linearFormat, SAMPLE_CODECS } from '../samples.ts';
import type { SampleFormat } from '../types.ts';
import { iffStyle, requireChunk, trueDataSize } from './chunks.ts';
import { refusal } from './sample-codes.ts';

const FIRST_CHUNK = 12;
const AIFC_VERSION = 0xa2805140;
/** The sample rate is an 80-bit float: a biased exponent, then a mantissa whose top bit is explicit. */
const EXPONENT_BIAS = 16383;

const COMPRESSION_TYPES = new Map<SampleFormat, string>([
  ['uint8', 'raw '],
  ['float', 'fl32'],
  ['double', 'fl64'],
  ['mulaw', 'ulaw'],
  ['alaw', 'alaw'],
]);
const BIG_ENDIAN_INTEGERS = ['none', 'twos', 'in24', 'in32'];
const LITTLE_ENDIAN_INTEGERS = ['sowt', '42ni', '23ni', '42n1'];
const CODECS = new Map<string, Codec>([
  ['ima4', 'Apple IMA ADPCM'],
  ['gsm ', 'GSM 6.10'],
  ['dwvw', 'DWVW'],
]);
const UNSUPPORTED = {
  MACE: ['mac3', 'mac6'],
  QDesign: ['qdmc', 'qdm2'],
  'G.722 ADPCM': ['g722'],
  'Ableton Live': ['able'],
};

function sampleFormatOf(type: string, bits: number): SampleFormat {
  for (const [sampleFormat, name] of COMPRESSION_TYPES) if (name === type) return sampleFormat;
  if (!BIG_ENDIAN_INTEGERS.includes(type) && !LITTLE_ENDIAN_INTEGERS.includes(type)) {
    throw refusal('AIFC', type, JSON.stringify(type), UNSUPPORTED);
  }
  return linearFormat(Math.ceil(bits / 8), false);
}

export function parseAiff(source: ByteSource, form: string): Layout {
  const style = iffStyle(false);
  const commonChunk = requireChunk(source, FIRST_CHUNK, style, 'COMM');
  const hasType = form === 'AIFC' && commonChunk.size >= 22;
  const common = new Fields(source, commonChunk.start, hasType ? 22 : 18, false);
  const type = hasType ? common.text(18).toLowerCase() : 'none';
  const sound = requireChunk(source, FIRST_CHUNK, style, 'SSND');
  const skipped = 8 + new Fields(source, sound.start, 4, false).u32(0);
  const dataStart = sound.start + skipped;
  const layout = {
    channels: common.u16(0),
    sampleRate: Math.floor(common.u64(10) * 2 ** (common.u16(8) - EXPONENT_BIAS - 63)),
    dataStart,
    dataSize: trueDataSize(source, dataStart, sound.size === 0xffffffff ? sound.size : sound.size - skipped, style),
  };
  const [codec, bits] = [CODECS.get(type), common.u16(6)];
  // With IMA ADPCM, the header counts packets and not frames.
  if (codec) return { ...layout, codec, bits, frames: (type !== 'ima4' && common.u32(2)) || Infinity };
  return { ...layout, sampleFormat: sampleFormatOf(type, bits), littleEndian: LITTLE_ENDIAN_INTEGERS.includes(type) };
}

function aiffHeader(format: PcmFormat, dataSize: number): Uint8Array {
  const { channels, sampleRate, sampleFormat } = format;
  const type = COMPRESSION_TYPES.get(sampleFormat);
  const exponent = 31 - Math.clz32(sampleRate);
  const common = join(
    be(2, channels),
    be(4, dataSize / frameSize(format)),
    be(2, 8 * SAMPLE_CODECS[sampleFormat].size),
    be(2, EXPONENT_BIAS + exponent),
    be(8, sampleRate * 2 ** (63 - exponent)),
    type ? `${type}\0\0` : '',
  );
  const form = type ? join('AIFCFVER', be(4, 4), be(4, AIFC_VERSION)) : 'AIFF';
  const body = join(form, 'COMM', be(4, common.length), common, 'SSND', be(4, 8 + dataSize), be(8, 0));
  return join('FORM', be(4, body.length + dataSize + (dataSize & 1)), body);
}

export const AIFF: PcmContainer = {
  sampleFormats: ['int8', 'int16', 'int24', 'int32', ...COMPRESSION_TYPES.keys()],
  littleEndian: false,
  alignment: 2,
  header: aiffHeader,
};
