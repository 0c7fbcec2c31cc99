import { execFileSync } from 'node:child_process';
import { readFileSync, statSync, writeFileSync } from 'node:fs';
import { beforeAll, describe, expect, it } from 'vitest';
import { openSoundFile } from '../../src/hosts/node/files/sound-files.ts';
import { codedWavFile } from '../support/riff.ts';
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
  expect(shape.frames).toBeGreaterThan(0);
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
    ['stereo.paf', '-pcm16'],
    ['stereo.nist', '-pcm24'],
    ['mulaw.nist', '-ulaw'],
    ['bytes.voc', '-pcmu8'],
    ['words.voc', '-pcm16'],
    ['stereo.avr', '-pcm16'],
    ['stereo.mpc', '-pcm16'],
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
    ['mono.opus', 1, 16000, 2e-4, '-opus'],
    ['stereo.opus', 2, 48000, 2e-4, '-opus'],
    ['six.opus', 6, 48000, 2e-4, '-opus'],
    ['mono-ima.wav', 1, 8000, 0, '-ima-adpcm'],
    ['ima.wav', 2, 44100, 0, '-ima-adpcm'],
    ['ima.w64', 2, 22050, 0, '-ima-adpcm'],
    ['ima.aif', 2, 44100, 0, '-ima-adpcm'],
    ['ms.wav', 2, 44100, 0, '-ms-adpcm'],
    ['ms.w64', 1, 11025, 0, '-ms-adpcm'],
    ['gsm.wav', 1, 8000, 0, '-gsm610'],
    ['gsm.w64', 1, 8000, 0, '-gsm610'],
    ['gsm.aif', 1, 8000, 0, '-gsm610'],
    ['bare.gsm', 1, 8000, 0, '-gsm610'],
    ['bare.vox', 1, 8000, 0],
    ['alac16.caf', 2, 44100, 0, '-alac16'],
    ['alac20.caf', 1, 44100, 0, '-alac20'],
    ['alac24.caf', 6, 48000, 0, '-alac24'],
    ['alac32.caf', 2, 96000, 0, '-alac32'],
    ['dwvw16.aif', 1, 33000, 0, '-dwvw16'],
    ['dwvw24.aif', 1, 33000, 0, '-dwvw24'],
    ['big.paf', 2, 44100, 0, '-pcm24'],
    ['little.fap', 2, 44100, 0, '-pcm24'],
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

  it.each([
    ['ima-adpcm', 2],
    ['ms-adpcm', 2],
    ['gsm-full-rate', 1],
  ])("sox's %s", async (encoding, channels) => {
    const source = await writeSound(at('source.wav'), testSignal(9000, channels), { channels, sampleRate: 8000 });
    run('sox', source, '-e', encoding, at('sox.wav'));
    await expectSameReading(at('sox.wav'));
  });

  it.each([['odd-packets.wav', '-gsm610'], ['dpcm.xi'], ['words.svx'], ['words.sds']])(
    'a short mono %s',
    async (name, ...flags) => {
      await writeSound(at('source.wav'), testSignal(3 * 320, 1), { sampleRate: 8000, sampleFormat: 'int16' });
      run('sndfile-convert', ...flags, at('source.wav'), at(name));
      await expectSameReading(at(name));
    },
  );

  it('MP3 in a WAV file', async () => {
    writeFileSync(at('mp3.wav'), codedWavFile(0x55, readFileSync(await convert(2, 44100, 'inner.mp3')), 44100, 2));
    await expectSameReading(at('mp3.wav'), 1e-5);
  });

  // ALAC stores noise verbatim, where libsndfile misreads 32 bits. So the source is the measure.
  it.each([16, 32])('ALAC of %i bits keeps noise, silence and clicks', async (bits) => {
    const sound = testSignal(20_000, 2, 0.95).map((sample, index) => (index < 9000 || index % 701 === 0 ? sample : 0));
    const source = await writeSound(at('source.wav'), sound, { channels: 2, sampleFormat: `int${bits}` });
    run('sndfile-convert', `-alac${bits}`, source, at('noise.caf'));
    expect(await readSound(at('noise.caf'))).toEqual(await readSound(source));
  });

  it('Opus that was cut from a longer stream', async () => {
    const file = await convert(2, 48000, 'cut.opus', '-opus');
    const whole = await readSound(file);
    writeFileSync(
      file,
      readFileSync(file, 'latin1')
        .split(/(?=OggS)/)
        .toSpliced(2, 1)
        .join(''),
      'latin1',
    );
    const { samples } = await readSound(file);
    expect(samples.length).toBeLessThan(whole.samples.length);
    expect(largestDifference(samples.subarray(-9600), whole.samples.subarray(-9600))).toBeLessThan(1e-5);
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
