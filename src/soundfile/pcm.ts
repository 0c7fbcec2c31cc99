// Reads and writes files that are a header followed by samples of a fixed size.
import type { ByteSink, ByteSource } from './bytes.ts';
import { SAMPLE_CODECS } from './samples.ts';
import { checkShape, type SampleFormat, type SoundReader, type SoundShape, type SoundWriter } from './types.ts';

export interface PcmFormat extends SoundShape {
  readonly sampleFormat: SampleFormat;
}

/** What a header says. `dataSize` may be wrong: the reader stops at the end of the file. */
export interface PcmLayout extends PcmFormat {
  readonly littleEndian: boolean;
  readonly dataStart: number;
  readonly dataSize: number;
}

export interface PcmContainer {
  readonly sampleFormats: readonly SampleFormat[];
  readonly littleEndian: boolean;
  /** The samples are padded to a multiple of this many bytes. */
  readonly alignment: number;
  /** Has the same length for any `dataSize`, which is Infinity where the header cannot be mended later. */
  header(format: PcmFormat, dataSize: number): Uint8Array;
}

/** Samples converted at a time: few enough to stay in the processor's cache. */
const BATCH = 1 << 15;
/** For all readers, as each decodes a batch as soon as it has read it. */
const stored = new DataView(new ArrayBuffer(BATCH * SAMPLE_CODECS.double.size));

export function frameSize({ sampleFormat, channels }: PcmFormat): number {
  return SAMPLE_CODECS[sampleFormat].size * channels;
}

function bytesOf(samples: Float32Array): Uint8Array {
  return new Uint8Array(samples.buffer, samples.byteOffset, samples.byteLength);
}

export function pcmReader(source: ByteSource, layout: PcmLayout): SoundReader {
  checkShape(layout);
  const { channels, sampleRate, littleEndian, dataStart } = layout;
  const { size, decode } = SAMPLE_CODECS[layout.sampleFormat];
  const frames = Math.floor(Math.max(0, Math.min(layout.dataSize, source.size - dataStart)) / frameSize(layout));
  const isNative = layout.sampleFormat === 'float' && littleEndian;
  let position = 0;

  const readBatch = (samples: Float32Array, start: number): void => {
    const bytes = isNative ? bytesOf(samples) : new Uint8Array(stored.buffer, 0, samples.length * size);
    if (source.readInto(bytes, dataStart + start * size) < bytes.length) throw new Error('it shrank while it was open');
    if (!isNative) decode(stored, samples, littleEndian);
  };

  return {
    channels,
    sampleRate,
    frames,
    async read(target: Float32Array): Promise<number> {
      const count = Math.min(Math.floor(target.length / channels), frames - position);
      const samples = target.subarray(0, count * channels);
      for (let done = 0; done < samples.length; done += BATCH) {
        readBatch(samples.subarray(done, done + BATCH), position * channels + done);
      }
      position += count;
      return count;
    },
    seek(frame: number): void {
      position = Math.max(0, Math.min(frames, frame));
    },
    close: (): void => source.close(),
  };
}

export function pcmWriter(sink: ByteSink, container: PcmContainer, format: PcmFormat): SoundWriter {
  const { size, encode } = SAMPLE_CODECS[format.sampleFormat];
  const isNative = format.sampleFormat === 'float' && container.littleEndian;
  const scratch = new Uint8Array(isNative ? 0 : BATCH * size);
  sink.append(container.header(format, sink.seekable ? 0 : Infinity));
  const dataStart = sink.size;

  const appendConverted = (samples: Float32Array): void => {
    for (let done = 0; done < samples.length; done += BATCH) {
      const batch = samples.subarray(done, done + BATCH);
      encode(batch, new DataView(scratch.buffer), container.littleEndian);
      sink.append(scratch.subarray(0, batch.length * size));
    }
  };

  return {
    write(samples: Float32Array): void {
      try {
        if (isNative) sink.append(bytesOf(samples));
        else appendConverted(samples);
      } finally {
        // A full disk can stop a write in the middle of a frame.
        const excess = (sink.size - dataStart) % frameSize(format);
        if (excess > 0) sink.truncate(sink.size - excess);
        sink.overwrite(container.header(format, sink.size - dataStart), 0);
      }
    },
    close(): void {
      try {
        sink.append(new Uint8Array((dataStart - sink.size) & (container.alignment - 1)));
      } finally {
        sink.close();
      }
    },
  };
}
