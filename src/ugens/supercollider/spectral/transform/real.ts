'use dsp';

// The FFT of real samples. A spectrum is as long as its signal: DC, Nyquist, and then a pair for each bin between.
import {
  Area,
  chunks,
  chunksFromEnd,
  eachChunk,
  type Floats,
  f32,
  type f64,
  type i32,
  kernel,
  shuffle,
  splat,
  vectorAt,
  workspace,
} from '../../../../core/dsp/index.ts';
import { copyFloats } from '../../../parts/runs.ts';
import { interleaved, type Pair, product, readGroup, readPairs, writeGroup, writePairs } from './complex.ts';
import { complexFft } from './stockham.ts';
import { MAX_FFT_SIZE, MIN_FAST_SIZE, sizedTableAddress, TABLE_HEADER, TableKind } from './tables.ts';

const sizedTables = new Area('tables for a size of transform', 0);

function sizedTable(kind: i32, size: i32): Floats {
  const address = sizedTableAddress(kind, size);
  return sizedTables.floats(address + TABLE_HEADER, sizedTables.ints(address, 1)[0]);
}

/** A rectangle for a negative `type`, half a sine for 0, Hann's above. Make it in `setup`. Empty unless `size` suits an FFT. */
export const fftWindow = (type: i32, size: i32): Floats =>
  sizedTable(type < 0 ? TableKind.rectangle : type > 0 ? TableKind.hann : TableKind.sine, size);

/** Room for two of the largest spectra, within one block of one unit. A transform overwrites it. */
export const spectralWorkspace = (): Floats => workspace(2 * MAX_FFT_SIZE);

function readReversed(chunk: Floats): Pair {
  const [low, high] = [vectorAt(chunk, 0), vectorAt(chunk, 4)];
  return [shuffle(high, low, [2, 0, 6, 4]), shuffle(high, low, [3, 1, 7, 5])];
}

function writeReversed(chunk: Floats, [first, second]: Pair): void {
  const [low, high] = interleaved(first, second).map((two) => shuffle(two, two, [2, 3, 0, 1]));
  writeGroup(chunk, 0, [high, low]);
}

/**
 * Turns the transform of even + i × odd samples into that of the samples, from each bin and its mirror image. The
 * inverse also reverses the bins, so that a forward transform of the result gives the samples.
 */
function fold(source: Floats, target: Floats, twiddles: Floats, isInverse: boolean): void {
  const scale = isInverse ? 1 / f32(source.length) : 1;
  const [first, second] = [source[0], source[1]];
  const half = splat(isInverse ? scale : 0.5);
  const ends = [source, target].flatMap((array) => [chunks(array.part(2), 8), chunksFromEnd(array, 8)]);
  eachChunk([chunks(twiddles, 8), ...ends], ([roots, low, high, toLow, toHigh]) => {
    const [a, b] = readPairs(low);
    const [c, d] = readReversed(high);
    const [cosine, sine] = readGroup(roots);
    const [re, im] = [a + c, b - d];
    const [x, y] = product([a - c, b + d], [cosine, isInverse ? -sine : sine]);
    const bin: Pair = [(re + x) * half, (im + y) * half];
    const mirror: Pair = [(re - x) * half, (y - im) * half];
    writePairs(toLow, isInverse ? mirror : bin);
    writeReversed(toHigh, isInverse ? bin : mirror);
  });
  target[0] = (first + second) * scale;
  target[1] = (first - second) * scale;
}

function multiplyByMatrix(source: Floats, target: Floats, matrix: Floats, work: Floats): void {
  const size = source.length;
  for (let row: i32 = 0; row < size; row++) {
    let total: f64 = 0;
    for (let column: i32 = 0; column < size; column++) total += matrix[row * size + column] * source[column];
    work[row] = total;
  }
  copyFloats(target, work.part(0, size));
}

const splitTwiddles = (plan: Floats, size: i32): Floats => plan.part(3 * (size >> 2));

const forwardFft = kernel((source: Floats, target: Floats, plan: Floats, work: Floats): void => {
  if (source.length < MIN_FAST_SIZE) {
    multiplyByMatrix(source, target, plan, work);
  } else {
    complexFft(source, target, plan, work);
    fold(target, target, splitTwiddles(plan, source.length), false);
  }
});

const inverseFft = kernel((source: Floats, target: Floats, plan: Floats, work: Floats): void => {
  const size = source.length;
  if (size < MIN_FAST_SIZE) {
    multiplyByMatrix(source, target, plan.part(size * size), work);
  } else {
    fold(source, work.part(size, size), splitTwiddles(plan, size), true);
    complexFft(work.part(size, size), target, plan, work);
  }
});

/** `target` may be `source`; neither may lie in the workspace. The inverse undoes the forward one, gain included. */
export interface RealFft {
  /** Whether the size is a power of two from 8 to 2^18. If not, the transforms do nothing. */
  readonly isUsable: boolean;
  forward(source: Floats, target: Floats): void;
  inverse(source: Floats, target: Floats): void;
}

/** Make it in `setup`. */
export function realFft(size: i32): RealFft {
  const plan = sizedTable(TableKind.plan, size);
  const isUsable = plan.length > 0;
  const length = isUsable ? size : 0;
  const using =
    (transform: typeof forwardFft) =>
    (source: Floats, target: Floats): void =>
      transform(source.part(0, length), target.part(0, length), plan, spectralWorkspace());
  return { isUsable, forward: using(forwardFft), inverse: using(inverseFft) };
}
