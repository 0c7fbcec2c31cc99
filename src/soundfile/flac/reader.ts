// Finds the frames of a FLAC file. It has its own decoder because streaming needs exact samples and quick seeks.

import { BitReader } from '../bits.ts';
import { type Block, type BlockStream, blockReader } from '../blocks.ts';
import { type ByteSource, ByteWindow, Fields, readUpTo } from '../bytes.ts';
import type { SoundReader } from '../types.ts';
import { decodeFrame, MAX_HEADER_SIZE, parseFrameHeader, type StreamInfo } from './decode.ts';
import { STREAM_INFO_SIZE } from './format.ts';

interface Frame extends Block {
  /** Where it starts and ends in the file. */
  readonly position: number;
  readonly end: number;
}

const SEARCH_STEP = 1 << 15;
const MAX_METADATA_BLOCKS = 10_000;
/** Sound data can look like a header by chance, but this many false ones in one search mean a broken file. */
const MAX_FALSE_HEADERS = 32;

function parseMetadata(source: ByteSource): { info: StreamInfo; firstFrame: number } {
  const bits = new BitReader(readUpTo(source, 8, STREAM_INFO_SIZE));
  const [, maxBlockSize, , , sampleRate, channels, size] = [16, 16, 24, 24, 20, 3, 5].map((n) => bits.unsigned(n));
  const info = { maxBlockSize, sampleRate, channels: channels + 1, bits: size + 1 };
  for (let position = 4, count = 0; count < MAX_METADATA_BLOCKS; count++) {
    const header = new Fields(source, position, 4, false).u32(0);
    position += 4 + (header & 0xffffff);
    if (position > source.size) throw new Error(`the header is cut short at byte ${source.size}`);
    if (header >= 0x80000000) return { info, firstFrame: position };
  }
  throw new Error('its metadata does not end');
}

class FrameFinder {
  private readonly source: ByteSource;
  private readonly window: ByteWindow;
  private readonly info: StreamInfo;
  private readonly firstFrame: number;
  private channels: Float64Array[] = [];
  private falseHeaders = 0;

  constructor(source: ByteSource, info: StreamInfo, firstFrame: number) {
    this.source = source;
    this.window = new ByteWindow(source);
    this.info = info;
    this.firstFrame = firstFrame;
  }

  frameAt(position: number): Frame | undefined {
    const { info } = this;
    const header = parseFrameHeader(this.window.at(position, MAX_HEADER_SIZE), info);
    if (!header) return undefined;
    const { start, frames } = header;
    if (this.channels[0]?.length !== frames) {
      this.channels = Array.from({ length: info.channels }, () => new Float64Array(frames));
    }
    // Twice the size of the bare samples: no encoder does worse.
    const bytes = this.window.at(position, 1024 + Math.ceil((frames * info.channels * info.bits) / 4));
    const size = decodeFrame(bytes, header, info, this.channels);
    if (size !== undefined) return { start, frames, channels: this.channels, position, end: position + size };
    if (++this.falseHeaders > MAX_FALSE_HEADERS) throw new Error(`it is damaged near byte ${position}`);
    return undefined;
  }

  /** The header's count may be missing or wrong, so the length comes from the last whole frame. */
  length(): number {
    for (let end = this.source.size; end > this.firstFrame; end -= SEARCH_STEP) {
      const frame = this.firstOf(this.syncCodes(Math.max(this.firstFrame, end - SEARCH_STEP), end).reverse());
      if (frame) return frame.start + frame.frames;
    }
    return 0;
  }

  /** The position of a frame that starts shortly before `target`, or at it. */
  positionBefore(target: number): number {
    this.falseHeaders = 0;
    let low = this.firstFrame;
    for (let high = this.source.size; target > 0 && high - low > SEARCH_STEP; ) {
      const middle = Math.floor((low + high) / 2);
      let frame: Frame | undefined;
      for (let start = middle; !frame && start < high; start += SEARCH_STEP) {
        frame = this.firstOf(this.syncCodes(start, Math.min(high, start + SEARCH_STEP)));
      }
      if (frame && frame.start <= target) low = frame.position;
      else high = middle;
    }
    return low;
  }

  private syncCodes(start: number, end: number): number[] {
    const bytes = readUpTo(this.source, start, end - start + 1);
    const positions: number[] = [];
    for (let i = 0; i + 1 < bytes.length; i++)
      if (bytes[i] === 0xff && bytes[i + 1] >> 1 === 0x7c) positions.push(start + i);
    return positions;
  }

  private firstOf(positions: number[]): Frame | undefined {
    for (const position of positions) {
      const frame = this.frameAt(position);
      if (frame) return frame;
    }
    return undefined;
  }
}

export function openFlac(source: ByteSource): SoundReader {
  const { info, firstFrame } = parseMetadata(source);
  const finder = new FrameFinder(source, info, firstFrame);
  // A file that was cut from a longer stream keeps that stream's numbering.
  const origin = finder.frameAt(firstFrame)?.start ?? 0;
  const stream: BlockStream = {
    ...info,
    frames: Math.max(0, finder.length() - origin),
    async *blocksFrom(target: number): AsyncGenerator<Block, void> {
      let frame = finder.frameAt(finder.positionBefore(origin + target));
      for (; frame; frame = finder.frameAt(frame.end)) yield { ...frame, start: frame.start - origin };
    },
  };
  return blockReader(source, stream);
}
