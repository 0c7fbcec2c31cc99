'use dsp';

// How a value that changes once a block moves through the block. Make these in `setup`.
import {
  afterSample,
  type Flag,
  type f32,
  type i32,
  isBelow,
  isFixed,
  isSignal,
  like,
  onBlock,
  perBlock,
  perSample,
  type Signal,
  strided,
  unit,
  variableLike,
  wrappingProduct,
} from '../../core/dsp/index.ts';

/** True in each block in which one of the values differs from the block before. */
export function hasChanged(...values: readonly Signal[]): Flag {
  const watched = values.filter((value) => !isFixed(value)).map((value) => ({ value, last: variableLike(value) }));
  if (watched.length === 0) return false;
  return perBlock(() => {
    const differs = watched.reduce((any: boolean, { value, last }) => any || value !== last.value, false);
    for (const { value, last } of watched) last.value = value;
    return differs;
  });
}

/** Values that follow from some inputs, and are computed again only in a block in which one of those has changed. */
export function derived<const Values extends readonly number[]>(
  inputs: readonly Signal[],
  compute: () => Values,
): Values {
  if (inputs.every(isFixed)) return compute();
  const kept = compute().map(variableLike);
  const isStale = hasChanged(...inputs);
  onBlock(() => {
    if (isStale) {
      compute().forEach((value, index) => {
        kept[index].value = value;
      });
    }
  });
  return kept.map((field) => perBlock(() => field.value)) as unknown as Values;
}

/** The step that takes `from` to `to` in one block, in the type of `to`. */
export function slope(from: number, to: number): number {
  return to === from ? like(to, 0) : (to - from) * like(to, unit.slopeFactor);
}

/** start + slope × the sample's index, summed four samples at a time. Use it for a sample. */
export function simdLine(start: f32, step: f32): f32 {
  const double = step + step;
  return strided([start, start + step, start + double, start + double + step], 'add', double + double);
}

/** start × ratio ^ the sample's index, multiplied four samples at a time. Use it for a sample. */
export function simdGrowth(start: f32, ratio: f32): f32 {
  const second = start * ratio;
  const squared = ratio * ratio;
  return strided([start, second, second * ratio, second * ratio * ratio], 'mul', squared * squared);
}

export interface RampStyle {
  /** scsynth has a SIMD form of the unit. */
  readonly simd?: boolean;
  /** The step is added before each sample, so the last one reaches the target. */
  readonly early?: boolean;
  /** The next block goes on from the sum of the steps, rounding errors and all. The SIMD form never does. */
  readonly drifts?: boolean;
  /** Where the first block starts, if not at the target. */
  readonly from?: number;
}

/** A line from the last block's value to this block's, in the value's type. A signal is followed as it is. */
export function ramped(target: Signal, style: RampStyle = {}): Signal {
  if ((isFixed(target) && style.from === undefined) || isSignal(target)) return target;
  const level = variableLike(style.from === undefined ? target : like(target, style.from));
  const isSimd = style.simd === true && unit.isSimd;
  const line = perBlock(() => {
    const start = level.value;
    const goal = target;
    level.value = goal;
    return { start, step: slope(start, goal) };
  });
  const outside = (): number => level.value;
  if (isSimd) return perSample(() => simdLine(line.start, line.step), outside);
  const sum = style.drifts ? level : variableLike(level.value);
  onBlock(() => {
    sum.value = line.start;
  });
  return perSample(() => {
    const before = sum.value;
    sum.value = before + line.step;
    return style.early ? sum.value : before;
  }, outside);
}

/** Times the inverse of 3 modulo 2³², only the multiples of 3 stay within a third of the range. */
const isMultipleOfThree = (n: i32): boolean => isBelow(wrappingProduct(n, 0xaaaaaaab | 0), 0x55555556);

/**
 * A filter's coefficients, which follow from some inputs. They move in steps of three samples, as in scsynth. At
 * control rate they jump, but a block late if `lags`.
 */
export function filterCoefficients<const Values extends readonly number[]>(
  inputs: readonly Signal[],
  compute: () => Values,
  lags: boolean = false,
): Values {
  const targets = derived(inputs, compute);
  if (inputs.every(isFixed) || (unit.blockSize === 1 && !lags)) return targets;
  const steps = Math.floor(unit.blockSize / 3);
  const ramps = targets.map((target) => ({ target, last: variableLike(target), now: variableLike(target) }));
  const isMoving = hasChanged(...inputs);
  const slopes = perBlock(() =>
    ramps.map(({ target, last, now }) => {
      const start = last.value;
      now.value = start;
      last.value = target;
      // Adding -0 changes no bit.
      return isMoving ? (target - start) * like(start, steps === 0 ? 0 : 1 / steps) : like(start, -0);
    }),
  );
  afterSample(() => {
    if (!isMultipleOfThree(unit.sampleIndex + 1)) return;
    ramps.forEach(({ now }, index) => {
      now.value += slopes[index];
    });
  });
  return ramps.map(({ now }) =>
    perSample(
      () => now.value,
      () => now.value,
    ),
  ) as unknown as Values;
}
