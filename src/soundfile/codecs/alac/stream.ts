// Apple Lossless. Its packets stand alone, so a seek goes straight to one.
import { latin1Of } from '../../../core/memory/bytes.ts';
import type { Block, BlockStream } from '../../blocks.ts';
import { type ByteSource, Fields, memorySource, readUpTo } from '../../bytes.ts';
import type { CodedFormat } from '../../layout.ts';
import { type AlacSettings, decodePacket } from './packet.ts';

const COOKIE_SIZE = 24;
const ATOM_SIZE = 12;
const MAX_PACKET_FRAMES = 1 << 16;

function settingsOf(cookie: Uint8Array, channels: number): AlacSettings {
  // Older files wrap the settings in QuickTime's atoms.
  let start = 0;
  for (const atom of ['frma', 'alac']) if (latin1Of(cookie, start + 4, start + 8) === atom) start += ATOM_SIZE;
  if (cookie.length < start + COOKIE_SIZE) throw new Error('its ALAC settings are cut short');
  const frames = new Fields(memorySource(cookie), start, 4, false).u32(0);
  const [version, depth, rate, firstMean, widestCode, count] = cookie.subarray(start + 4);
  if (version !== 0) throw new Error(`ALAC version ${version} is not supported`);
  if (![16, 20, 24, 32].includes(depth)) throw new Error(`${depth}-bit ALAC is not supported`);
  if (count !== channels || frames < 1 || frames > MAX_PACKET_FRAMES || widestCode < 1) {
    throw new Error('its ALAC settings are damaged');
  }
  return { channels, depth, frames, rate, firstMean, widestCode };
}

export function alacStream(data: ByteSource, format: CodedFormat): BlockStream {
  const { channels, sampleRate, cookie = new Uint8Array(0), packetBounds = [0] } = format;
  const settings = settingsOf(cookie, channels);
  const count = packetBounds.findLastIndex((bound) => bound <= data.size);
  const packetAt = (index: number): Float32Array[] | undefined =>
    decodePacket(readUpTo(data, packetBounds[index], packetBounds[index + 1] - packetBounds[index]), settings);
  return {
    channels,
    sampleRate,
    frames: count > 0 ? (count - 1) * settings.frames + (packetAt(count - 1)?.[0].length ?? 0) : 0,
    async *blocksFrom(frame: number): AsyncGenerator<Block, void> {
      for (let index = Math.floor(frame / settings.frames); index < count; index++) {
        const decoded = packetAt(index);
        if (!decoded) return;
        yield { start: index * settings.frames, frames: decoded[0].length, channels: decoded };
      }
    },
  };
}
