// The IRCAM format: a header of 1024 bytes that gives no length.
import { fromHex, hexOf, viewOf } from '../../core/memory/bytes.ts';
import { type ByteSource, Fields } from '../bytes.ts';
import type { PcmContainer, PcmLayout } from '../pcm.ts';
import { MAX_CHANNELS } from '../types.ts';
import { SampleCodes } from './sample-codes.ts';

const HEADER_SIZE = 1024;
const CODES = new SampleCodes('IRCAM', { int16: 2, int32: 0x40004, float: 4, mulaw: 0x20001, alaw: 0x10001 });

export function isIrcam(start: Uint8Array): boolean {
  return /^(64a30[1-4]00|000[1-4]a364)/.test(hexOf(start));
}

export function parseIrcam(source: ByteSource): PcmLayout {
  // Writers disagree on which magic number means which byte order, but only one order gives a sane channel count.
  const littleEndian = new Fields(source, 8, 4, true).u32(0) <= MAX_CHANNELS;
  const header = new Fields(source, 0, 16, littleEndian);
  return {
    littleEndian,
    dataStart: HEADER_SIZE,
    dataSize: Infinity,
    sampleRate: Math.floor(header.f32(4)),
    channels: header.u32(8),
    sampleFormat: CODES.formatOf(header.u32(12)),
  };
}

export const IRCAM: PcmContainer = {
  sampleFormats: CODES.formats,
  littleEndian: true,
  alignment: 1,
  header({ sampleFormat, sampleRate, channels }): Uint8Array {
    const header = new Uint8Array(HEADER_SIZE);
    header.set(fromHex('64a30300'));
    viewOf(header).setFloat32(4, sampleRate, true);
    viewOf(header).setUint32(8, channels, true);
    viewOf(header).setUint32(12, CODES.codeOf(sampleFormat), true);
    return header;
  },
};
