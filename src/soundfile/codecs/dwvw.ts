// Delta Word Variable Width, of the Yamaha TX16W: each sample is a change of width, and a difference of that width.
import { BitReader } from '../bits.ts';
import type { Block, BlockStream } from '../blocks.ts';
import { type ByteSource, readUpTo } from '../bytes.ts';
import type { CodedFormat } from '../layout.ts';

const BLOCK_FRAMES = 4096;
/** As far as a BitReader counts. */
const MAX_BYTES = 2 ** 28 - 8;

function* blocksOf(bytes: Uint8Array, bits: number, total: number): Generator<Block> {
  const reader = new BitReader(bytes);
  const samples = new Float32Array(BLOCK_FRAMES);
  const largest = 2 ** (bits - 1) - 1;
  let [width, value] = [0, 0];
  for (let start = 0; start < total && !reader.overran; start += BLOCK_FRAMES) {
    let frames = 0;
    for (; frames < Math.min(BLOCK_FRAMES, total - start); frames++) {
      let change = 0;
      while (change < bits >> 1 && reader.unsigned(1) === 0) change++;
      width = (width + bits + (change > 0 && reader.unsigned(1) ? -change : change)) % bits;
      if (width > 0) {
        const size = (1 << (width - 1)) | reader.unsigned(width - 1);
        const sign = reader.unsigned(1) ? -1 : 1;
        // At the top of the word, the sum wraps as the format wants.
        value = (value + ((sign * (size === largest ? size + reader.unsigned(1) : size)) << (32 - bits))) | 0;
      }
      if (reader.overran) break;
      samples[frames] = value * 2 ** -31;
    }
    yield { start, frames, channels: [samples] };
  }
}

/** It has no packets, so it is held in memory, and decoded once to see how much of it is there. */
export function dwvwStream(data: ByteSource, { sampleRate, bits = 0, frames: claimed }: CodedFormat): BlockStream {
  if (bits < 8 || bits > 24) throw new Error(`${bits}-bit DWVW is not supported`);
  if (data.size > MAX_BYTES) throw new Error('DWVW of 256 MiB or more is not supported');
  const bytes = readUpTo(data, 0, data.size);
  let frames = 0;
  for (const block of blocksOf(bytes, bits, claimed ?? Infinity)) frames += block.frames;
  return {
    channels: 1,
    sampleRate,
    frames,
    async *blocksFrom(): AsyncGenerator<Block, void> {
      yield* blocksOf(bytes, bits, frames);
    },
  };
}
