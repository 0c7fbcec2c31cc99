import { BitWriter } from '../bits.ts';
import { type ByteSink, bigEndian as be, join } from '../bytes.ts';
import { roundToEven } from '../g711.ts';
import type { PcmFormat } from '../pcm.ts';
import { SAMPLE_CODECS } from '../samples.ts';
import type { Digest, SoundWriter } from '../types.ts';
import { encodeFrame } from './encode.ts';
import { type FlacFormat, STREAM_INFO_SIZE } from './format.ts';

const BLOCK_SIZE = 4096;
const MAX_CHANNELS = 8;
const MAX_SAMPLE_RATE = 2 ** 20 - 1;
const LAST_METADATA_BLOCK = 0x80;
const UNKNOWN_CHECKSUM = new Uint8Array(16);

export function checkFlacFormat({ channels, sampleRate }: PcmFormat): void {
  if (channels > MAX_CHANNELS) throw new Error(`FLAC holds at most ${MAX_CHANNELS} channels, not ${channels}`);
  if (sampleRate > MAX_SAMPLE_RATE) throw new Error(`FLAC's sample rate is at most ${MAX_SAMPLE_RATE}`);
}

function flacHeader(format: FlacFormat, frames: number, checksum: Uint8Array): Uint8Array {
  const bits = new BitWriter(8);
  bits.write(20, format.sampleRate);
  bits.write(3, format.channels - 1);
  bits.write(5, format.bits - 1);
  bits.write(4, frames / 2 ** 32);
  bits.write(32, frames);
  const sizes = join(be(2, BLOCK_SIZE), be(2, BLOCK_SIZE), be(3, 0), be(3, 0));
  return join('fLaC', be(1, LAST_METADATA_BLOCK), be(3, STREAM_INFO_SIZE), sizes, bits.align(), checksum);
}

/** Holds back less than a block of sound until the next write. */
export class FlacWriter implements SoundWriter {
  private readonly sink: ByteSink;
  private readonly format: FlacFormat;
  private readonly block: Float32Array;
  private readonly checksum: Digest;
  private filled = 0;
  private frames = 0;

  constructor(sink: ByteSink, format: PcmFormat, md5: Digest) {
    this.sink = sink;
    this.checksum = md5;
    this.format = { ...format, bits: 8 * SAMPLE_CODECS[format.sampleFormat].size };
    this.block = new Float32Array(BLOCK_SIZE * format.channels);
    sink.append(flacHeader(this.format, 0, UNKNOWN_CHECKSUM));
  }

  write(samples: Float32Array): void {
    for (let done = 0; done < samples.length; ) {
      const part = samples.subarray(done, done + this.block.length - this.filled);
      this.block.set(part, this.filled);
      this.filled += part.length;
      done += part.length;
      if (this.filled === this.block.length) this.flush();
    }
  }

  close(): void {
    try {
      if (this.filled > 0) this.flush();
      this.sink.overwrite(flacHeader(this.format, this.frames, this.checksum.digest()), 0);
    } finally {
      this.sink.close();
    }
  }

  private flush(): void {
    const { sink, format } = this;
    const { channels, bytes } = this.quantize();
    this.filled = 0;
    const start = sink.size;
    try {
      sink.append(encodeFrame(channels, this.frames / BLOCK_SIZE, format));
    } catch (error) {
      sink.truncate(start);
      throw error;
    }
    this.checksum.update(bytes);
    this.frames += channels[0].length;
    sink.overwrite(flacHeader(format, this.frames, UNKNOWN_CHECKSUM), 0);
  }

  /** Rounds to the nearest step, as libsndfile does for FLAC alone. `bytes` is what the checksum covers. */
  private quantize(): { channels: Int32Array[]; bytes: Uint8Array } {
    const { block, filled, format } = this;
    const fullScale = 1 << (format.bits - 1);
    const size = format.bits / 8;
    const bytes = new Uint8Array(filled * size);
    const channels = Array.from({ length: format.channels }, (_, channel) => {
      const samples = new Int32Array(filled / format.channels);
      for (let i = 0, at = channel; i < samples.length; i++, at += format.channels) {
        samples[i] = roundToEven(Math.max(-fullScale, Math.min(fullScale - 1, block[at] * fullScale)));
        for (let byte = 0; byte < size; byte++) bytes[at * size + byte] = samples[i] >> (8 * byte);
      }
      return samples;
    });
    return { channels, bytes };
  }
}
