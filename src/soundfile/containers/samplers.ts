// The files of samplers, trackers and early sound cards, which are only read.
import { type ByteSource, Fields, readUpTo } from '../bytes.ts';
import type { Layout } from '../layout.ts';
import { linearFormat } from '../samples.ts';
import type { SampleFormat } from '../types.ts';
import { findChunk, iffStyle, requireChunk } from './chunks.ts';
import { SampleCodes } from './sample-codes.ts';

const CREATIVE_ADPCM = { 'Creative ADPCM': [1, 2, 3, 0x200] };
const VOC_CODES = new SampleCodes('VOC', { uint8: 0, int16: 4, alaw: 6, mulaw: 7 }, CREATIVE_ADPCM);
const VocBlock = { end: 0, sound: 1, moreSound: 2, extension: 8, newSound: 9 } as const;

/** The Amiga's 8SVX and 16SV. */
export function parseSvx(source: ByteSource): Layout {
  const where = [source, 12, iffStyle(false)] as const;
  const voice = new Fields(source, requireChunk(...where, 'VHDR').start, 16, false);
  if (voice.u8(15) !== 0) throw new Error('8SVX with Fibonacci delta compression is not supported');
  const sides = findChunk(...where, 'CHAN');
  if (sides && new Fields(source, sides.start, 4, false).u32(0) === 6) throw new Error('stereo 8SVX is not supported');
  const { start: dataStart, size: dataSize } = requireChunk(...where, 'BODY');
  const sampleFormat = new Fields(source, 8, 4, false).text(0) === '8SVX' ? 'int8' : 'int16';
  return { channels: 1, sampleRate: voice.u16(12), sampleFormat, littleEndian: false, dataStart, dataSize };
}

/** Audio Visual Research, of the Atari. */
export function parseAvr(source: ByteSource): Layout {
  const header = new Fields(source, 0, 128, false);
  const signed = linearFormat(header.u16(14) / 8, false);
  if (header.u16(16) === 0 && signed !== 'int8') throw new Error('AVR of unsigned words is not supported');
  return {
    channels: header.u16(12) === 0 ? 1 : 2,
    sampleRate: header.u32(22) & 0xffffff,
    sampleFormat: header.u16(16) === 0 ? 'uint8' : signed,
    littleEndian: false,
    dataStart: 128,
    dataSize: Infinity,
  };
}

/** The Akai MPC2000. */
export function parseMpc(source: ByteSource): Layout {
  const header = new Fields(source, 0, 42, true);
  const shape = { channels: header.u8(21) ? 2 : 1, sampleRate: header.u16(40) };
  return { ...shape, sampleFormat: 'int16', littleEndian: true, dataStart: 42, dataSize: Infinity };
}

/** Ensoniq PARIS. */
export function parsePaf(source: ByteSource): Layout {
  const header = new Fields(source, 0, 24, readUpTo(source, 0, 1)[0] !== 0x20);
  const shape = { channels: header.u32(20), sampleRate: header.u32(12) };
  const layout = { ...shape, littleEndian: header.u32(8) !== 0, dataStart: 2048, dataSize: Infinity };
  if (header.u32(16) === 1) return { ...layout, codec: 'PARIS 24' };
  return { ...layout, sampleFormat: new SampleCodes('PAF', { int16: 0, int8: 2 }).formatOf(header.u32(16)) };
}

/** A FastTracker instrument, of which the first sample is read. It gives no rate. */
export function parseXi(source: ByteSource): Layout {
  const count = new Fields(source, 296, 2, true).u16(0);
  if (count === 0) throw new Error('the instrument has no samples');
  const sample = new Fields(source, 298, 40, true);
  const data = { dataStart: 298 + 40 * count, dataSize: sample.u32(0) || Infinity };
  return { channels: 1, sampleRate: 44100, codec: 'DPCM', bits: sample.u8(14) & 16 ? 16 : 8, ...data };
}

/** The MIDI Sample Dump Standard. */
export function parseSds(source: ByteSource): Layout {
  const header = new Fields(source, 0, 21, true);
  const [period, frames] = [7, 10].map((at) => header.u8(at) | (header.u8(at + 1) << 7) | (header.u8(at + 2) << 14));
  const shape = { channels: 1, sampleRate: Math.floor(1e9 / period) };
  return { ...shape, codec: 'MIDI sample dump', bits: header.u8(6), frames, dataStart: 21, dataSize: Infinity };
}

/** Creative's voice files. */
export function parseVoc(source: ByteSource): Layout {
  let extension: { channels: number; sampleRate: number } | undefined;
  for (let at = new Fields(source, 20, 2, true).u16(0); ; ) {
    const head = new Fields(source, at, 4, true).u32(0);
    const [type, start, end] = [head & 0xff, at + 4, at + 4 + (head >>> 8)];
    const fields = (size: number): Fields => new Fields(source, start, size, true);
    const soundAfter = (size: number, sampleFormat: SampleFormat) => {
      const [next] = readUpTo(source, end, 1);
      if (source.size - end > 16 && (next === type || next === VocBlock.moreSound)) {
        throw new Error('VOC with several blocks of sound is not supported');
      }
      // Writers get the block's size wrong, so the sound runs up to the file's end mark.
      return { sampleFormat, littleEndian: true, dataStart: start + size, dataSize: source.size - 1 - start - size };
    };
    if (type === VocBlock.end) throw new Error('it has no block of sound');
    if (type === VocBlock.extension) {
      const channels = fields(4).u8(3) ? 2 : 1;
      extension = { channels, sampleRate: Math.floor(256e6 / channels / (65536 - fields(4).u16(0))) };
    } else if (type === VocBlock.sound) {
      const shape = extension ?? { channels: 1, sampleRate: Math.floor(1e6 / (256 - fields(2).u8(0))) };
      return { ...shape, ...soundAfter(2, VOC_CODES.formatOf(fields(2).u8(1))) };
    } else if (type === VocBlock.newSound) {
      const sound = fields(12);
      return { channels: sound.u8(5), sampleRate: sound.u32(0), ...soundAfter(12, VOC_CODES.formatOf(sound.u16(6))) };
    }
    at = end;
  }
}
