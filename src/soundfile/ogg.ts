// Ogg Vorbis. The pages are checked here, so that the decoder sees one whole stream and nothing else.
import { latin1Of, viewOf } from '../core/memory/bytes.ts';
import { type Block, blockReader } from './blocks.ts';
import { type ByteSource, ByteWindow } from './bytes.ts';
import { crcFunction } from './crc.ts';
import type { SoundReader } from './types.ts';

interface Page {
  readonly bytes: Uint8Array;
  readonly body: Uint8Array;
  readonly stream: number;
  /** The stream's position in frames once the page's packets are decoded, or -1 if none ends in it. */
  readonly granule: number;
}

const PageField = { granule: 6, stream: 14, crc: 22, segmentCount: 26, segments: 27 } as const;
const pageCrc = crcFunction(32, 0x04c11db7);

function pageAt(window: ByteWindow, position: number): Page | undefined {
  const header = window.at(position, PageField.segments + 255);
  if (header.length < PageField.segments || latin1Of(header, 0, 4) !== 'OggS') return undefined;
  const bodyStart = PageField.segments + header[PageField.segmentCount];
  const size = header.subarray(PageField.segments, bodyStart).reduce((total, length) => total + length, bodyStart);
  const bytes = window.at(position, size);
  if (bytes.length < size) return undefined;
  const granule = Number(viewOf(bytes).getBigInt64(PageField.granule, true));
  return { bytes, body: bytes.subarray(bodyStart), stream: viewOf(bytes).getUint32(PageField.stream, true), granule };
}

/** The pages of one stream, up to the first thing that is not a whole page. */
function* pagesOf(source: ByteSource, stream: number): Generator<Page> {
  const window = new ByteWindow(source);
  for (let position = 0, page = pageAt(window, 0); page; page = pageAt(window, position)) {
    if (page.stream === stream) yield page;
    position += page.bytes.length;
  }
}

function isIntact({ bytes }: Page): boolean {
  return (
    pageCrc(new Uint8Array(bytes).fill(0, PageField.crc, PageField.crc + 4)) ===
    viewOf(bytes).getUint32(PageField.crc, true)
  );
}

/** Ends early at a damaged page, or at one that the decoder cannot make sense of. */
async function* decodePages(pages: Iterable<Page>, start: number): AsyncGenerator<Block, void> {
  const decoder = new (await import('@wasm-audio-decoders/ogg-vorbis')).OggVorbisDecoder();
  await decoder.ready;
  const toBlock = (decoded: { samplesDecoded: number; channelData: Float32Array[] }): Block => {
    start += decoded.samplesDecoded;
    return { start: start - decoded.samplesDecoded, frames: decoded.samplesDecoded, channels: decoded.channelData };
  };
  try {
    for (const page of pages) {
      if (!isIntact(page)) return;
      yield toBlock(await decoder.decode(new Uint8Array(page.bytes)));
    }
    yield toBlock(await decoder.flush());
  } catch {
    // The reader reports the frame at which the sound gave out.
  }
}

/** The position of the first frame. A file that was cut from a broadcast keeps the broadcast's count. */
async function originOf(pages: Iterable<Page>): Promise<number> {
  let granule = 0;
  function* untilSound(): Generator<Page> {
    for (const page of pages) {
      granule = page.granule;
      yield page;
      if (granule > 0) return;
    }
  }
  let frames = 0;
  for await (const block of decodePages(untilSound(), 0)) frames += block.frames;
  return frames > 0 ? granule - frames : 0;
}

export async function openOgg(source: ByteSource): Promise<SoundReader> {
  const first = pageAt(new ByteWindow(source), 0);
  if (!first || first.body.length < 30 || latin1Of(first.body, 0, 7) !== '\x01vorbis') {
    throw new Error('only Vorbis is supported in Ogg files');
  }
  const { stream, body } = first;
  let end = 0;
  for (const page of pagesOf(source, stream)) end = Math.max(end, page.granule);
  const origin = await originOf(pagesOf(source, stream));
  return blockReader(source, {
    channels: body[11],
    sampleRate: viewOf(body).getUint32(12, true),
    frames: Math.min(end - Math.max(0, origin), Number.MAX_SAFE_INTEGER),
    // Vorbis is decoded from the top: a seek takes time in proportion to its target.
    blocksFrom: () => decodePages(pagesOf(source, stream), Math.min(0, origin)),
  });
}
