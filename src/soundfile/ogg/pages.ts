// The pages of an Ogg file. They are checked here, so that a decoder sees one whole stream and nothing else.
import { concatBytes, latin1Of, viewOf } from '../../core/memory/bytes.ts';
import { type ByteSource, ByteWindow } from '../bytes.ts';
import { crcFunction } from '../crc.ts';

export interface Page {
  readonly bytes: Uint8Array;
  readonly body: Uint8Array;
  readonly stream: number;
  /** The stream's position in frames once the page's packets are decoded, or -1 if none ends in it. */
  readonly granule: number;
}

const PageField = { flags: 5, granule: 6, stream: 14, crc: 22, segmentCount: 26, segments: 27 } as const;
const CONTINUES_PACKET = 1;
const pageCrc = crcFunction(32, 0x04c11db7);

export function pageAt(window: ByteWindow, position: number): Page | undefined {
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
export function* pagesOf(source: ByteSource, stream: number): Generator<Page> {
  const window = new ByteWindow(source);
  for (let position = 0, page = pageAt(window, 0); page; page = pageAt(window, position)) {
    if (page.stream === stream) yield page;
    position += page.bytes.length;
  }
}

export function isIntact({ bytes }: Page): boolean {
  return (
    pageCrc(new Uint8Array(bytes).fill(0, PageField.crc, PageField.crc + 4)) ===
    viewOf(bytes).getUint32(PageField.crc, true)
  );
}

export function lastGranule(source: ByteSource, stream: number): number {
  let end = 0;
  for (const page of pagesOf(source, stream)) end = Math.max(end, page.granule);
  return Math.min(end, Number.MAX_SAFE_INTEGER);
}

/** Each page with the packets that end in it. One whose start was cut away is left out. */
export function* packetsOf(pages: Iterable<Page>): Generator<{ page: Page; packets: Uint8Array[] }> {
  let parts: Uint8Array[] = [];
  let isHeadless = false;
  for (const page of pages) {
    const { bytes, body } = page;
    const packets: Uint8Array[] = [];
    if (parts.length === 0) isHeadless = (bytes[PageField.flags] & CONTINUES_PACKET) !== 0;
    let at = 0;
    for (const size of bytes.subarray(PageField.segments, bytes.length - body.length)) {
      parts.push(body.subarray(at, at + size));
      at += size;
      if (size === 255) continue;
      if (!isHeadless) packets.push(concatBytes(parts));
      [parts, isHeadless] = [[], false];
    }
    yield { page, packets };
  }
}
