// MPEG audio, layers 1 to 3. The frames are found here, so that the decoder never meets tags or junk.
import { latin1Of, viewOf } from '../core/memory/bytes.ts';
import { type Block, blockReader } from './blocks.ts';
import { type ByteSource, ByteWindow, join } from './bytes.ts';
import type { SoundReader, SoundShape } from './types.ts';

interface FrameHeader extends SoundShape {
  readonly layer: number;
  readonly frames: number;
  /** In bytes. */
  readonly size: number;
}

/** Kilobits a second, by layer and code. */
const MPEG1_BIT_RATES = [
  [0, 32, 64, 96, 128, 160, 192, 224, 256, 288, 320, 352, 384, 416, 448],
  [0, 32, 48, 56, 64, 80, 96, 112, 128, 160, 192, 224, 256, 320, 384],
  [0, 32, 40, 48, 56, 64, 80, 96, 112, 128, 160, 192, 224, 256, 320],
];
const MPEG2_BIT_RATES = [
  [0, 32, 48, 56, 64, 80, 96, 112, 128, 144, 160, 176, 192, 224, 256],
  [0, 8, 16, 24, 32, 40, 48, 56, 64, 80, 96, 112, 128, 144, 160],
];
/** By version code (2.5, none, 2, 1) and rate code. */
const SAMPLE_RATES = [[11025, 12000, 8000], [], [22050, 24000, 16000], [44100, 48000, 32000]];

/** Frames of sound by which the decoder's filter banks lag. */
const DECODER_DELAY = 529;
/** A frame draws on data in earlier ones, so a seek starts this many before. */
const LEAD_IN = 64;
const BATCH = 32;
/** The most junk that is searched for the next frame. */
const MAX_GAP = 1 << 16;

function parseHeader(bytes: Uint8Array): FrameHeader | undefined {
  if (bytes.length < 4 || bytes[0] !== 0xff || bytes[1] < 0xe0) return undefined;
  const version = (bytes[1] >> 3) & 3;
  const layer = 4 - ((bytes[1] >> 1) & 3);
  const sampleRate = SAMPLE_RATES[version][(bytes[2] >> 2) & 3];
  const bitRates = version === 3 ? MPEG1_BIT_RATES[layer - 1] : MPEG2_BIT_RATES[layer === 1 ? 0 : 1];
  const bitRate = layer <= 3 && bitRates[bytes[2] >> 4];
  if (!sampleRate || !bitRate) return undefined;
  const frames = [384, 1152, version === 3 ? 1152 : 576][layer - 1];
  const slot = layer === 1 ? 4 : 1;
  const size = (Math.floor((125 * bitRate * frames) / (sampleRate * slot)) + ((bytes[2] >> 1) & 1)) * slot;
  return { layer, sampleRate, channels: bytes[3] >> 6 === 3 ? 1 : 2, frames, size };
}

function isSameStream(a: FrameHeader, b: FrameHeader | undefined): b is FrameHeader {
  return a.layer === b?.layer && a.sampleRate === b.sampleRate && a.channels === b.channels;
}

/** The first frame within `reach` bytes that another follows, or that ends the file. */
function findFrame(window: ByteWindow, start: number, reach: number, like?: FrameHeader): number | undefined {
  const bytes = window.at(start, reach + 4096);
  for (let at = bytes.indexOf(0xff); at >= 0 && at < reach; at = bytes.indexOf(0xff, at + 1)) {
    const header = parseHeader(bytes.subarray(at));
    if (!header || (like && !isSameStream(like, header))) continue;
    const next = at + header.size;
    if (next === bytes.length || isSameStream(header, parseHeader(bytes.subarray(next)))) return start + at;
  }
  return undefined;
}

function indexFrames(source: ByteSource, window: ByteWindow, start: number, first: FrameHeader): number[] {
  const positions: number[] = [];
  for (let position: number | undefined = start; position !== undefined; ) {
    const header = parseHeader(window.at(position, 4));
    if (isSameStream(first, header) && position + header.size <= source.size) {
      positions.push(position);
      position += header.size;
    } else {
      position = findFrame(window, position + 1, MAX_GAP, first);
    }
  }
  return positions;
}

/** An encoder's first frame holds no sound, but tells how much silence it added at each end. */
function parseEncoderInfo(frame: Uint8Array): { delay: number; padding: number; count: number } | undefined {
  const tag = latin1Of(frame, 0, 42).search(/Xing|Info/);
  if (tag < 0 || tag + 12 > frame.length) return undefined;
  const flags = frame[tag + 7];
  const lame = [4, 4, 100, 4].reduce((at, size, bit) => at + (flags & (1 << bit) ? size : 0), tag + 8);
  const gaps = lame + 24 <= frame.length && frame[lame] !== 0 ? viewOf(frame).getUint32(lame + 20) & 0xffffff : 0;
  return { delay: gaps >> 12, padding: gaps & 0xfff, count: flags & 1 ? viewOf(frame).getUint32(tag + 8) : 0 };
}

/** Gives undefined if no MPEG audio starts within `reach` bytes. */
export function openMp3(source: ByteSource, reach: number): SoundReader | undefined {
  const window = new ByteWindow(source);
  const start = findFrame(window, 0, reach);
  const first = start === undefined ? undefined : parseHeader(window.at(start, 4));
  if (start === undefined || !first) return undefined;
  const frameAt = (position: number): Uint8Array => window.at(position, parseHeader(window.at(position, 4))?.size ?? 0);
  const info = parseEncoderInfo(frameAt(start));
  const positions = indexFrames(source, window, start, first).slice(info ? 1 : 0);
  const framesEach = first.frames;
  const skipped = info?.count ? info.delay + DECODER_DELAY : 0;
  const trimmed = info?.count === positions.length ? Math.max(0, info.padding - DECODER_DELAY) : 0;

  async function* blocksFrom(frame: number): AsyncGenerator<Block, void> {
    const decoder = new (await import('mpg123-decoder')).MPEGDecoder({ enableGapless: false });
    await decoder.ready;
    const firstIndex = Math.max(0, Math.floor((frame + skipped) / framesEach) - LEAD_IN);
    let start = firstIndex * framesEach - skipped;
    for (let index = firstIndex; index < positions.length; index += BATCH) {
      const decoded = decoder.decode(join(...positions.slice(index, index + BATCH).map(frameAt)));
      yield { start, frames: decoded.samplesDecoded, channels: decoded.channelData };
      start += decoded.samplesDecoded;
    }
  }

  return blockReader(source, {
    ...first,
    frames: Math.max(0, positions.length * framesEach - skipped - trimmed),
    blocksFrom,
  });
}
