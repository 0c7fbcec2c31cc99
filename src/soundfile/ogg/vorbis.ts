// Ogg Vorbis.
import { viewOf } from '../../core/memory/bytes.ts';
import type { Block, BlockStream } from '../blocks.ts';
import type { ByteSource } from '../bytes.ts';
import { isIntact, lastGranule, type Page, pagesOf } from './pages.ts';

const HEAD_SIZE = 30;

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

export async function vorbisStream(source: ByteSource, { stream, body }: Page): Promise<BlockStream> {
  if (body.length < HEAD_SIZE) throw new Error('its Vorbis header is damaged');
  const origin = await originOf(pagesOf(source, stream));
  return {
    channels: body[11],
    sampleRate: viewOf(body).getUint32(12, true),
    frames: Math.max(0, lastGranule(source, stream) - Math.max(0, origin)),
    // Vorbis is decoded from the top: a seek takes time in proportion to its target.
    blocksFrom: () => decodePages(pagesOf(source, stream), Math.min(0, origin)),
  };
}
