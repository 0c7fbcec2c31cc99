/** What one probe saw. */
export interface Trace {
  readonly name: string;
  /** Whether `values` starts with the UGen's initial output. */
  readonly hasInitial: boolean;
  readonly values: Float32Array;
}

export interface Comparison {
  /** The error relative to the signal, in the worst trace. */
  readonly db: number;
  readonly exact: boolean;
  /** Where that trace departs from the reference. */
  readonly detail: string;
}

/** scsynth flushes denormals to zero and WebAssembly cannot, so differences this small are not errors. */
const NEGLIGIBLE = 1e-30;

/** NaN and each infinity match only themselves. */
function difference(expected: number, actual: number): number {
  if (!Number.isFinite(expected) || !Number.isFinite(actual)) return Object.is(expected, actual) ? 0 : Infinity;
  const size = Math.abs(expected - actual);
  return size < NEGLIGIBLE ? 0 : size;
}

function errorDb(expected: Float32Array, actual: Float32Array): number {
  let signal = 0;
  let error = 0;
  for (let i = 0; i < expected.length; i++) {
    if (Number.isFinite(expected[i])) signal += expected[i] ** 2;
    error += difference(expected[i], actual[i]) ** 2;
  }
  return error === 0 ? -Infinity : 10 * Math.log10(error / signal);
}

export function formatSample(value: number): string {
  return String(Number(value.toPrecision(9)));
}

function describe({ name, hasInitial, values }: Trace, actual: Float32Array): string {
  const at = (i: number): string => {
    const place = hasInitial && i === 0 ? 'initial value' : `sample ${hasInitial ? i - 1 : i}`;
    return `${place}: scsynth ${formatSample(values[i])}, ours ${formatSample(actual[i])}`;
  };
  const first = values.findIndex((value, i) => difference(value, actual[i]) > 0);
  // The first difference is often a rounding, and says little about a large error that comes later.
  const firstLarge = values.findIndex((value, i) => difference(value, actual[i]) > 1e-4 * (Math.abs(value) + 0.01));
  return `${name}, ${at(first)}${firstLarge > first ? `; then ${at(firstLarge)}` : ''}`;
}

export function compare(expected: readonly Trace[], actual: readonly Trace[]): Comparison {
  const errors = expected.map((trace, i) => errorDb(trace.values, actual[i].values));
  const db = Math.max(...errors);
  const exact = db === -Infinity;
  const worst = errors.indexOf(db);
  return { db, exact, detail: exact ? '' : describe(expected[worst], actual[worst].values) };
}

export function formatComparison({ db, detail }: Comparison): string {
  return `${db.toFixed(1)} dB (${detail})`;
}

export function isSilent(traces: readonly Trace[]): boolean {
  return traces.every(({ name, values }) => name === 'running' || values.every((value) => value === 0));
}
