import { latin1Of } from '../core/memory/bytes.ts';
import { type ByteSource, partOf, readUpTo } from './bytes.ts';
import { parseAiff } from './containers/aiff.ts';
import { parseCaf } from './containers/caf.ts';
import { isIrcam, parseIrcam } from './containers/ircam.ts';
import { parseNext } from './containers/next.ts';
import { parseW64 } from './containers/w64.ts';
import { parseWav } from './containers/wav.ts';
import type { Layout } from './layout.ts';
import { pcmReader } from './pcm.ts';
import type { SoundReader } from './types.ts';

const ID3_HEADER_SIZE = 10;
const MAX_ID3_TAGS = 16;
/** Taggers leave padding that the tag's size does not count. */
const MAX_TAG_PADDING = 1 << 16;

/** The file without the ID3 tags that taggers put before any format. */
function withoutTags(source: ByteSource): ByteSource {
  let start = 0;
  for (let count = 0; count < MAX_ID3_TAGS; count++) {
    const tag = readUpTo(source, start, ID3_HEADER_SIZE);
    if (tag.length < ID3_HEADER_SIZE || latin1Of(tag, 0, 3) !== 'ID3') break;
    const hasFooter = (tag[5] & 0x10) !== 0;
    start +=
      ID3_HEADER_SIZE * (hasFooter ? 2 : 1) + tag.subarray(6).reduce((size, byte) => 128 * size + (byte & 127), 0);
  }
  return partOf(source, start);
}

function parseHeader(source: ByteSource, start: Uint8Array): Layout | undefined {
  const magic = latin1Of(start, 0, 4);
  const form = latin1Of(start, 8, 12);
  if (/^(RIFF|RIFX|RF64|BW64)$/.test(magic) && form === 'WAVE') return parseWav(source, magic);
  if (magic === 'FORM' && /^AIF[FC]$/.test(form)) return parseAiff(source, form);
  if (magic === '.snd' || magic === 'dns.') return parseNext(source, magic === 'dns.');
  if (magic === 'riff') return parseW64(source);
  if (magic === 'caff') return parseCaf(source);
  return isIrcam(start) ? parseIrcam(source) : undefined;
}

async function readerOf(source: ByteSource, layout: Layout): Promise<SoundReader> {
  return 'codec' in layout ? (await import('./codecs/index.ts')).openCoded(source, layout) : pcmReader(source, layout);
}

/** Tells the format from the first bytes. The name only counts for a file that has no header. */
export async function openSound(file: ByteSource, name: string = ''): Promise<SoundReader> {
  if (file.size === 0) throw new Error('it is empty');
  const source = withoutTags(file);
  const start = readUpTo(source, 0, 12);
  const layout = parseHeader(source, start);
  if (layout) return readerOf(source, layout);
  const magic = latin1Of(start, 0, 4);
  if (magic === 'fLaC') return (await import('./flac/reader.ts')).openFlac(source);
  if (magic === 'OggS') return (await import('./ogg/index.ts')).openOgg(source);
  const reader = (await import('./mp3.ts')).openMp3(source, source.size < file.size ? MAX_TAG_PADDING : 1);
  return reader ?? readerOf(source, (await import('./containers/others.ts')).parseOther(source, name));
}
