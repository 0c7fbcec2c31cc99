// GSM 06.10 full-rate speech, in the standard's 16-bit arithmetic: pulses excite a pitch filter, then a lattice.
import { BitReader } from '../bits.ts';
import { clip16, INT16_STEP, type PacketCodec } from './packets.ts';

/** Takes the next field of so many bits. */
type Take = (bits: number) => number;

const FRAME = 160;
const SUBFRAME = 40;
const PULSES = 13;
const LONGEST_LAG = 120;
const ORDER = 8;
const DE_EMPHASIS = 28180;
const PITCH_GAINS = [3277, 11469, 21299, 32767];
/** How each log area ratio is quantised. */
const RATIO_BITS = [6, 6, 5, 5, 4, 4, 3, 3];
const RATIO_OFFSETS = [0, 0, 2048, -2560, 94, -1792, -341, -1144];
const RATIO_SCALES = [13107, 13107, 13107, 13107, 19223, 17476, 31454, 29708];
/** The ratios glide from the last frame's. Each stretch has its end, and its blend of the old and the new. */
const STRETCHES: readonly [number, (old: number, now: number) => number][] = [
  [13, (old, now) => (old >> 2) + (old >> 1) + (now >> 2)],
  [27, (old, now) => (old >> 1) + (now >> 1)],
  [40, (old, now) => (old >> 2) + (now >> 1) + (now >> 2)],
  [FRAME, (_, now) => now],
];

const times = (a: number, b: number): number => (a * b + 0x4000) >> 15;

function reflectionOf(ratio: number): number {
  const size = Math.abs(ratio);
  return Math.sign(ratio) * (size < 11059 ? 2 * size : size < 20070 ? size + 11059 : clip16((size >> 2) + 26112));
}

class GsmDecoder {
  /** The past that the pitch filter reaches, and then this frame. */
  private readonly excitation = new Int16Array(LONGEST_LAG + FRAME);
  private readonly lattice = new Int16Array(ORDER + 1);
  private ratios = new Int16Array(ORDER);
  private lag = SUBFRAME;
  private last = 0;

  decode(take: Take, samples: Float32Array, at: number): void {
    const old = this.ratios;
    this.ratios = old.map((_, index) => {
      const bits = RATIO_BITS[index];
      const code = take(bits) - (1 << (bits - 1));
      return clip16(2 * times(RATIO_SCALES[index], clip16((code << 10) - 2 * RATIO_OFFSETS[index])));
    });
    this.excitation.copyWithin(0, FRAME);
    for (let start = 0; start < FRAME; start += SUBFRAME) this.excite(take, LONGEST_LAG + start);
    let frame = 0;
    for (const [end, blend] of STRETCHES) {
      const reflections = this.ratios.map((ratio, index) => reflectionOf(blend(old[index], ratio)));
      for (; frame < end; frame++) {
        this.last = clip16(
          this.filter(this.excitation[LONGEST_LAG + frame], reflections) + times(this.last, DE_EMPHASIS),
        );
        samples[at + frame] = (clip16(2 * this.last) & ~7) * INT16_STEP;
      }
    }
  }

  private excite(take: Take, start: number): void {
    const { excitation } = this;
    const [lag, gain, grid, peak] = [take(7), PITCH_GAINS[take(2)], take(2), take(6)];
    if (lag >= SUBFRAME && lag <= LONGEST_LAG) this.lag = lag;
    for (let i = start; i < start + SUBFRAME; i++) excitation[i] = times(gain, excitation[i - this.lag]);
    // The peak is a small float, whose mantissa is brought into 8 to 15.
    let exponent = Math.max(0, (peak >> 3) - 1);
    let mantissa = peak - 8 * exponent;
    for (; mantissa < 8; exponent--) mantissa = 2 * mantissa + 1;
    const [scale, shift] = [2048 * mantissa + 2047, 6 - exponent];
    for (let pulse = 0, i = start + grid; pulse < PULSES; pulse++, i += 3) {
      const size = (times(scale, (2 * take(3) - 7) << 12) + ((1 << shift) >> 1)) >> shift;
      excitation[i] = clip16(excitation[i] + size);
    }
  }

  private filter(input: number, reflections: Int16Array): number {
    const { lattice } = this;
    let value = input;
    for (let i = ORDER - 1; i >= 0; i--) {
      value = clip16(value - times(reflections[i], lattice[i]));
      lattice[i + 1] = clip16(lattice[i] + times(reflections[i], value));
    }
    lattice[0] = value;
    return value;
  }
}

/** A frame of 33 bytes starts with four bits of signature. */
export function gsm(): PacketCodec {
  return {
    size: 33,
    frames: FRAME,
    hasMemory: true,
    start() {
      const decoder = new GsmDecoder();
      return (packet, [samples], at) => {
        const bits = new BitReader(packet);
        bits.skip(4);
        decoder.decode((count) => bits.unsigned(count), samples, at);
      };
    },
  };
}

/** Two frames in 65 bytes, with the lowest bits first. */
export function msGsm(): PacketCodec {
  return {
    size: 65,
    frames: 2 * FRAME,
    hasMemory: true,
    // libsndfile takes a WAV file's padding for one more packet, and the rest of that from the one before.
    takesShortPacket: true,
    start() {
      const decoder = new GsmDecoder();
      const bytes = new Uint8Array(66);
      let position = 0;
      const take: Take = (count) => {
        const word = (bytes[position >> 3] | (bytes[(position >> 3) + 1] << 8)) >> (position & 7);
        position += count;
        return word & ((1 << count) - 1);
      };
      return (packet, [samples], at) => {
        bytes.set(packet);
        position = 0;
        decoder.decode(take, samples, at);
        decoder.decode(take, samples, at + FRAME);
      };
    },
  };
}
