// Decodes one FLAC frame. Whatever is not a sound frame of this stream gives undefined or false.
import { BitReader } from '../bits.ts';
import { type FlacFormat, FRAME_SYNC, frameCrc, headerCrc, isSide, SAMPLE_SIZES, Stereo, Subframe } from './format.ts';

export const MAX_HEADER_SIZE = 16;

export interface StreamInfo extends FlacFormat {
  readonly maxBlockSize: number;
}

export interface FrameHeader {
  readonly start: number;
  readonly frames: number;
  readonly channelCode: number;
  /** In bytes. */
  readonly size: number;
}

/** Weights of the previous samples, newest first, by the order of a fixed predictor. */
const FIXED_WEIGHTS = [[], [1], [2, -1], [3, -3, 1], [4, -6, 4, -1]].map((weights) => Float64Array.from(weights));

/** A number coded as UTF-8 codes a character, but of up to 36 bits. */
function readCodedNumber(bits: BitReader): number {
  let length = 0;
  while (length < 7 && bits.unsigned(1) === 1) length++;
  let value = bits.unsigned(length === 7 ? 1 : 7 - length);
  for (let index = 1; index < length; index++) value = value * 64 + (bits.unsigned(8) & 63);
  return value;
}

function readBlockSize(bits: BitReader, code: number): number {
  if (code < 2) return 192 * code;
  if (code < 6) return 144 << code;
  return code < 8 ? bits.unsigned(8 * (code - 5)) + 1 : 1 << code;
}

export function parseFrameHeader(bytes: Uint8Array, info: StreamInfo): FrameHeader | undefined {
  const bits = new BitReader(bytes);
  if (bits.unsigned(15) !== FRAME_SYNC) return undefined;
  const countsSamples = bits.unsigned(1) === 1;
  const [sizeCode, rateCode, channelCode, bitsCode] = [4, 4, 4, 3, 1].map((count) => bits.unsigned(count));
  const number = readCodedNumber(bits);
  const frames = readBlockSize(bits, sizeCode);
  if (rateCode >= 12) bits.unsigned(rateCode === 12 ? 8 : 16);
  const crc = headerCrc(bits.align());
  const channels = channelCode < Stereo.leftSide ? channelCode + 1 : 2;
  const fitsStream = channels === info.channels && (bitsCode === 0 || SAMPLE_SIZES[bitsCode] === info.bits);
  if (bits.unsigned(8) !== crc || !fitsStream || channelCode > Stereo.midSide || frames === 0) return undefined;
  return { start: countsSamples ? number : number * info.maxBlockSize, frames, channelCode, size: bits.align().length };
}

function readResidual(bits: BitReader, samples: Float64Array, order: number): boolean {
  const method = bits.unsigned(2);
  const partitionSize = samples.length / 2 ** bits.unsigned(4);
  if (method > 1 || !Number.isInteger(partitionSize) || partitionSize < order) return false;
  for (let i = order, end = partitionSize; end <= samples.length && !bits.overran; end += partitionSize) {
    const parameter = bits.unsigned(4 + method);
    if (parameter === (16 << method) - 1) {
      for (const size = bits.unsigned(5); i < end; i++) samples[i] = bits.signed(size);
    } else {
      for (; i < end; i++) samples[i] = bits.rice(parameter);
    }
  }
  return true;
}

/** Doubles hold these sums exactly: at most 32 products of 15 and 33 bits. */
function addPrediction(samples: Float64Array, weights: Float64Array, scale: number): void {
  const order = weights.length;
  for (let i = order; i < samples.length; i++) {
    let sum = 0;
    for (let lag = order - 1; lag >= 0; lag--) sum += weights[lag] * samples[i - 1 - lag];
    samples[i] += Math.floor(sum * scale);
  }
}

function readPredicted(bits: BitReader, samples: Float64Array, size: number, type: number): boolean {
  const isLinear = type >= Subframe.linear;
  const order = isLinear ? type - Subframe.linear + 1 : type - Subframe.fixed;
  if (!isLinear && !FIXED_WEIGHTS[order]) return false;
  for (let i = 0; i < order; i++) samples[i] = bits.signed(size);
  const precision = isLinear ? bits.unsigned(4) + 1 : 0;
  const shift = isLinear ? bits.signed(5) : 0;
  const weights = isLinear ? Float64Array.from({ length: order }, () => bits.signed(precision)) : FIXED_WEIGHTS[order];
  if (!readResidual(bits, samples, order)) return false;
  addPrediction(samples, weights, 2 ** -shift);
  return true;
}

function readSubframe(bits: BitReader, samples: Float64Array, fullSize: number): boolean {
  const type = bits.unsigned(7);
  const wasted = bits.unsigned(1) === 1 ? bits.unary() + 1 : 0;
  const size = fullSize - wasted;
  if (size < 1 || type > 63) return false;
  if (type === Subframe.constant) samples.fill(bits.signed(size));
  else if (type === Subframe.verbatim) for (let i = 0; i < samples.length; i++) samples[i] = bits.signed(size);
  else if (!readPredicted(bits, samples, size, type)) return false;
  if (wasted > 0) scale(samples, 2 ** wasted);
  return !bits.overran;
}

function scale(samples: Float64Array, factor: number): void {
  for (let i = 0; i < samples.length; i++) samples[i] *= factor;
}

function restoreStereo([first, second]: Float64Array[], channelCode: number): void {
  for (let i = 0; i < first.length; i++) {
    if (channelCode === Stereo.leftSide) {
      second[i] = first[i] - second[i];
    } else if (channelCode === Stereo.sideRight) {
      first[i] += second[i];
    } else {
      first[i] += Math.ceil(second[i] / 2);
      second[i] = first[i] - second[i];
    }
  }
}

/** Fills `channels` with samples between -1 and 1, and returns the frame's size in bytes. */
export function decodeFrame(
  bytes: Uint8Array,
  header: FrameHeader,
  info: StreamInfo,
  channels: Float64Array[],
): number | undefined {
  const { channelCode } = header;
  const bits = new BitReader(bytes.subarray(header.size));
  const sizeOf = (channel: number): number => info.bits + (isSide(channelCode, channel) ? 1 : 0);
  if (!channels.every((samples, channel) => readSubframe(bits, samples, sizeOf(channel)))) return undefined;
  const size = header.size + bits.align().length;
  if (bits.unsigned(16) !== frameCrc(bytes.subarray(0, size)) || bits.overran) return undefined;
  if (channelCode >= Stereo.leftSide) restoreStereo(channels, channelCode);
  for (const samples of channels) scale(samples, 2 ** (1 - info.bits));
  return size + 2;
}
