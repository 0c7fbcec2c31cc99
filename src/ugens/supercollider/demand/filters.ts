'use dsp';

// Streams that reshape another stream.
import { abs, type f32, type f64, pull, reset, ugen } from '../../../core/dsp/index.ts';
import { risingEdge } from '../../parts/triggers.ts';
import { END, hasEnded, rounded, started } from './parts.ts';

/** Gives each value `n` times, and at least once. */
export const Ddup = ugen({
  rates: ['dr'],
  inputs: { n: 0, in: 0 },
  setup({ n, in: source }) {
    let remaining: f64 = 0;
    let value: f32 = 0;
    return started({
      next(): f32 {
        if (remaining <= 0) {
          const [next, copies] = [pull(source), pull(n)];
          if (hasEnded(next) || hasEnded(copies)) return END;
          [value, remaining] = [next, rounded(copies)];
        }
        remaining--;
        return value;
      },
      reset(): void {
        remaining = 0;
        for (const input of [n, source]) reset(input);
      },
    });
  },
});

export const Dstutter = Ddup;

/** Ends when the values add up to `sum`. The last is cut to fit. */
export const Dconst = ugen({
  rates: ['dr'],
  inputs: { sum: 0, in: 0, tolerance: 0.001 },
  setup({ sum, in: source, tolerance }) {
    let total: f32 = 0;
    let margin: f32 = 0;
    let soFar: f32 = 0;
    return started({
      next(): f32 {
        if (hasEnded(soFar)) return END;
        if (total < 0) {
          const limits = [pull(sum), pull(tolerance)];
          if (hasEnded(limits[0]) || hasEnded(limits[1])) return END;
          [total, margin] = limits;
        }
        const value = pull(source);
        if (hasEnded(value)) return END;
        const [before, after] = [soFar, soFar + value];
        const isLast = after > total || abs(total - after) <= margin;
        soFar = isLast ? END : after;
        return isLast ? total - before : value;
      },
      reset(): void {
        [total, soFar] = [-1, 0];
        for (const input of [sum, source, tolerance]) reset(input);
      },
    });
  },
});

/** Resets its input after each value that comes with a trigger. */
export const Dreset = ugen({
  rates: ['dr'],
  inputs: { in: 0, reset: 0 },
  setup({ in: source, reset: trigger }) {
    const rises = risingEdge();
    return started({
      next(): f32 {
        const [value, level] = [pull(source), pull(trigger)];
        if (!hasEnded(value) && rises(level)) reset(source);
        return value;
      },
      reset: () => reset(source),
    });
  },
});
