import { latin1Of } from '../../core/memory/bytes.ts';
import { blockReader } from '../blocks.ts';
import { type ByteSource, ByteWindow } from '../bytes.ts';
import type { SoundReader } from '../types.ts';
import { opusStream } from './opus.ts';
import { pageAt } from './pages.ts';
import { vorbisStream } from './vorbis.ts';

/** A stream's first packet starts with its codec's name. */
const OTHER_CODECS = /FLAC|Speex|CELT|PCM|theora/;

export async function openOgg(source: ByteSource): Promise<SoundReader> {
  const first = pageAt(new ByteWindow(source), 0);
  if (!first) throw new Error(`the header is cut short at byte ${source.size}`);
  const name = latin1Of(first.body, 0, 8);
  if (name.startsWith('\x01vorbis')) return blockReader(source, await vorbisStream(source, first));
  if (name === 'OpusHead') return blockReader(source, opusStream(source, first));
  throw new Error(`Ogg ${name.match(OTHER_CODECS)?.[0] ?? JSON.stringify(name)} is not supported`);
}
