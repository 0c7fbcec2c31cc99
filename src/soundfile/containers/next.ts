// NeXT/Sun .au, and its little-endian form from DEC.
import { type ByteSource, bigEndian as be, Fields, join } from '../bytes.ts';
import type { PcmContainer, PcmLayout } from '../pcm.ts';
import { SampleCodes } from './sample-codes.ts';

const HEADER_SIZE = 24;
const UNSUPPORTED = { 'G.721 ADPCM': [23], 'G.722 ADPCM': [24], 'G.723 ADPCM': [25, 26] };
const CODES = new SampleCodes(
  'NeXT',
  {
    int8: 2,
    int16: 3,
    int24: 4,
    int32: 5,
    float: 6,
    double: 7,
    mulaw: 1,
    alaw: 27,
  },
  UNSUPPORTED,
);

export function parseNext(source: ByteSource, littleEndian: boolean): PcmLayout {
  const header = new Fields(source, 0, HEADER_SIZE, littleEndian);
  const size = header.u32(8);
  return {
    littleEndian,
    dataStart: Math.max(HEADER_SIZE, header.u32(4)),
    dataSize: size === 0 || size === 0xffffffff ? Infinity : size,
    sampleFormat: CODES.formatOf(header.u32(12)),
    sampleRate: header.u32(16),
    channels: header.u32(20),
  };
}

export const NEXT: PcmContainer = {
  sampleFormats: CODES.formats,
  littleEndian: false,
  alignment: 1,
  header({ sampleFormat, sampleRate, channels }, dataSize): Uint8Array {
    // The format asks for a comment of at least four bytes. Many readers take the size as signed.
    const size = dataSize < 2 ** 31 ? dataSize : Infinity;
    const fields = [HEADER_SIZE + 4, size, CODES.codeOf(sampleFormat), sampleRate, channels, 0];
    return join('.snd', ...fields.map((field) => be(4, field)));
  },
};
