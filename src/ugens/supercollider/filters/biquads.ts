'use dsp';

// The general second-order section, and the equalisers of Bristow-Johnson's "Audio EQ Cookbook".
import {
  afterBlock,
  cos,
  type f32,
  f64,
  type i32,
  isAudio,
  onBlock,
  perSample,
  pow,
  type Signal,
  samplesOf,
  signal,
  sin,
  sinh,
  sqrt,
  type UGen,
  ugen,
  unit,
  variableLike,
} from '../../../core/dsp/index.ts';
import { TWO_PI } from '../../parts/math.ts';
import { filterCoefficients } from '../../parts/ramps.ts';
import { twoPoles } from './parts.ts';

type Coefficients = readonly [a0: f64, a1: f64, a2: f64, b1: f64, b2: f64];

/** Makes y = a0 x + a1 x1 + a2 x2 + b1 y1 + b2 y2, in direct form II. */
function biquad(x: Signal, [a0, a1, a2, b1, b2]: readonly Signal[]): () => f64 {
  const poles = twoPoles();
  return () => {
    const [w0, w1, w2] = poles(x, b1, b2);
    return a0 * w0 + a1 * w1 + a2 * w2;
  };
}

/** The coefficients are followed sample by sample only if all are at audio rate. */
export const SOS = ugen({
  inputs: { in: signal(), a0: signal(), a1: signal(), a2: signal(), b1: signal(), b2: signal() },
  setup({ in: x, a0, a1, a2, b1, b2 }) {
    const given = [a0, a1, a2, b1, b2];
    return biquad(x, given.every(isAudio) ? given : filterCoefficients(given, () => given.map((value) => f64(value))));
  },
});

/** scsynth's equalisers differ in which values of audio-rate parameters they note as those that they are tuned to. */
interface Habits {
  /** After a change it notes the next value, and passes over it. */
  readonly skips?: boolean;
  /** What it notes, without tuning to it, in a block that does not divide by three. */
  readonly atEnd?: 'following' | 'latest';
}

/**
 * Coefficients for parameters that are all at audio rate. As in scsynth, they are renewed every third sample, but
 * from consecutive values: only the start of each block is heard.
 */
function audioRateCoefficients(
  parameters: readonly Signal[],
  design: (values: readonly f32[]) => Coefficients,
  { skips, atEnd }: Habits,
): Signal[] {
  const spare = unit.blockSize % 3;
  const coefficients = design(parameters).map(variableLike);
  const noted = parameters.map(variableLike);
  const valuesAt = (index: i32): f32[] => parameters.map((parameter) => samplesOf(parameter)[index]);
  const assign = (fields: typeof noted, values: readonly number[]): void => {
    for (const [index, field] of fields.entries()) field.value = values[index];
  };
  let cursor: i32 = 0;
  let latest: i32 = 0;
  let due: i32 = 0;
  onBlock(() => {
    cursor = 0;
    due = 0;
  });
  const now = perSample(() => {
    if (!unit.isStarting && unit.sampleIndex === due && due < unit.blockSize - spare) {
      due += 3;
      latest = cursor++;
      const values = valuesAt(latest);
      if (values.reduce((differs: boolean, value, index) => differs || value !== noted[index].value, false)) {
        assign(coefficients, design(values));
        assign(noted, skips ? valuesAt(cursor++) : values);
      }
    }
    return coefficients.map(({ value }) => value);
  });
  afterBlock(() => {
    if (!unit.isStarting && spare > 0 && atEnd)
      assign(noted, valuesAt(atEnd === 'latest' ? latest : cursor + spare - 1));
  });
  return coefficients.map((_, index) => perSample(() => now[index]));
}

/** Takes the frequency in radians a sample, a measure of the width, and the gain if the filter has one. */
type Design = (angle: f64, width: f32, db: f32) => Coefficients;

function equaliser(shape: Readonly<Record<string, number>>, habits: Habits, design: Design): UGen {
  return ugen({
    rates: ['ar'],
    inputs: { in: signal(), freq: 1200, ...shape },
    setup(inputs) {
      const [x, ...parameters] = Object.values(inputs);
      const tune = ([freq, width, db]: readonly Signal[]): Coefficients =>
        design(TWO_PI * f64(freq) * unit.sampleDur, width, db ?? 0);
      if (!parameters.every(isAudio))
        return biquad(
          x,
          filterCoefficients(parameters, () => tune(parameters), true),
        );
      return biquad(x, audioRateCoefficients(parameters, tune, habits));
    },
  });
}

/** The numerator over the cookbook's usual denominator, (1 + alpha) - 2 cos(angle) z⁻¹ + (1 - alpha) z⁻². */
function overPoles(angle: f64, alpha: f64, [n0, n1, n2]: readonly f64[]): Coefficients {
  const scale = 1 / (1 + alpha);
  return [n0 * scale, n1 * scale, n2 * scale, 2 * cos(angle) * scale, (alpha - 1) * scale];
}

const alphaOfRq = (angle: f64, rq: f64): f64 => sin(angle) * 0.5 * rq;
const alphaOfOctaves = (angle: f64, octaves: f64): f64 =>
  sin(angle) * sinh(((Math.LN2 / 2) * octaves * angle) / sin(angle));
/** The square root of the gain. */
const rootGain = (db: f64): f64 => pow(10, db * 0.025);

/** `side` is 1 for the lows, and -1 for the highs. */
function pass(side: 1 | -1): Design {
  return (angle, rq) => {
    const level = 1 - side * cos(angle);
    return overPoles(angle, alphaOfRq(angle, rq), [level * 0.5, side * level, level * 0.5]);
  };
}

function shelf(side: 1 | -1): Design {
  return (angle, rs, db) => {
    const a = rootGain(db);
    const alpha = alphaOfRq(angle, sqrt((a + 1 / a) * (f64(rs) - 1) + 2));
    const [sum, difference] = [a + 1, a - 1];
    const cosine = side * cos(angle);
    const edge = 2 * sqrt(a) * alpha;
    const scale = 1 / (sum + difference * cosine + edge);
    return [
      a * (sum - difference * cosine + edge) * scale,
      2 * side * a * (difference - sum * cosine) * scale,
      a * (sum - difference * cosine - edge) * scale,
      2 * side * (difference + sum * cosine) * scale,
      -(sum + difference * cosine - edge) * scale,
    ];
  };
}

export const BLowPass = equaliser({ rq: 1 }, { atEnd: 'following' }, pass(1));
export const BHiPass = equaliser({ rq: 1 }, {}, pass(-1));
export const BLowShelf = equaliser({ rs: 1, db: 0 }, { atEnd: 'following' }, shelf(1));
export const BHiShelf = equaliser({ rs: 1, db: 0 }, { skips: true, atEnd: 'following' }, shelf(-1));

export const BBandPass = equaliser({ bw: 1 }, { skips: true, atEnd: 'latest' }, (angle, octaves) => {
  const alpha = alphaOfOctaves(angle, octaves);
  return overPoles(angle, alpha, [alpha, 0, -alpha]);
});

export const BBandStop = equaliser({ bw: 1 }, { skips: true, atEnd: 'latest' }, (angle, octaves) =>
  overPoles(angle, alphaOfOctaves(angle, octaves), [1, -2 * cos(angle), 1]),
);

export const BAllPass = equaliser({ rq: 1 }, { atEnd: 'following' }, (angle, rq) => {
  const alpha = alphaOfRq(angle, rq);
  return overPoles(angle, alpha, [1 - alpha, -2 * cos(angle), 1 + alpha]);
});

export const BPeakEQ = equaliser({ rq: 1, db: 0 }, { atEnd: 'following' }, (angle, rq, db) => {
  const [alpha, a] = [alphaOfRq(angle, rq), rootGain(db)];
  return overPoles(angle, alpha / a, [1 + alpha * a, -2 * cos(angle), 1 - alpha * a]);
});
