import wavEncoder from 'wav-encoder';
import { concatBytes, viewOf } from '../core/memory/bytes.ts';
import { check, oneOf } from './checks.ts';
import { SOUND, type Sound } from './sound.ts';

export type WavFormat = 'int16' | 'int24' | 'int32' | 'float';

const BITS = { int16: 16, int24: 24, int32: 32, float: 32 };
const MAX_DATA_BYTES = 2 ** 32 - 46;

/** RIFF wants a byte after a chunk of odd size, which the package leaves out. */
function withPadding(file: Uint8Array): Uint8Array {
  if (file.length % 2 === 0) return file;
  const padded = concatBytes([file, new Uint8Array(1)]);
  viewOf(padded).setUint32(4, padded.length - 8, true);
  return padded;
}

/** The bytes of a WAV file. An integer format clips at full scale. */
export function encodeWav(sound: Sound, format: WavFormat = 'int24'): Uint8Array {
  check('a sound', sound, SOUND);
  check('the format', format, oneOf(...Object.keys(BITS)));
  const { channelData } = sound;
  if ((channelData.length * channelData[0].length * BITS[format]) / 8 > MAX_DATA_BYTES) {
    throw new RangeError('a WAV file holds at most 4 GiB; use renderToFile() and .rf64');
  }
  // `symmetric` scales both halves of a wave alike, as the files of `renderToFile` do.
  const settings = { bitDepth: BITS[format], float: format === 'float', symmetric: true };
  return withPadding(new Uint8Array(wavEncoder.encode.sync(sound, settings)));
}
