// Converts between floats and stored samples, with the scaling and clipping that scsynth gets from libsndfile.
import { decodeAlaw, decodeMulaw, encodeAlaw, encodeMulaw, roundToEven } from './g711.ts';
import type { SampleFormat } from './types.ts';

interface SampleCodec {
  readonly size: number;
  encode(samples: Float32Array, bytes: DataView, littleEndian: boolean): void;
  decode(bytes: DataView, samples: Float32Array, littleEndian: boolean): void;
}

/** Narrower formats keep the top bits of this, so they round down. NaN is silence. */
function toInt32(sample: number): number {
  return roundToEven(Math.max(-0x80000000, Math.min(0x7fffffff, sample * 0x80000000))) | 0;
}

function byteCodec(encode: (sample: number) => number, decode: (byte: number) => number): SampleCodec {
  return {
    size: 1,
    encode(samples: Float32Array, bytes: DataView): void {
      for (let i = 0; i < samples.length; i++) bytes.setUint8(i, encode(samples[i]));
    },
    decode(bytes: DataView, samples: Float32Array): void {
      for (let i = 0; i < samples.length; i++) samples[i] = decode(bytes.getUint8(i));
    },
  };
}

// Each wide format has its own loops: a shared loop that calls out for each sample is several times slower.
export const SAMPLE_CODECS: Record<SampleFormat, SampleCodec> = {
  uint8: byteCodec(
    (sample) => (toInt32(sample) >> 24) + 128,
    (byte) => (byte - 128) / 128,
  ),
  int8: byteCodec(
    (sample) => toInt32(sample) >> 24,
    (byte) => ((byte << 24) >> 24) / 128,
  ),
  mulaw: byteCodec(encodeMulaw, decodeMulaw),
  alaw: byteCodec(encodeAlaw, decodeAlaw),
  int16: {
    size: 2,
    encode(samples: Float32Array, bytes: DataView, littleEndian: boolean): void {
      for (let i = 0; i < samples.length; i++) bytes.setInt16(2 * i, toInt32(samples[i]) >> 16, littleEndian);
    },
    decode(bytes: DataView, samples: Float32Array, littleEndian: boolean): void {
      let i = 0;
      // Most sample libraries are of this kind, and four at a time take a third as long.
      for (
        const words = new Int16Array(bytes.buffer, bytes.byteOffset);
        littleEndian && i + 4 <= samples.length;
        i += 4
      ) {
        samples[i] = words[i] * 2 ** -15;
        samples[i + 1] = words[i + 1] * 2 ** -15;
        samples[i + 2] = words[i + 2] * 2 ** -15;
        samples[i + 3] = words[i + 3] * 2 ** -15;
      }
      for (; i < samples.length; i++) samples[i] = bytes.getInt16(2 * i, littleEndian) / 0x8000;
    },
  },
  int24: {
    size: 3,
    encode(samples: Float32Array, bytes: DataView, littleEndian: boolean): void {
      const [high, low] = littleEndian ? [1, 0] : [0, 2];
      for (let i = 0; i < samples.length; i++) {
        const value = toInt32(samples[i]);
        bytes.setInt16(3 * i + high, value >> 16, littleEndian);
        bytes.setUint8(3 * i + low, value >> 8);
      }
    },
    decode(bytes: DataView, samples: Float32Array, littleEndian: boolean): void {
      const [high, low] = littleEndian ? [1, 0] : [0, 2];
      for (let i = 0; i < samples.length; i++) {
        samples[i] = ((bytes.getInt16(3 * i + high, littleEndian) << 8) | bytes.getUint8(3 * i + low)) / 0x800000;
      }
    },
  },
  int32: {
    size: 4,
    encode(samples: Float32Array, bytes: DataView, littleEndian: boolean): void {
      for (let i = 0; i < samples.length; i++) bytes.setInt32(4 * i, toInt32(samples[i]), littleEndian);
    },
    decode(bytes: DataView, samples: Float32Array, littleEndian: boolean): void {
      for (let i = 0; i < samples.length; i++) samples[i] = bytes.getInt32(4 * i, littleEndian) / 0x80000000;
    },
  },
  float: {
    size: 4,
    encode(samples: Float32Array, bytes: DataView, littleEndian: boolean): void {
      for (let i = 0; i < samples.length; i++) bytes.setFloat32(4 * i, samples[i], littleEndian);
    },
    decode(bytes: DataView, samples: Float32Array, littleEndian: boolean): void {
      for (let i = 0; i < samples.length; i++) samples[i] = bytes.getFloat32(4 * i, littleEndian);
    },
  },
  double: {
    size: 8,
    encode(samples: Float32Array, bytes: DataView, littleEndian: boolean): void {
      for (let i = 0; i < samples.length; i++) bytes.setFloat64(8 * i, samples[i], littleEndian);
    },
    decode(bytes: DataView, samples: Float32Array, littleEndian: boolean): void {
      for (let i = 0; i < samples.length; i++) samples[i] = bytes.getFloat64(8 * i, littleEndian);
    },
  },
};

/** The format of samples that take `size` bytes. */
export function linearFormat(size: number, floating: boolean): SampleFormat {
  const formats: SampleFormat[] = floating ? ['float', 'double'] : ['int8', 'int16', 'int24', 'int32'];
  const format = formats.find((name) => SAMPLE_CODECS[name].size === size);
  if (!format) throw new Error(`${8 * size}-bit ${floating ? 'float' : 'integer'} samples are not supported`);
  return format;
}

export function isFloating(format: SampleFormat): boolean {
  return format === 'float' || format === 'double';
}
