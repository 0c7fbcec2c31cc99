// WAV files and DLS collections, byte by byte.

const words = (size: number, ...values: number[]): Buffer =>
  Buffer.from(values.flatMap((value) => Array.from({ length: size }, (_, at) => (value >> (8 * at)) & 0xff)));

function chunk(tag: string, ...parts: (Buffer | string)[]): Buffer {
  const body = Buffer.concat(parts.map((part) => Buffer.from(part)));
  return Buffer.concat([Buffer.from(tag), words(4, body.length), body]);
}

const waveChunks = (samples: number[], rate: number, channels: number): Buffer[] => [
  chunk('fmt ', words(2, 1, channels), words(4, rate, 2 * channels * rate), words(2, 2 * channels, 16)),
  chunk('data', words(2, ...samples.map((sample) => Math.round(sample * 32768)))),
];

/** 16 bits; `samples` are interleaved. */
export const wavFile = (samples: number[], rate: number, channels = 1): Buffer =>
  chunk('RIFF', 'WAVE', ...waveChunks(samples, rate, channels));

/** Compressed `data`, with the format's further fields as MP3 has them. */
export function codedWavFile(tag: number, data: Buffer, rate: number, channels: number): Buffer {
  const format = [words(2, tag, channels), words(4, rate, 16000), words(2, 1, 0, 12, 1, 2, 0, 417, 1, 0)];
  return chunk('RIFF', 'WAVE', chunk('fmt ', ...format), chunk('data', data), Buffer.alloc(data.length % 2));
}

/** One instrument, with a region and a wave for each range of keys. */
export function dlsFile([msb, lsb, program]: number[], regions: { keys: number[]; samples: number[] }[], rate: number) {
  const waves = regions.map(({ samples }) => chunk('LIST', 'wave', ...waveChunks(samples, rate, 1)));
  const offsets = waves.map((_, index) => Buffer.concat(waves.slice(0, index)).length);
  const regionChunks = regions.map(({ keys }, index) =>
    chunk('LIST', 'rgn ', chunk('rgnh', words(2, ...keys, 0, 127, 0, 0)), chunk('wlnk', words(4, 0, 1, index))),
  );
  const header = chunk('insh', words(4, regions.length, 256 * msb + lsb, program));
  return chunk(
    'RIFF',
    'DLS ',
    chunk('colh', words(4, 1)),
    chunk('LIST', 'lins', chunk('LIST', 'ins ', header, chunk('LIST', 'lrgn', ...regionChunks))),
    chunk('ptbl', words(4, 8, waves.length, ...offsets)),
    chunk('LIST', 'wvpl', ...waves),
  );
}
