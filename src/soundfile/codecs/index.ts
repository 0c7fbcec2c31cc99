// The decoders for compressed samples in a container. This is loaded at the first such file.
import { type BlockStream, blockReader } from '../blocks.ts';
import { type ByteSource, partOf } from '../bytes.ts';
import type { CodedLayout } from '../layout.ts';
import { openMp3 } from '../mp3.ts';
import { checkShape, type SoundReader } from '../types.ts';
import { appleImaAdpcm, imaAdpcm, msAdpcm, voxAdpcm } from './adpcm.ts';
import { alacStream } from './alac/stream.ts';
import { dwvwStream } from './dwvw.ts';
import { gsm, msGsm } from './gsm.ts';
import { dpcm, paris24, sampleDump } from './packed.ts';
import { packetStream } from './packets.ts';

const PACKET_CODECS = {
  'IMA ADPCM': imaAdpcm,
  'Apple IMA ADPCM': appleImaAdpcm,
  'MS ADPCM': msAdpcm,
  'VOX ADPCM': voxAdpcm,
  'GSM 6.10': gsm,
  'MS GSM 6.10': msGsm,
  DPCM: dpcm,
  'PARIS 24': paris24,
  'MIDI sample dump': sampleDump,
};
const MONO_CODECS = /GSM|DWVW/;
/** Some encoders put zeros before the first frame. */
const MPEG_REACH = 1 << 16;

export function openCoded(source: ByteSource, layout: CodedLayout): SoundReader {
  checkShape(layout);
  const { codec, channels } = layout;
  const data = partOf(source, layout.dataStart, layout.dataSize);
  if (codec === 'MPEG') {
    const reader = openMp3(data, MPEG_REACH);
    if (!reader) throw new Error('its data holds no MPEG frames');
    return reader;
  }
  if (channels > 1 && MONO_CODECS.test(codec)) throw new Error(`${codec} with ${channels} channels is not supported`);
  let stream: BlockStream;
  if (codec === 'ALAC') stream = alacStream(data, layout);
  else if (codec === 'DWVW') stream = dwvwStream(data, layout);
  else stream = packetStream(data, layout, PACKET_CODECS[codec](layout));
  return blockReader(data, stream);
}
