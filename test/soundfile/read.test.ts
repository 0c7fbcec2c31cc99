import { readFileSync } from 'node:fs';
import fc from 'fast-check';
import { describe, expect, it } from 'vitest';
import { openSoundFile } from '../../src/hosts/node/files/sound-files.ts';
import { FORMATS, largestDifference, readSound, scratchPaths, writeSound } from '../support/sounds.ts';
import { allFixtures, decodeBytes, fixture, TONES } from './examples.ts';

const at = scratchPaths();
const hex = (text) => Buffer.from(text.replaceAll(' ', ''), 'hex');
const join = (...parts) => Buffer.concat(parts.map((part) => Buffer.from(part, 'latin1')));

function chunk(id, body, size = body.length, method = 'writeUInt32LE') {
  const header = join(id, '\0\0\0\0');
  header[method](size, 4);
  return join(header, body);
}

const bigChunk = (id, body, size) => chunk(id, body, size, 'writeUInt32BE');
const wav = (...chunks) => chunk('RIFF', join('WAVE', ...chunks));
const FORMAT = chunk('fmt ', hex('0100 0100 44ac0000 88580100 0200 1000'));
const SAMPLES = hex('0040 00e0');
const DATA = chunk('data', SAMPLES);
const COMMON = hex('0001 00000002 0010 400eac44000000000000');
const SOUND = bigChunk('SSND', hex('00000000 00000000 4000 e000'));
const ID3 = join('ID3\x04\0\0\0\0\x01\x02', Buffer.alloc(130, 0xff));

describe('files as editors save them', () => {
  it.each(
    Object.entries({
      'extra chunks on both sides': wav(chunk('bext', 'x'.repeat(602)), FORMAT, DATA, chunk('LIST', 'INFO')),
      'an odd chunk': wav(FORMAT, chunk('iXML', 'abc'), '\0', DATA),
      'an odd chunk padded with a space': wav(FORMAT, chunk('iXML', 'abc'), ' ', DATA),
      'an odd chunk that is not padded': wav(chunk('iXML', 'abc'), FORMAT, chunk('note', 'a'), DATA),
      'the format after the samples': wav(DATA, FORMAT),
      'a RIFF size of zero': chunk('RIFF', join('WAVE', FORMAT, DATA), 0),
      'a data size of zero': wav(FORMAT, chunk('data', SAMPLES, 0)),
      'a data size of all ones': wav(FORMAT, chunk('data', SAMPLES, 0xffffffff)),
      'a cut in the middle of a frame': wav(FORMAT, chunk('data', join(SAMPLES, 'x'), 1e6)),
      'ID3 tags around it': join(ID3, wav(FORMAT, DATA), 'TAG', Buffer.alloc(125)),
      '24 bits in 4 bytes': wav(
        chunk('fmt ', hex('0100 0100 44ac0000 10b10200 0400 1800')),
        chunk('data', hex('00000040 000000e0')),
      ),
      'AIFF with an odd name, sound first': bigChunk(
        'FORM',
        join('AIFF', bigChunk('NAME', 'a'), '\0', SOUND, bigChunk('COMM', COMMON)),
      ),
      'AIFF with an offset': bigChunk(
        'FORM',
        join('AIFF', bigChunk('COMM', COMMON), bigChunk('SSND', hex('00000002 00000000 7777 4000 e000'))),
      ),
      'little-endian AIFC': bigChunk(
        'FORM',
        join('AIFC', bigChunk('COMM', join(COMMON, 'sowt\0\0')), bigChunk('SSND', join(Buffer.alloc(8), SAMPLES))),
      ),
    }),
  )('%s', async (_name, bytes) => {
    expect(await decodeBytes(bytes)).toEqual({
      channels: 1,
      sampleRate: 44100,
      frames: 2,
      samples: Float32Array.of(0.5, -0.25),
    });
  });

  it('does not take the tags of an empty file for sound', async () => {
    expect((await decodeBytes(wav(FORMAT, chunk('data', ''), chunk('LIST', 'INFO')))).frames).toBe(0);
  });

  it('goes by the contents, under any name', async () => {
    expect((await readSound(await writeSound(at('größe 音.mp3'), [0.5]))).samples).toEqual(Float32Array.of(0.5));
  });
});

describe('compressed files', () => {
  it.each([
    ['flac', 1, 2 ** -15],
    // sndfile-convert normalizes what it encodes with loss.
    ['ogg', 2, 0.1],
    ['mp3', 2, 0.1],
  ])('%s has the length and the sound that were encoded, with tags or without', async (extension, gain, tolerance) => {
    for (const bytes of [fixture(extension), join(ID3, fixture(extension), 'TAG', Buffer.alloc(125, 0xff))]) {
      const { samples, ...shape } = await decodeBytes(bytes);
      expect(shape).toEqual({ channels: 2, sampleRate: 22050, frames: 5000 });
      expect(
        largestDifference(
          samples.subarray(0, 9800).map((sample) => sample / gain),
          TONES.subarray(0, 9800),
        ),
      ).toBeLessThanOrEqual(tolerance);
    }
  });

  it('FLAC that does not say its length, or is cut short, gives its whole frames', async () => {
    expect((await decodeBytes(fixture('flac').fill(0, 22, 26))).frames).toBe(5000);
    expect((await decodeBytes(fixture('flac').subarray(0, -10))).frames).toBe(4096);
  });

  it.each([
    ['flac', 500],
    ['ogg', -100],
  ])('damaged %s is an error, not noise', async (extension, place) => {
    const bytes = fixture(extension);
    bytes[(bytes.length + place) % bytes.length] ^= 0x10;
    await expect(decodeBytes(bytes)).rejects.toThrow('damaged at frame');
  });
});

describe('refusals', () => {
  it.each([
    ['', 'it is empty'],
    ['plain text, and nothing else', 'format not recognised'],
    [wav(FORMAT), "no 'data' chunk"],
    [wav(FORMAT).subarray(0, 30), 'cut short at byte 30'],
    [wav(chunk('fmt ', hex('1100 0100 44ac0000 88580100 0200 0400')), DATA), 'IMA ADPCM has no packets of 2 bytes'],
    [wav(chunk('fmt ', hex('3412 0100 44ac0000 88580100 0200 0400')), DATA), 'encoding 0x1234 is not supported'],
    [wav(chunk('fmt ', hex('0100 0000 44ac0000 88580100 0200 1000')), DATA), 'channels, not 0'],
  ])('case %# names the cause', async (bytes, cause) => {
    await expect(decodeBytes(join(bytes))).rejects.toThrow(cause);
  });

  it('name the path', async () => {
    await expect(openSoundFile(at('absent'))).rejects.toThrow(`'${at('absent')}' could not be opened: no such file`);
    await expect(openSoundFile(at())).rejects.toThrow('directory');
  });

  it('are the worst that damaged bytes can cause', async () => {
    const files = allFixtures();
    for (const format of FORMATS.filter(({ sampleFormat }) => sampleFormat === 'int16')) {
      files.push(readFileSync(await writeSound(at('seed'), TONES.subarray(0, 40), format)));
    }
    const place = fc.oneof(fc.nat(90), fc.nat(5000));
    const edits = fc.array(fc.tuple(place, fc.oneof(fc.constantFrom(0, 0x7f, 0xff), fc.nat(255))), { maxLength: 6 });
    const property = fc.asyncProperty(
      fc.constantFrom(...files),
      edits,
      fc.option(place, { freq: 2 }),
      async (file, changes, cut) => {
        const bytes = Buffer.from(file.subarray(0, cut ?? undefined));
        for (const [index, value] of changes) bytes[index] = value;
        // A RangeError or TypeError would be a slip in a parser, not a refusal.
        const outcome = await decodeBytes(bytes).then(
          ({ frames }) => Number.isSafeInteger(frames) && frames >= 0,
          (error) => error.constructor === Error,
        );
        expect(outcome).toBe(true);
      },
    );
    await fc.assert(property, { seed: 1, numRuns: 1000 });
  });
});
