// Plain samples that older gear stores in ways of its own.
import type { CodedFormat } from '../layout.ts';
import type { PacketCodec } from './packets.ts';

const INT32_STEP = 2 ** -31;

/** FastTracker stores each sample's difference from the last. */
export function dpcm({ bits }: CodedFormat): PacketCodec {
  return {
    size: bits === 16 ? 2 : 1,
    frames: 1,
    hasMemory: true,
    start() {
      let value = 0;
      return (packet, [samples], at) => {
        value = (value + (bits === 16 ? (packet[1] << 24) | (packet[0] << 16) : packet[0] << 24)) | 0;
        samples[at] = value * INT32_STEP;
      };
    },
  };
}

/** Each channel has ten little-endian samples in eight words. A big-endian file reverses each word. */
export function paris24({ channels: count, littleEndian }: CodedFormat): PacketCodec {
  const flip = littleEndian ? 0 : 3;
  return {
    size: 32 * count,
    frames: 10,
    start: () => (packet, channels, at) => {
      channels.forEach((samples, channel) => {
        for (let frame = 0, byte = 32 * channel; frame < 10; frame++, byte += 3) {
          const value =
            (packet[byte ^ flip] << 8) | (packet[(byte + 1) ^ flip] << 16) | (packet[(byte + 2) ^ flip] << 24);
          samples[at + frame] = value * INT32_STEP;
        }
      });
    },
  };
}

/** A system-exclusive message holds 120 bytes of unsigned samples, seven bits in each, after a head of five. */
export function sampleDump({ bits = 0 }: CodedFormat): PacketCodec {
  if (bits < 8 || bits > 28) throw new Error(`a MIDI sample dump has 8 to 28 bits, not ${bits}`);
  const width = Math.ceil(bits / 7);
  const frames = 120 / width;
  return {
    size: 127,
    frames,
    start:
      () =>
      (packet, [samples], at) => {
        for (let frame = 0; frame < frames; frame++) {
          let value = 0;
          for (let byte = 0; byte < width; byte++) value |= packet[5 + frame * width + byte] << (25 - 7 * byte);
          samples[at + frame] = (value ^ (1 << 31)) * INT32_STEP;
        }
      },
  };
}
