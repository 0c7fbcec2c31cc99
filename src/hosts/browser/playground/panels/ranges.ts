// A .scsyndef has no ranges, so each slider's is guessed from its control's name and default.

export interface Range {
  readonly min: number;
  readonly max: number;
  readonly kind: 'linear' | 'exponential' | 'squared' | 'whole';
}

const range = (min: number, max: number, kind: Range['kind'] = 'linear'): Range => ({ min, max, kind });

/** The first that has the name, and room for the default, counts. */
const USUAL: readonly (readonly [name: RegExp, range: Range])[] = [
  [/^(gate|t_.*|loop)$/i, range(0, 1, 'whole')],
  [/^(i_)?(out|in)$|bus|buf|shape$|wave$/i, range(0, 16, 'whole')],
  [/(slide|attack|decay|release|sustain|dur|time|atk|rel|lag)$/i, range(0, 10, 'squared')],
  [/(note|pitch|midi)$/i, range(0, 127, 'whole')],
  [/freq|cutoff|hz|[lh]pf/i, range(20, 20_000, 'exponential')],
  [/pan$|pos$|bal/i, range(-1, 1)],
  [/db$/i, range(-60, 12)],
  [/amp$|gain|vol|level/i, range(0, 1, 'squared')],
  [/rate|speed|ratio/i, range(0.125, 8, 'exponential')],
];

export function rangeOf(name: string, initial: number): Range {
  const usual = USUAL.find(([pattern, { min, max, kind }]) => {
    return pattern.test(name) && initial >= min && initial <= max && (kind !== 'whole' || Number.isInteger(initial));
  });
  if (usual) return usual[1];
  const size = Number.isFinite(initial) ? Math.abs(initial) : 0;
  const max = size < 1 ? 1 : 4 * size;
  return range(initial < 0 ? -max : 0, max);
}

/** A slider's position runs from 0 to 1. */
export function valueAt(position: number, { min, max, kind }: Range): number {
  if (kind === 'exponential') return min * (max / min) ** position;
  const value = min + (max - min) * (kind === 'squared' ? position ** 2 : position);
  return kind === 'whole' ? Math.round(value) : value;
}

export function positionOf(value: number, { min, max, kind }: Range): number {
  const within = Math.max(min, Math.min(max, value));
  if (kind === 'exponential') return Math.log(within / min) / Math.log(max / min);
  return ((within - min) / (max - min)) ** (kind === 'squared' ? 0.5 : 1);
}
