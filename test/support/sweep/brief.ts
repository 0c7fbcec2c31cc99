// Cases for the sc3-plugins, which are too many to be tried in every mix.
import { type Case, ugen } from './cases.ts';
import { type InputKind, integer, range } from './inputs.ts';

/** A table of which only the variants that are recorded are swept, unless SWEEP_ALL is set. */
export function brief(...table: Parameters<typeof ugen>): Case {
  const whole = ugen(...table);
  if (process.env.SWEEP_ALL) return whole;
  return { ...whole, variants: (settings) => whole.variants(settings).filter(({ recorded }) => recorded) };
}

const only = (kind: InputKind, edges: number[]): InputKind => ({ ...kind, edges: () => edges });

/** A constant or a control, with no edges but those given. */
export const control = (low: number, high: number, ...edges: number[]): InputKind =>
  only(range(low, high, { rates: 'const kr' }), edges);

/** The same in whole numbers. */
export const whole = (low: number, high: number, ...edges: number[]): InputKind =>
  only(integer(low, high, { rates: 'const kr' }), edges);

/** The same, or a signal. */
export const modulated = (low: number, high: number, ...edges: number[]): InputKind => only(range(low, high), edges);

/** Any kind without its edges. */
export const plain = (kind: InputKind): InputKind => only(kind, []);

export const UNSET = { noInitial: 'scsynth leaves the first sample unset' };
