import { readFileSync } from 'node:fs';
import { describe, expect, it } from 'vitest';
import { crcFunction } from '../../src/soundfile/crc.ts';
import { codedWavFile } from '../support/riff.ts';
import { defFile, renderInMemory } from '../support/rig.ts';
import { largestDifference } from '../support/sounds.ts';
import { decodeBytes, fixture, shortFixture, TONES } from './examples.ts';

const decodeShort = (name: string) => decodeBytes(readFileSync(shortFixture(name)));
const rms = (values: Float32Array) => Math.hypot(...values) / Math.sqrt(values.length);

// The lengths are libsndfile's. sndfile-convert doubles what it normalizes.
it.each([
  ['ima.wav', 2, 1010, 0.02],
  ['ms.wav', 2, 1000, 0.01],
  ['ima.aif', 2, 1024, 0.02],
  ['alac.caf', 2, 1000, 2 ** -15],
  ['opus.opus', 2, 1000, 0.05, 2],
  ['gsm.wav', 1, 1280, 0.05],
  ['gsm.gsm', 1, 1120, 0.05],
  ['dwvw.aif', 1, 1000, 2 ** -15],
  ['int8.svx', 1, 1000, 2 ** -7],
  ['uint8.voc', 1, 1000, 2 ** -7],
  ['int8.avr', 1, 1000, 2 ** -7],
  ['int16.mpc', 1, 1000, 2 ** -15],
  ['int24.paf', 1, 1000, 2 ** -15],
  ['int8.nist', 1, 1000, 2 ** -7],
  ['dpcm.xi', 1, 1000, 2 ** -15],
  ['int16.sds', 1, 1000, 2 ** -15],
])('%s has its length and its sound', async (name, channels, frames, tolerance, gain = 1) => {
  const { samples, ...shape } = await decodeShort(name);
  expect(shape).toEqual({ channels, frames, sampleRate: name.endsWith('xi') ? 44100 : 8000 });
  const errors = samples.subarray(0, 960 * channels).map((sample, at) => sample / gain - TONES[(2 / channels) * at]);
  expect(rms(errors)).toBeLessThanOrEqual(tolerance);
});

it('MP3 in a WAV file is the same as bare', async () => {
  expect(await decodeBytes(codedWavFile(0x55, fixture('mp3'), 22050, 2))).toEqual(await decodeBytes(fixture('mp3')));
});

it("Opus applies its header's gain", async () => {
  const bytes = readFileSync(shortFixture('opus.opus'));
  bytes.writeInt16LE(-20 * 256, 28 + 16);
  bytes.writeUInt32LE(crcFunction(32, 0x04c11db7)(bytes.fill(0, 22, 26).subarray(0, 28 + 19)), 22);
  const expected = (await decodeShort('opus.opus')).samples.map((sample) => sample / 10);
  expect(largestDifference((await decodeBytes(bytes)).samples, expected)).toBeLessThan(1e-7);
});

it.each(['ima.wav', 'ms.wav', 'ima.aif', 'gsm.wav', 'dwvw.aif'])(
  '%s that is cut short gives its start',
  async (name) => {
    const bytes = readFileSync(shortFixture(name));
    const [cut, whole] = [await decodeBytes(bytes.subarray(0, 0.7 * bytes.length)), await decodeShort(name)];
    expect(largestDifference(cut.samples.subarray(0, 600), whole.samples.subarray(0, 600))).toBe(0);
  },
);

describe.each(['ima.wav', 'ms.wav', 'alac.caf', 'opus.opus', 'gsm.wav'])('%s on a server', (name) => {
  it.each(['DiskIn', 'VDiskIn', 'PlayBuf'])('plays its last channel from frame 600 through %s', async (ugen) => {
    const { samples, channels: count } = await decodeShort(name);
    const inputs = { DiskIn: [0, 0], VDiskIn: [0, 1, 0, 0], PlayBuf: [0, 1, 1, 0, 0, 0] }[ugen];
    const def = defFile('play', (graph) => graph.add('Out', 'ar', [0, graph.add(ugen, 'ar', inputs)[0]], 0));
    const streams = ugen === 'PlayBuf' ? 0 : 1;
    const { channels, log } = await renderInMemory([
      [
        0,
        ['/d_recv', def],
        ['/b_alloc', 0, streams ? 256 : 400, 1],
        ['/b_readChannel', 0, shortFixture(name), 600, -1, 0, streams, count - 1],
        ['/s_new', 'play', 1, 0, 0],
      ],
      [0.01, [0]],
    ]);
    const expected = samples.subarray(600 * count, 984 * count).filter((_, at) => at % count === count - 1);
    expect([log, largestDifference(channels[0].subarray(0, 384), expected)]).toEqual([[], 0]);
  });
});

it.each([
  [codedWavFile(0x40, Buffer.alloc(8), 8000, 1), 'WAV encoding 0x40 (G.721 ADPCM)'],
  [Buffer.from('2e736e6400000018000000000000001900001f4000000001', 'hex'), 'NeXT encoding 25 (G.723 ADPCM)'],
  [Buffer.from(readFileSync(shortFixture('alac.caf'), 'latin1').replace('alac', 'aac '), 'latin1'), '"aac " (AAC)'],
  [Buffer.from(readFileSync(shortFixture('ima.aif'), 'latin1').replace('ima4', 'MAC3'), 'latin1'), '"mac3" (MACE)'],
  [
    Buffer.from(readFileSync(shortFixture('opus.opus'), 'latin1').replace('OpusHead', 'Speex   '), 'latin1'),
    'Ogg Speex',
  ],
  [Buffer.from('\0\0\0\x20ftypM4A '), 'MP4 (AAC or ALAC in .m4a)'],
  [Buffer.from('fff15080', 'hex'), 'AAC'],
  [Buffer.from('wvpk'), 'WavPack'],
])('refusal %# names the codec', async (bytes, name) => {
  await expect(decodeBytes(bytes)).rejects.toThrow(`${name} is not supported`);
});
