// Encodes one FLAC frame, with fixed predictors, partitioned Rice codes and the best of the four stereo codings.
import { BitWriter } from '../bits.ts';
import { type FlacFormat, FRAME_SYNC, frameCrc, headerCrc, isSide, SAMPLE_SIZES, Stereo, Subframe } from './format.ts';

const MAX_ORDER = 4;
const MAX_PARTITIONS_LOG2 = 4;
/** The block size follows the frame number, in 16 bits. */
const EXPLICIT_BLOCK_SIZE = 7;
const RATE_CODES = [0, 88200, 176400, 192000, 8000, 16000, 22050, 24000, 32000, 44100, 48000, 96000];

interface Prediction {
  readonly samples: Int32Array;
  readonly order: number;
  /** The total size of its errors. */
  readonly error: number;
}

/** The error of the fixed predictor of order n is the nth difference. */
function bestPrediction(samples: Int32Array): Prediction {
  let [sum0, sum1, sum2, sum3, sum4] = [0, 0, 0, 0, 0];
  let [last0, last1, last2, last3] = [0, 0, 0, 0];
  for (let i = 0; i < samples.length; i++) {
    const d0 = samples[i];
    const d1 = d0 - last0;
    const d2 = d1 - last1;
    const d3 = d2 - last2;
    if (i >= MAX_ORDER) {
      sum0 += Math.abs(d0);
      sum1 += Math.abs(d1);
      sum2 += Math.abs(d2);
      sum3 += Math.abs(d3);
      sum4 += Math.abs(d3 - last3);
    }
    last0 = d0;
    last1 = d1;
    last2 = d2;
    last3 = d3;
  }
  const errors = [sum0, sum1, sum2, sum3, sum4];
  const error = Math.min(...errors);
  return { samples, order: errors.indexOf(error), error };
}

/** The prediction's errors, with the sign moved to the lowest bit. The first `order` are zero. */
function foldedResidual({ samples, order }: Prediction): Int32Array {
  const residual = samples.slice();
  for (let pass = 1; pass <= order; pass++)
    for (let i = residual.length - 1; i >= pass; i--) residual[i] -= residual[i - 1];
  for (let i = order; i < residual.length; i++) residual[i] = (residual[i] << 1) ^ (residual[i] >> 31);
  return residual.fill(0, 0, order);
}

/** The best Rice parameter, and an upper bound on the bits that it takes. */
function planPartition(folded: Int32Array): { folded: Int32Array; parameter: number; bits: number } {
  let sum = 0;
  for (let i = 0; i < folded.length; i++) sum += folded[i];
  const parameter = Math.max(0, 31 - Math.clz32((1.04 * sum) / folded.length));
  return { folded, parameter, bits: 5 + folded.length * (parameter + 1) + sum / 2 ** parameter };
}

function writeSubframe(bits: BitWriter, prediction: Prediction, size: number): void {
  const { samples, order } = prediction;
  const writeStart = (type: number, count: number): void => {
    bits.write(8, type << 1);
    for (let i = 0; i < count; i++) bits.write(size, samples[i]);
  };
  if (samples.every((sample) => sample === samples[0])) {
    writeStart(Subframe.constant, 1);
    return;
  }
  const residual = foldedResidual(prediction);
  const partitionsLog2 = samples.length % (64 << MAX_PARTITIONS_LOG2) === 0 ? MAX_PARTITIONS_LOG2 : 0;
  const step = samples.length >> partitionsLog2;
  const partitions = Array.from({ length: 1 << partitionsLog2 }, (_, index) =>
    planPartition(residual.subarray(Math.max(order, index * step), (index + 1) * step)),
  );
  if (partitions.reduce((total, partition) => total + partition.bits, 6) >= (samples.length - order) * size) {
    writeStart(Subframe.verbatim, samples.length);
    return;
  }
  writeStart(Subframe.fixed + order, order);
  const method = partitions.some(({ parameter }) => parameter > 14) ? 1 : 0;
  bits.write(2, method);
  bits.write(4, partitionsLog2);
  for (const { folded, parameter } of partitions) {
    bits.write(4 + method, parameter);
    for (let i = 0; i < folded.length; i++) bits.rice(parameter, folded[i]);
  }
}

function chooseCoding(channels: Int32Array[]): { channelCode: number; predictions: Prediction[] } {
  const independent = { channelCode: channels.length - 1, predictions: channels.map(bestPrediction) };
  if (channels.length !== 2) return independent;
  const [left, right] = independent.predictions;
  const [sums, differences] = [left.samples.slice(), left.samples.slice()];
  for (let i = 0; i < sums.length; i++) {
    sums[i] = (sums[i] + right.samples[i]) >> 1;
    differences[i] -= right.samples[i];
  }
  const [mid, side] = [sums, differences].map(bestPrediction);
  const cost = ({ predictions: [a, b] }: typeof independent): number => (a.error + 1) * (b.error + 1);
  return [
    independent,
    { channelCode: Stereo.leftSide, predictions: [left, side] },
    { channelCode: Stereo.sideRight, predictions: [side, right] },
    { channelCode: Stereo.midSide, predictions: [mid, side] },
  ].reduce((best, coding) => (cost(coding) < cost(best) ? coding : best));
}

/** Codes a number as UTF-8 codes a character. */
function writeCodedNumber(bits: BitWriter, value: number): void {
  const extraBytes = value < 0x80 ? 0 : Math.ceil((26 - Math.clz32(value)) / 5);
  bits.write(8, (extraBytes === 0 ? 0 : 0xff80 >> extraBytes) | (value >>> (6 * extraBytes)));
  for (let index = extraBytes - 1; index >= 0; index--) bits.write(8, 0x80 | ((value >>> (6 * index)) & 63));
}

export function encodeFrame(channels: Int32Array[], number: number, format: FlacFormat): Uint8Array {
  const frames = channels[0].length;
  const { channelCode, predictions } = chooseCoding(channels);
  const bits = new BitWriter(64 + 4 * frames * channels.length);
  bits.write(16, FRAME_SYNC << 1);
  bits.write(4, EXPLICIT_BLOCK_SIZE);
  bits.write(4, Math.max(0, RATE_CODES.indexOf(format.sampleRate)));
  bits.write(4, channelCode);
  bits.write(4, SAMPLE_SIZES.indexOf(format.bits) << 1);
  writeCodedNumber(bits, number);
  bits.write(16, frames - 1);
  bits.write(8, headerCrc(bits.align()));
  for (const [channel, prediction] of predictions.entries()) {
    writeSubframe(bits, prediction, format.bits + (isSide(channelCode, channel) ? 1 : 0));
  }
  bits.write(16, frameCrc(bits.align()));
  return bits.align();
}
