import { execFileSync } from 'node:child_process';
import { readFileSync, statSync, writeFileSync } from 'node:fs';
import { beforeAll, describe, expect, it } from 'vitest';
import { openSoundFile } from '../../src/hosts/node/files/sound-files.ts';
import { FORMATS, largestDifference, readSound, scratchPaths, testSignal, writeSound } from '../support/sounds.ts';
import { renderWithBoth } from './offline-pair.ts';

const at = scratchPaths();
const run = (program, ...args) => execFileSync(program, args, { encoding: 'utf8', stdio: 'pipe' });

/** What libsndfile reads from a file. sndfile-convert would normalize it; this copies floats to the end of a file. */
async function readWithLibsndfile(file) {
  const info = run('sndfile-info', file);
  const field = (name) => Number(info.match(new RegExp(`^${name} *: (\\d+)`, 'm'))[1]);
  const shape = { channels: field('Channels'), sampleRate: field('Sample Rate') };
  await writeSound(at('empty.wav'), [], shape);
  run('sndfile-concat', at('empty.wav'), file, at('copy.wav'));
  return { ...shape, frames: field('Frames'), samples: (await readSound(at('copy.wav'))).samples };
}

async function expectSameReading(file, tolerance = 0) {
  const { samples: ours, ...shape } = await readSound(file);
  const { samples: theirs, ...theirShape } = await readWithLibsndfile(file);
  expect(shape).toEqual(theirShape);
  expect(largestDifference(ours, theirs)).toBeLessThanOrEqual(tolerance);
  return ours;
}

describe('/b_write', () => {
  // Every step and half step of 16 bits, the ends of the range, and sound. The count is odd, which makes for padding.
  const steps = Array.from({ length: 2 ** 17 + 1 }, (_, index) => index / 2 ** 16 - 1);
  const tiny = [-0, 1e-12, -1e-12, 2 ** -24, -(2 ** -24), 3 * 2 ** -24, 2 ** -32, 3 * 2 ** -32, 1 - 2 ** -24];
  const inRange = [...steps, ...tiny, ...testSignal(3001, 3)];
  const nameOf = ({ header, sampleFormat }) => `${sampleFormat}.${header}`;
  const raw = ['uint8', 'int8', 'int16', 'int24', 'int32', 'float', 'double', 'mulaw', 'alaw'];

  beforeAll(async () => {
    const options = { channels: 3, sampleRate: 44100 };
    await writeSound(at('loud.wav'), [...inRange, 1.0001, -1.0001, 2, -2, 1e20, -1e20], options);
    await writeSound(at('in-range.wav'), inRange, options);
    // libsndfile reads outside its tables when it compands a sample past full scale.
    const writes = [...FORMATS, ...raw.map((sampleFormat) => ({ header: 'raw', sampleFormat }))].map((format) => {
      const { header, sampleFormat } = format;
      return ['/b_write', sampleFormat.endsWith('law') ? 1 : 0, nameOf(format), header.toUpperCase(), sampleFormat];
    });
    renderWithBoth(at(), [
      [0, ['/b_allocRead', 0, at('loud.wav')], ['/b_allocRead', 1, at('in-range.wav')], ...writes],
    ]);
  });

  it.each(FORMATS)('$header $sampleFormat holds what scsynth writes, and each reads the other', async (format) => {
    const ours = await expectSameReading(at(`ours/${nameOf(format)}`));
    const theirs = await expectSameReading(at(`theirs/${nameOf(format)}`));
    expect(ours.length).toBeGreaterThanOrEqual(inRange.length);
    expect(largestDifference(ours, theirs)).toBe(0);
  });

  it.each(raw)('raw %s has the bytes that scsynth writes', (name) => {
    expect(readFileSync(at(`ours/${name}.raw`)).equals(readFileSync(at(`theirs/${name}.raw`)))).toBe(true);
  });
});

describe('files from other tools', () => {
  async function convert(channels, sampleRate, name, ...flags) {
    await writeSound(at('source.wav'), testSignal(200_001, channels), { channels, sampleRate });
    run('sndfile-convert', ...flags, at('source.wav'), at(name));
    return at(name);
  }

  it.each([
    ['big.wav', '-endian=big', '-pcm24'],
    ['little.aiff', '-endian=little', '-pcm16'],
    ['little24.aiff', '-endian=little', '-pcm24'],
    ['little32.aiff', '-endian=little', '-pcm32'],
    ['little.au', '-endian=little', '-float32'],
    ['little.caf', '-endian=little', '-pcm24'],
    ['big.ircam', '-endian=big', '-pcm16'],
  ])('%s', async (name, ...flags) => {
    await expectSameReading(await convert(2, 44100, name, ...flags));
  });

  it.each([
    ['mono.flac', 1, 44100, 0, '-pcm16'],
    ['stereo.flac', 2, 12345, 0, '-pcm24'],
    ['mono.ogg', 1, 22050, 1e-5, '-vorbis'],
    ['stereo.ogg', 2, 48000, 1e-5, '-vorbis'],
    ['six.ogg', 6, 44100, 1e-5, '-vorbis'],
    ['mono.mp3', 1, 22050, 1e-5],
    ['low.mp3', 2, 8000, 1e-5],
    ['stereo.mp3', 2, 44100, 1e-5],
  ])('%s, from any frame', async (name, channels, sampleRate, tolerance, ...flags) => {
    const file = await convert(channels, sampleRate, name, ...flags);
    const whole = await expectSameReading(file, tolerance);
    const reader = await openSoundFile(file);
    const part = new Float32Array(1000 * channels);
    for (const start of [150_000, 1, 199_001, 77_777]) {
      reader.seek(start);
      await reader.read(part);
      expect(largestDifference(part, whole.subarray(start * channels, (start + 1000) * channels))).toBeLessThanOrEqual(
        tolerance,
      );
    }
    reader.close();
  });

  it('Ogg that was cut from a longer stream', async () => {
    const file = await convert(2, 44100, 'cut.ogg', '-vorbis');
    const whole = await readSound(file);
    const pages = readFileSync(file, 'latin1').split(/(?=OggS)/);
    writeFileSync(file, pages.toSpliced(2, 3).join(''), 'latin1');
    const { samples } = await readSound(file);
    expect(samples.length / whole.samples.length).toSatisfy((share) => share > 0.3 && share < 1);
    expect(largestDifference(samples, whole.samples.subarray(-samples.length))).toBe(0);
  });

  it("FLAC of ours is little larger than libFLAC's", async () => {
    const theirs = await convert(2, 44100, 'size.flac', '-pcm16');
    const format = { header: 'flac', sampleFormat: 'int16', channels: 2 };
    const ours = await writeSound(at('ours.flac'), (await readSound(theirs)).samples, format);
    expect(statSync(ours).size / statSync(theirs).size).toBeLessThan(1.1);
  });
});
