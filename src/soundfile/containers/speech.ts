// The files of speech research and telephony, which are only read.
import { latin1Of } from '../../core/memory/bytes.ts';
import { type ByteSource, readUpTo } from '../bytes.ts';
import type { Layout } from '../layout.ts';
import { linearFormat } from '../samples.ts';

const GSM_FRAME_SIZE = 33;
/** What a file with no header is taken to be. */
const TELEPHONE = { channels: 1, sampleRate: 8000, dataStart: 0, dataSize: Infinity };

export const BARE_GSM: Layout = { ...TELEPHONE, codec: 'GSM 6.10' };
export const BARE_VOX: Layout = { ...TELEPHONE, codec: 'VOX ADPCM' };

/** Each frame starts with the same four bits. */
export function isBareGsm(source: ByteSource): boolean {
  const start = readUpTo(source, 0, 16 * GSM_FRAME_SIZE);
  return source.size % GSM_FRAME_SIZE === 0 && start.every((byte, at) => at % GSM_FRAME_SIZE > 0 || byte >> 4 === 0xd);
}

/** NIST SPHERE, whose header is lines of text. */
export function parseNist(source: ByteSource): Layout {
  const text = latin1Of(readUpTo(source, 0, 1024));
  const field = (name: string): string | undefined => text.match(new RegExp(`^${name} -\\w+ (\\S+)`, 'm'))?.[1];
  const coding = field('sample_coding')?.replace(/^(mu-|u)law$/, 'mulaw') ?? 'pcm';
  const isCompanded = coding === 'alaw' || coding === 'mulaw';
  if (!isCompanded && coding !== 'pcm') throw new Error(`NIST coding ${JSON.stringify(coding)} is not supported`);
  return {
    channels: Number(field('channel_count')),
    sampleRate: Math.floor(Number(field('sample_rate'))),
    sampleFormat: isCompanded ? coding : linearFormat(Number(field('sample_n_bytes')), false),
    littleEndian: field('sample_byte_format')?.startsWith('0') ?? true,
    dataStart: Number(text.match(/^NIST_1A\s+(\d+)/)?.[1] ?? 1024),
    dataSize: Infinity,
  };
}
