// An Apple Lossless packet: elements of one channel or a pair, each predicted or verbatim.
import { BitReader } from '../../bits.ts';
import { type Adaptation, predict, readResiduals, sumDifferences } from './residuals.ts';

export interface AlacSettings extends Adaptation {
  readonly channels: number;
  readonly depth: number;
  /** In every packet but the last. */
  readonly frames: number;
}

const Element = { single: 0, pair: 1, lowFrequency: 3, data: 4, fill: 6 } as const;

function readVerbatim(bits: BitReader, channels: readonly Int32Array[], depth: number): void {
  for (let at = 0; at < channels[0].length; at++) for (const values of channels) values[at] = bits.signed(depth);
}

/** The lowest `lowBits` of each sample are too noisy to predict, and come verbatim. */
function readPredicted(
  bits: BitReader,
  channels: readonly Int32Array[],
  lowBits: number,
  settings: AlacSettings,
): void {
  const [mixShift, mixWeight] = [bits.unsigned(8), bits.signed(8)];
  const predictors = channels.map(() => ({
    mode: bits.unsigned(4),
    shift: bits.unsigned(4),
    rate: (settings.rate * bits.unsigned(3)) >> 2,
    weights: new Int16Array(bits.unsigned(5)).map(() => bits.signed(16)),
  }));
  const frames = channels[0].length;
  const lows = new Uint16Array(lowBits > 0 ? frames * channels.length : 0).map(() => bits.unsigned(lowBits));
  const depth = settings.depth - lowBits + channels.length - 1;
  channels.forEach((values, index) => {
    const { mode, shift, rate, weights } = predictors[index];
    readResiduals(bits, values, depth, { ...settings, rate });
    if (mode !== 0) sumDifferences(values, depth);
    predict(values, depth, weights, shift);
  });
  const [left, right] = channels;
  for (let at = 0; right && mixWeight !== 0 && at < frames; at++) {
    left[at] += right[at] - (Math.imul(mixWeight, right[at]) >> mixShift);
    right[at] = left[at] - right[at];
  }
  channels.forEach((values, index) => {
    for (let at = 0; lowBits > 0 && at < frames; at++) {
      values[at] = (values[at] << lowBits) | lows[at * channels.length + index];
    }
  });
}

function readElement(bits: BitReader, count: number, settings: AlacSettings): Int32Array[] | undefined {
  const [, reserved, isShort, lowBytes, isVerbatim] = [4, 12, 1, 2, 1].map((width) => bits.unsigned(width));
  const frames = isShort ? bits.unsigned(32) : settings.frames;
  if (reserved !== 0 || lowBytes > 2 || frames > settings.frames) return undefined;
  const channels = Array.from({ length: count }, () => new Int32Array(frames));
  if (isVerbatim) readVerbatim(bits, channels, settings.depth);
  else readPredicted(bits, channels, 8 * lowBytes, settings);
  return channels;
}

function skipData(bits: BitReader): void {
  const [, isAligned, size] = [4, 1, 8].map((width) => bits.unsigned(width));
  const more = size === 255 ? bits.unsigned(8) : 0;
  if (isAligned) bits.align();
  bits.skip(8 * (size + more));
}

function skipFill(bits: BitReader): void {
  const size = bits.unsigned(4);
  bits.skip(8 * (size === 15 ? 14 + bits.unsigned(8) : size));
}

/** Each channel's samples, or undefined if the packet is damaged. */
export function decodePacket(packet: Uint8Array, settings: AlacSettings): Float32Array[] | undefined {
  const bits = new BitReader(packet);
  const channels: Int32Array[] = [];
  while (channels.length < settings.channels && !bits.overran) {
    const tag = bits.unsigned(3);
    if (tag === Element.data) skipData(bits);
    else if (tag === Element.fill) skipFill(bits);
    else {
      const isSound = tag === Element.single || tag === Element.pair || tag === Element.lowFrequency;
      const element = isSound && readElement(bits, tag === Element.pair ? 2 : 1, settings);
      if (!element) return undefined;
      channels.push(...element);
    }
  }
  if (bits.overran || channels.some(({ length }) => length !== channels[0].length)) return undefined;
  const spare = 32 - settings.depth;
  return channels.map((values) => {
    const samples = new Float32Array(values.length);
    for (let at = 0; at < values.length; at++) samples[at] = (values[at] << spare) * 2 ** -31;
    return samples;
  });
}
