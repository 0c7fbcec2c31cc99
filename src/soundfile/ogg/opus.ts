// Ogg Opus, as in RFC 7845. Its positions count ticks of 48 kHz, whatever rate it is decoded at.
import type { Block, BlockStream } from '../blocks.ts';
import { type ByteSource, Fields, memorySource } from '../bytes.ts';
import { isIntact, lastGranule, type Page, packetsOf, pagesOf } from './pages.ts';

const TICK_RATE = 48000;
const RATES = [8000, 12000, 16000, 24000, TICK_RATE] as const;
const HEAD_SIZE = 19;
/** The head and the comments. */
const HEADER_PACKETS = 2;
/** A seek starts this far ahead, by when the decoder has forgotten how it began. In its mode for speech, it never does. */
const LEAD_IN_TICKS = 2 * TICK_RATE;

/** From its first byte, as in section 3.1 of RFC 6716. */
function ticksOf(packet: Uint8Array): number {
  const config = packet[0] >> 3;
  const each =
    config < 12 ? [480, 960, 1920, 2880][config & 3] : config < 16 ? 480 << (config & 1) : 120 << (config & 3);
  return each * [1, 2, 2, packet[1] & 0x3f][packet[0] & 3];
}

const isMusic = (packet: Uint8Array): boolean => packet[0] >> 3 >= 16;
const totalTicks = (packets: readonly Uint8Array[]): number => packets.reduce((sum, each) => sum + ticksOf(each), 0);

function* soundOf(source: ByteSource, stream: number): Generator<{ page: Page; packets: Uint8Array[] }> {
  let headers = HEADER_PACKETS;
  for (const { page, packets } of packetsOf(pagesOf(source, stream))) {
    headers -= packets.splice(0, headers).length;
    yield { page, packets: packets.filter(({ length }) => length > 0) };
  }
}

/** A file that was cut from a broadcast keeps the broadcast's count. */
function originOf(source: ByteSource, stream: number): number {
  for (const { page, packets } of soundOf(source, stream)) {
    if (packets.length > 0) return Math.max(0, page.granule - totalTicks(packets));
  }
  return 0;
}

function mappingOf(head: Uint8Array): object {
  const [channels, family] = [head[9], head[HEAD_SIZE - 1]];
  if (family === 0 && channels <= 2) return {};
  if (![1, 2, 255].includes(family)) throw new Error(`Opus channel mapping ${family} is not supported`);
  const [streamCount, coupledStreamCount, ...table] = head.subarray(HEAD_SIZE, HEAD_SIZE + 2 + channels);
  const coded = streamCount + coupledStreamCount;
  const isSound = streamCount >= Math.max(1, coupledStreamCount) && coded <= 255 && table.length === channels;
  if (!isSound || table.some((index) => index >= coded && index < 255)) throw new Error('its Opus header is damaged');
  return { streamCount, coupledStreamCount, channelMappingTable: table };
}

export function opusStream(source: ByteSource, first: Page): BlockStream {
  if (first.body.length < HEAD_SIZE || !isIntact(first)) throw new Error('its Opus header is damaged');
  const head = new Fields(memorySource(first.body), 0, HEAD_SIZE, true);
  const [channels, skipped, mapping] = [first.body[9], head.u16(10), mappingOf(first.body)];
  // As in libsndfile, the lowest rate that holds all of the original.
  const sampleRate = RATES.find((rate) => rate >= (head.u32(12) || TICK_RATE)) ?? TICK_RATE;
  const gain = 10 ** (((head.u16(16) << 16) >> 16) / (20 * 256));
  const framesIn = (ticks: number): number => Math.floor(ticks / (TICK_RATE / sampleRate));

  async function* blocksFrom(frame: number): AsyncGenerator<Block, void> {
    const decoder = new (await import('opus-decoder')).OpusDecoder({ sampleRate, channels, ...mapping });
    await decoder.ready;
    let [ticks, isSkipping] = [0, true];
    for (const { page, packets } of soundOf(source, first.stream)) {
      const start = framesIn(ticks) - framesIn(skipped);
      ticks += totalTicks(packets);
      isSkipping &&= framesIn(ticks + LEAD_IN_TICKS) < frame && packets.every(isMusic);
      if (isSkipping) continue;
      if (!isIntact(page)) return;
      if (packets.length === 0) continue;
      const { channelData, samplesDecoded, errors } = decoder.decodeFrames(packets);
      if (errors.length > 0) return;
      const scaled = gain === 1 ? channelData : channelData.map((samples) => samples.map((sample) => sample * gain));
      yield { start, frames: samplesDecoded, channels: scaled };
    }
  }

  const length = lastGranule(source, first.stream) - originOf(source, first.stream) - skipped;
  return { channels, sampleRate, frames: Math.max(0, framesIn(length)), blocksFrom };
}
