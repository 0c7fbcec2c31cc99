import { createHash } from 'node:crypto';
import fs from 'node:fs';
import { FLACDecoder } from '@wasm-audio-decoders/flac';
import fc from 'fast-check';
import { afterEach, describe, expect, it, vi } from 'vitest';
import { createSoundFile, openSoundFile } from '../../src/hosts/node/files/sound-files.ts';
import { WAV } from '../../src/soundfile/containers/wav.ts';
import { FORMATS, largestDifference, readSound, scratchPaths, testSignal, writeSound } from '../support/sounds.ts';

const at = scratchPaths();
const STEPS = {
  uint8: 2 ** -7,
  int8: 2 ** -7,
  int16: 2 ** -15,
  int24: 2 ** -23,
  int32: 2 ** -31,
  mulaw: 0.02,
  alaw: 0.02,
};

afterEach(() => vi.restoreAllMocks());

describe.each(FORMATS)('$header $sampleFormat', (format) => {
  const options = { ...format, channels: 3, sampleRate: 44100 };
  const signal = testSignal(12_001, 3);
  const expectSignal = ({ samples }, frames) =>
    expect(largestDifference(samples, signal.subarray(0, 3 * frames))).toBeLessThanOrEqual(
      STEPS[format.sampleFormat] ?? 0,
    );

  it('reads back, before it is closed and after', async () => {
    const writer = await createSoundFile(at('sound'), options);
    expect((await readSound(at('sound'))).frames).toBe(0);
    writer.write(signal.subarray(0, 3 * 8192));
    expectSignal(await readSound(at('sound')), 8192);
    writer.write(signal.subarray(3 * 8192));
    writer.close();
    const sound = await readSound(at('sound'));
    expect([sound.channels, sound.sampleRate]).toEqual([3, 44100]);
    expectSignal(sound, 12_001);
  });

  it('keeps what fitted on a full disk', async () => {
    const room = Math.floor(0.9 * fs.statSync(await writeSound(at('sound'), signal, options)).size);
    const { writeSync } = fs;
    vi.spyOn(fs, 'writeSync').mockImplementation((file, bytes, offset, length, position) => {
      if (position >= room) throw new Error('no space left on device');
      return writeSync(file, bytes, offset, Math.min(length, room - position), position);
    });
    await expect(writeSound(at('full'), signal, options)).rejects.toThrow(/full' could not be written: no space/);
    const sound = await readSound(at('full'));
    expect(sound.frames).toBeGreaterThanOrEqual(8192);
    expectSignal(sound, sound.frames);
  });
});

it.each(FORMATS.filter(({ header }) => /^(wav|wavex|aiff)$/.test(header)))(
  '$header $sampleFormat of three frames has an even length, which its header gives',
  async (format) => {
    const file = fs.readFileSync(await writeSound(at('odd'), [0.5, 0.5, 0.5], { ...format, channels: 1 }));
    const size = format.header === 'aiff' ? file.readUInt32BE(4) : file.readUInt32LE(4);
    expect([file.length % 2, size]).toEqual([0, file.length - 8]);
  },
);

// The bytes are those that scsynth writes.
it.each([
  ['int16', [0.25, 1e-6, -1e-6, 1, -1, 7, -7, NaN], '00200000ffffff7f0080ff7f00800000'],
  ['int24', [0.25, -1e-9, 1, -7], '000020ffffffffff7f000080'],
  ['uint8', [0, 1, -1], '80ff00'],
  ['ULaw', [0, 1, -1, 0.25], 'ff80009f'],
  ['alaw', [0, 1, -1, 0.25], 'd5aa2ab5'],
  ['FLOAT', [7], '0000e040'],
])('scales and clips %s', async (sampleFormat, samples, hex) => {
  expect(fs.readFileSync(await writeSound(at('raw'), samples, { header: 'Raw', sampleFormat }), 'hex')).toBe(hex);
});

it.each(['mulaw', 'alaw'])('clips %s', async (sampleFormat) => {
  const { samples } = await readSound(await writeSound(at('loud'), [1, -1, 50, -Infinity], { sampleFormat }));
  expect(samples.subarray(2)).toEqual(samples.subarray(0, 2));
});

it('writes int8 to WAV as the unsigned bytes that it holds', async () => {
  const bytes = fs.readFileSync(await writeSound(at('bytes'), [0, 0.5], { sampleFormat: 'int8' }));
  expect([...bytes.subarray(44)]).toEqual([128, 192]);
});

it('turns a float WAV into RF64 past 4 GiB, with the samples where they were', async () => {
  const format = { channels: 2, sampleRate: 48000, sampleFormat: 'float' };
  const header = Buffer.from(WAV.header(format, 2 ** 33));
  expect([header.toString('latin1', 0, 4), header.readBigUInt64LE(28)]).toEqual(['RF64', 2n ** 33n]);
  expect(header.length).toBe(WAV.header(format, 0).length);
});

it.each([
  [{ header: 'mp3' }, "unknown header format 'mp3'"],
  [{ header: 'constructor' }, "unknown header format 'constructor'"],
  [{ sampleFormat: 'int12' }, "no sample format 'int12'"],
  [{ header: 'flac' }, "no sample format 'float'; use int8, int16, int24"],
  [{ header: 'flac', sampleFormat: 'int16', channels: 9 }, 'at most 8 channels'],
  [{ channels: 0 }, 'channels, not 0'],
  [{ sampleRate: NaN }, 'sample rate'],
])('refuses %j and spares the old file', async (options, cause) => {
  fs.writeFileSync(at('old'), 'precious');
  await expect(writeSound(at('old'), [], options)).rejects.toThrow(cause);
  expect(fs.readFileSync(at('old'), 'utf8')).toBe('precious');
});

describe('FLAC', () => {
  const flac = { header: 'flac', sampleFormat: 'int24' };

  it('is lossless for any samples, also in another decoder', async () => {
    const decoder = new FLACDecoder();
    await decoder.ready;
    const sample = fc.oneof(
      fc.constantFrom(0, 1, -(2 ** 23), 2 ** 23 - 1),
      fc.integer({ min: -(2 ** 23), max: 2 ** 23 - 1 }),
    );
    const runs = fc.array(fc.tuple(sample, fc.integer({ min: 1, max: 700 }), fc.nat(23)), {
      minLength: 1,
      maxLength: 20,
    });
    const property = fc.asyncProperty(runs, fc.integer({ min: 1, max: 3 }), async (parts, channels) => {
      const integers = parts.flatMap(([value, frames, noisyBits]) =>
        Array.from({ length: frames * channels }, (_, i) => value ^ ((i * i * 40_503) % 2 ** noisyBits)),
      );
      const samples = integers.map((value) => value / 2 ** 23);
      await writeSound(at('any'), samples, { ...flac, channels });
      expect(largestDifference((await readSound(at('any'))).samples, samples)).toBe(0);
      const bytes = fs.readFileSync(at('any'));
      const plain = Uint8Array.from(integers.flatMap((value) => [value, value >> 8, value >> 16]));
      expect(bytes.toString('hex', 26, 42)).toBe(createHash('md5').update(plain).digest('hex'));
      const last = (await decoder.decodeFile(bytes)).channelData.at(-1);
      // That decoder divides by one less than full scale.
      expect(
        largestDifference(
          last,
          samples.filter((_, i) => i % channels === channels - 1),
        ),
      ).toBeLessThan(3e-7);
    });
    await fc.assert(property, { seed: 1, numRuns: 25 });
  });

  it('seeks in a long file', async () => {
    const signal = testSignal(600_000, 1);
    const reader = await openSoundFile(await writeSound(at('long'), signal, flac));
    const part = new Float32Array(5000);
    for (const start of [595_000, 4096, 300_001, 0]) {
      reader.seek(start);
      expect(await reader.read(part)).toBe(5000);
      expect(largestDifference(part, signal.subarray(start, start + 5000))).toBeLessThanOrEqual(2 ** -24);
    }
    reader.close();
  });
});
