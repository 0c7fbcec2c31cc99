// Reads the codecs whose packets all have one size.
import type { Block, BlockStream } from '../blocks.ts';
import { type ByteSource, readUpTo } from '../bytes.ts';
import type { CodedFormat } from '../layout.ts';

/** Writes a packet's samples into each channel, from frame `at` on. The channels are zero there. */
export type DecodePacket = (packet: Uint8Array, channels: readonly Float32Array[], at: number) => void;

export interface PacketCodec {
  /** In bytes. */
  readonly size: number;
  readonly frames: number;
  /** Whether a packet draws on all before it, so that a seek decodes from the top. */
  readonly hasMemory?: boolean;
  /** Whether a last packet that is cut short counts as a whole one, as it does in libsndfile. */
  readonly takesShortPacket?: boolean;
  start(): DecodePacket;
}

export const INT16_STEP = 2 ** -15;
export const clip16 = (value: number): number => Math.max(-0x8000, Math.min(0x7fff, value));

const BATCH_FRAMES = 4096;

export function packetStream(data: ByteSource, format: CodedFormat, codec: PacketCodec): BlockStream {
  const { size, frames } = codec;
  if (!(Number.isInteger(frames) && frames > 0)) throw new Error(`${format.codec} has no packets of ${size} bytes`);
  const count = codec.takesShortPacket ? Math.ceil(data.size / size) : Math.floor(data.size / size);
  const batch = Math.ceil(BATCH_FRAMES / frames);
  return {
    channels: format.channels,
    sampleRate: format.sampleRate,
    frames: Math.min(count * frames, format.frames ?? Infinity),
    async *blocksFrom(frame: number): AsyncGenerator<Block, void> {
      const decode = codec.start();
      const channels = Array.from({ length: format.channels }, () => new Float32Array(batch * frames));
      for (let first = codec.hasMemory ? 0 : Math.floor(frame / frames); first < count; first += batch) {
        const packets = Math.min(batch, count - first);
        const bytes = readUpTo(data, first * size, packets * size);
        if (bytes.length < (packets - (codec.takesShortPacket ? 1 : 0)) * size) return;
        for (const channel of channels) channel.fill(0);
        for (let index = 0; index < packets; index++) {
          decode(bytes.subarray(index * size, (index + 1) * size), channels, index * frames);
        }
        yield { start: first * frames, frames: packets * frames, channels };
      }
    },
  };
}
