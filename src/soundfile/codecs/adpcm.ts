// Adaptive differential PCM: four bits a sample say how far to move, in steps whose size follows the sound.
import type { CodedFormat } from '../layout.ts';
import { clip16, INT16_STEP, type PacketCodec } from './packets.ts';

const IMA_STEPS = [
  7, 8, 9, 10, 11, 12, 13, 14, 16, 17, 19, 21, 23, 25, 28, 31, 34, 37, 41, 45, 50, 55, 60, 66, 73, 80, 88, 97, 107, 118,
  130, 143, 157, 173, 190, 209, 230, 253, 279, 307, 337, 371, 408, 449, 494, 544, 598, 658, 724, 796, 876, 963, 1060,
  1166, 1282, 1411, 1552, 1707, 1878, 2066, 2272, 2499, 2749, 3024, 3327, 3660, 4026, 4428, 4871, 5358, 5894, 6484,
  7132, 7845, 8630, 9493, 10442, 11487, 12635, 13899, 15289, 16818, 18500, 20350, 22385, 24623, 27086, 29794, 32767,
];
const VOX_STEPS = IMA_STEPS.slice(8, 57);
/** In 256ths: the weights of the last two samples, and what a code's size does to the step. */
const MS_PREDICTORS = [
  [256, 0],
  [512, -256],
  [0, 0],
  [192, 64],
  [240, 0],
  [460, -208],
  [392, -232],
];
const MS_GROWTH = [230, 230, 230, 230, 307, 409, 512, 614, 768];
const MS_LEAST_STEP = 16;

const int16 = (value: number): number => (value << 16) >> 16;
const int16At = (bytes: Uint8Array, at: number): number => int16(bytes[at] | (bytes[at + 1] << 8));

function nextIndex(index: number, code: number, steps: readonly number[]): number {
  return code & 4 ? Math.min(steps.length - 1, index + 2 * (code & 3) + 2) : Math.max(0, index - 1);
}

class ImaChannel {
  private value: number;
  private index: number;

  constructor(value: number, index: number) {
    this.value = value;
    this.index = Math.min(index, IMA_STEPS.length - 1);
  }

  /** Writes a byte's two samples. */
  decode(byte: number, samples: Float32Array, at: number): void {
    samples[at] = this.next(byte & 15);
    samples[at + 1] = this.next(byte >> 4);
  }

  private next(code: number): number {
    const step = IMA_STEPS[this.index];
    const size = (step >> 3) + (code & 1 ? step >> 2 : 0) + (code & 2 ? step >> 1 : 0) + (code & 4 ? step : 0);
    this.index = nextIndex(this.index, code, IMA_STEPS);
    this.value = clip16(this.value + (code & 8 ? -size : size));
    return this.value * INT16_STEP;
  }
}

/** The channels take turns, four bytes at a time. Each one's first four hold a sample and the step. */
export function imaAdpcm({ channels: count, packetSize = 0 }: CodedFormat): PacketCodec {
  const turn = 4 * count;
  return {
    size: packetSize,
    frames: packetSize % turn === 0 ? 8 * (packetSize / turn) - 7 : 0,
    takesShortPacket: true,
    start: () => (packet, channels, at) => {
      for (let channel = 0; channel < count && packet.length >= turn; channel++) {
        const first = int16At(packet, 4 * channel);
        const state = new ImaChannel(first, packet[4 * channel + 2]);
        channels[channel][at] = first * INT16_STEP;
        for (let word = turn + 4 * channel, frame = at + 1; word + 4 <= packet.length; word += turn) {
          for (let byte = 0; byte < 4; byte++, frame += 2) state.decode(packet[word + byte], channels[channel], frame);
        }
      }
    },
  };
}

/** Each channel has 34 bytes in turn. The first two hold the top nine bits of a sample, and the step. */
export function appleImaAdpcm(format: CodedFormat): PacketCodec {
  return {
    size: 34 * format.channels,
    frames: 64,
    start: () => (packet, channels, at) => {
      channels.forEach((samples, channel) => {
        const head = (packet[34 * channel] << 8) | packet[34 * channel + 1];
        const state = new ImaChannel(int16(head & ~0x7f), head & 0x7f);
        for (let byte = 0; byte < 32; byte++) state.decode(packet[34 * channel + 2 + byte], samples, at + 2 * byte);
      });
    },
  };
}

/** The head holds the channels' predictors, then their steps, second samples and first samples. */
export function msAdpcm({ channels: count, packetSize = 0 }: CodedFormat): PacketCodec {
  const headSize = 7 * count;
  const frames = packetSize < headSize ? 0 : 2 + Math.floor((2 * (packetSize - headSize)) / count);
  return {
    size: packetSize,
    frames,
    start: () => (packet, channels, at) => {
      channels.forEach((samples, channel) => {
        const [lastWeight, olderWeight] = MS_PREDICTORS[packet[channel]] ?? MS_PREDICTORS[0];
        let [step, last, older] = [1, 3, 5].map((field) => int16At(packet, field * count + 2 * channel));
        samples[at] = older * INT16_STEP;
        samples[at + 1] = last * INT16_STEP;
        for (let frame = 2, nibble = 2 * headSize + channel; frame < frames; frame++, nibble += count) {
          const code = (packet[nibble >> 1] << (nibble & 1 ? 28 : 24)) >> 28;
          const value = clip16(((last * lastWeight + older * olderWeight) >> 8) + code * step);
          step = Math.max(MS_LEAST_STEP, int16((MS_GROWTH[Math.abs(code)] * step) >> 8));
          older = last;
          last = value;
          samples[at + frame] = value * INT16_STEP;
        }
      });
    },
  };
}

/** Dialogic's kind, of twelve bits. */
export function voxAdpcm(): PacketCodec {
  return {
    size: 1,
    frames: 2,
    hasMemory: true,
    start() {
      let [value, index] = [0, 0];
      const next = (code: number): number => {
        const size = ((VOX_STEPS[index] * (2 * (code & 7) + 1)) >> 3) << 4;
        index = nextIndex(index, code, VOX_STEPS);
        value = clip16(value + (code & 8 ? -size : size));
        return value * INT16_STEP;
      };
      return (packet, [samples], at) => {
        samples[at] = next(packet[0] >> 4);
        samples[at + 1] = next(packet[0] & 15);
      };
    },
  };
}
