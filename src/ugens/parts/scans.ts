'use dsp';

// What can be told about an input's whole block at a glance, so that a unit can take a short cut through it.
import {
  abs,
  bitsOfFloat,
  chunks,
  eachChunk,
  eachSample,
  type Flag,
  type f32,
  type f32x4,
  held,
  type i32,
  ifLess,
  isAudio,
  isFixed,
  isSignal,
  laneOf,
  lanewiseMax,
  max,
  min,
  onBlock,
  perBlock,
  type Sample,
  type Signal,
  samplesOf,
  server,
  splat,
  times,
  unit,
  vectorAt,
} from '../../core/dsp/index.ts';

/** The samples that a scan takes in one turn. */
const STRIDE = 16;

/** Whether the block is long enough for a short cut to pay, and fits the scans. */
export const hasScans = (): boolean => server.blockSize % STRIDE === 0;

/** Folds an input's block into four lanes. */
function scan(input: Signal, initial: f32, step: (lanes: f32x4, samples: f32x4) => f32x4): f32[] {
  let lanes: f32x4 = initial;
  if (!isAudio(input)) lanes = step(lanes, splat(input));
  else {
    eachChunk([chunks(samplesOf(input), STRIDE)], ([chunk]) => {
      lanes = times(STRIDE / 4, (at) => vectorAt(chunk, 4 * at)).reduce((sum, samples) => step(sum, samples), lanes);
    });
  }
  return ([0, 1, 2, 3] as const).map((lane) => laneOf(lanes, lane));
}

const areClear = (lanes: readonly f32[]): boolean => lanes.map(bitsOfFloat).reduce((any, bits) => any | bits) === 0;

/** The greatest of `level` and the sizes of the samples. */
export const peakOf = (input: Signal, level: f32): f32 =>
  scan(input, level, (peaks, samples) => lanewiseMax(abs(samples), peaks)).reduce((a, b) => max(a, b));

/** The least of the samples, but no less than zero. NaN counts as zero. */
export const troughOf = (input: Signal): f32 =>
  scan(input, Infinity, (least, x) => ifLess(least, x, least, ifLess(0, x, x, 0))).reduce((a, b) => min(a, b));

/** Whether every sample lies between the two, and is not NaN. */
export const staysBetween = (input: Signal, low: f32, high: f32): boolean =>
  areClear(scan(input, 0, (strays, x) => strays | ifLess(low, x, ifLess(x, high, 0, 1), 1)));

/** True in a block in which each of the inputs keeps the value of its last sample in the block before. */
export function holdStill(...inputs: readonly Signal[]): Flag {
  const watches = inputs.filter((input) => !isFixed(input)).map(stillness);
  let isFirst = true;
  return perBlock(() => {
    if (unit.isStarting) return false;
    const changes = watches.reduce((any: i32, changesOf) => any | changesOf(), isFirst ? 1 : 0);
    isFirst = false;
    return changes === 0;
  });
}

/** Makes what gives, for each block, the bits that have changed. */
function stillness(input: Signal): () => i32 {
  let last: f32 = 0;
  return (): i32 => {
    const before = last;
    last = isSignal(input) ? samplesOf(input)[unit.blockSize - 1] : held(input);
    if (!isSignal(input)) return bitsOfFloat(last) ^ bitsOfFloat(before);
    const lanes = scan(input, 0, (changes, samples) => changes | (samples ^ splat(before)));
    return lanes.map(bitsOfFloat).reduce((any, bits) => any | bits);
  };
}

/** What `setup` returns for a unit that does without `next` in a block to which a short cut applies. */
export function withShortCut(next: Sample, applies: () => boolean, shortCut: () => void): Sample | undefined {
  if (!(unit.isAudio && hasScans())) return next;
  onBlock(() => {
    if (!unit.isStarting && applies()) shortCut();
    else eachSample(next);
  });
  return undefined;
}

/** A unit's part in a block with no trigger. */
export interface Wait {
  /** Its outputs all through the block. */
  level: Sample;
  /** False if something else happens in this block. */
  lasts?(): boolean;
  /** Moves its state on by the block. */
  pass?(): void;
}

/** The same for a unit that waits for triggers. While they hold still, no detector needs to see them. */
export function betweenTriggers(triggers: readonly Signal[], next: Sample, wait: Wait): Sample | undefined {
  if (!(unit.isAudio && hasScans())) return next;
  const isStill = holdStill(...triggers);
  return withShortCut(
    next,
    () => isStill && (wait.lasts?.() ?? true),
    () => {
      eachSample(wait.level);
      wait.pass?.();
    },
  );
}
