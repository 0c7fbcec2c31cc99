// One channel of an Apple Lossless packet: adaptive Golomb codes, and the adaptive predictor that they correct.
import type { BitReader } from '../../bits.ts';

/** How the codes follow the mean of the values, which is kept in 512ths. */
export interface Adaptation {
  readonly firstMean: number;
  readonly rate: number;
  readonly widestCode: number;
}

const LONGEST_PREFIX = 9;
const LARGEST_MEAN = 0xffff;
/** Below this mean, a count of zeros follows. */
const QUIET_MEAN = 128;
/** This order stands for plain differences. */
const DIFFERENCES = 31;

function golomb(bits: BitReader, width: number, escapeWidth: number): number {
  const prefix = Math.clz32(~bits.peek());
  bits.skip(Math.min(prefix + 1, LONGEST_PREFIX));
  if (prefix >= LONGEST_PREFIX) return bits.unsigned(escapeWidth);
  // The remainder 0 is a bit shorter than the others.
  const rest = bits.peek() >>> (32 - width);
  bits.skip(rest < 2 ? width - 1 : width);
  return prefix * ((1 << width) - 1) + Math.max(0, rest - 1);
}

export function readResiduals(bits: BitReader, values: Int32Array, depth: number, adaptation: Adaptation): void {
  const { rate, widestCode } = adaptation;
  let [mean, bias] = [adaptation.firstMean, 0];
  for (let at = 0; at < values.length; ) {
    const code = golomb(bits, Math.min(31 - Math.clz32((mean >>> 9) + 3), widestCode), depth);
    const folded = code + bias;
    values[at++] = (folded >>> 1) ^ -(folded & 1);
    mean = code > LARGEST_MEAN ? LARGEST_MEAN : mean + rate * folded - ((rate * mean) >>> 9);
    bias = 0;
    if (mean >= QUIET_MEAN || at === values.length) continue;
    const zeros = golomb(bits, Math.clz32(mean) - 24 + ((mean + 16) >> 6), 16);
    values.fill(0, at, at + zeros);
    at += zeros;
    bias = zeros < 0xffff ? 1 : 0;
    mean = 0;
  }
}

export function sumDifferences(values: Int32Array, depth: number): void {
  const spare = 32 - depth;
  for (let at = 1; at < values.length; at++) values[at] = ((values[at] + values[at - 1]) << spare) >> spare;
}

/** Turns residuals into samples. Each one nudges the weights, the oldest first, until its error is accounted for. */
export function predict(values: Int32Array, depth: number, weights: Int16Array, shift: number): void {
  const order = weights.length;
  if (order === 0) return;
  sumDifferences(order === DIFFERENCES ? values : values.subarray(0, order + 1), depth);
  if (order === DIFFERENCES) return;
  const [spare, half] = [32 - depth, (1 << shift) >> 1];
  for (let at = order + 1; at < values.length; at++) {
    const base = values[at - order - 1];
    let sum = half;
    for (let tap = 0; tap < order; tap++) sum = (sum + Math.imul(weights[tap], values[at - 1 - tap] - base)) | 0;
    let error = values[at];
    values[at] = ((error + base + (sum >> shift)) << spare) >> spare;
    const direction = error < 0 ? -1 : 1;
    for (let tap = order - 1; tap >= 0 && error * direction > 0; tap--) {
      const gap = base - values[at - 1 - tap];
      const sign = gap > 0 ? direction : gap < 0 ? -direction : 0;
      weights[tap] -= sign;
      error -= (order - tap) * (Math.imul(sign, gap) >> shift);
    }
  }
}
