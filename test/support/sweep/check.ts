import { withEqualDefsTogether } from './batch.ts';
import type { Variant } from './cases.ts';
import { compare, formatComparison, isSilent } from './compare.ts';
import { type Outcome, type Renderer, renderTrials } from './render.ts';
import type { Settings } from './trial.ts';

export interface Verdict {
  readonly variant: Variant;
  readonly status: 'exact' | 'close' | 'excluded' | 'failed';
  /** The error and where it starts, or the fault. */
  readonly detail: string;
  /** Whether the reference made no sound. */
  readonly silent?: boolean;
}

const UNSTEADY_FAILURES = 4;

function verdictOn(variant: Variant, expected: Outcome | undefined, actual: Outcome): Verdict {
  if (expected?.fault !== undefined) return { variant, status: 'failed', detail: `scsynth: ${expected.fault}` };
  if (actual.fault !== undefined) return { variant, status: 'failed', detail: `ours: ${actual.fault}` };
  if (!expected) return { variant, status: 'excluded', detail: variant.excluded ?? '' };
  const silent = isSilent(expected.traces);
  const comparison = compare(expected.traces, actual.traces);
  if (comparison.exact) return { variant, status: 'exact', detail: '', silent };
  const status = comparison.db <= variant.limitDb ? 'close' : 'failed';
  return { variant, status, detail: formatComparison(comparison), silent };
}

export function agree(a: Outcome, b: Outcome): boolean {
  return a.fault === undefined && b.fault === undefined && compare(a.traces, b.traces).exact;
}

/** Renders the variants on both sides and gives a verdict on each. */
export async function checkVariants(
  variants: readonly Variant[],
  settings: Settings,
  reference: Renderer,
  ours: Renderer,
): Promise<Verdict[]> {
  const trials = variants.map((variant) => variant.trial());
  const excluded = new Set(trials.filter((_, i) => variants[i].excluded));
  const ordered = withEqualDefsTogether(trials);
  const compared = ordered.filter((trial) => !excluded.has(trial));
  const [references, outcomes] = await Promise.all([
    renderTrials(reference, compared, settings),
    renderTrials(ours, ordered, settings),
  ]);
  const actual = trials.map((trial) => outcomes[ordered.indexOf(trial)]);
  const expected = new Map(compared.map((trial, i) => [trial, references[i]]));
  const verdicts = variants.map((variant, i) => verdictOn(variant, expected.get(trials[i]), actual[i]));

  // scsynth's memory holds the litter and the damage of earlier trials, so a fresh process has the last word.
  // That is slow, so for each UGen it ends at a steady failure, or after a few unsteady ones.
  const chances = new Map(variants.map(({ ugen }) => [ugen, UNSTEADY_FAILURES]));
  for (const [i, variant] of variants.entries()) {
    const packed = expected.get(trials[i]);
    const left = chances.get(variant.ugen);
    if (verdicts[i].status !== 'failed' || !left) continue;
    if (!packed || actual[i].fault !== undefined) continue;
    const [alone] = await renderTrials(reference, [trials[i]], settings);
    const verdict = verdictOn(variant, alone, actual[i]);
    verdicts[i] = verdict;
    if (verdict.status !== 'failed') continue;
    const isSteady = alone.fault !== undefined || agree(packed, alone);
    chances.set(variant.ugen, isSteady ? 0 : left - 1);
    if (!isSteady) verdicts[i] = { ...verdict, detail: `${verdict.detail}; scsynth differs from itself` };
  }
  return verdicts;
}

export function formatVerdict({ variant, status, detail }: Verdict): string {
  return `${status === 'failed' ? 'FAIL' : status} ${variant.label}${detail && `: ${detail}`}`;
}

export function summarise(verdicts: readonly Verdict[]): string {
  const count = (...statuses: Verdict['status'][]): number =>
    verdicts.filter((v) => statuses.includes(v.status)).length;
  const notes = { excluded: count('excluded'), silent: verdicts.filter((verdict) => verdict.silent).length };
  return [
    `${count('exact', 'close')} of ${count('exact', 'close', 'failed')} match, ${count('exact')} bit-exact`,
    ...Object.entries(notes).flatMap(([what, number]) => (number > 0 ? [`${number} ${what}`] : [])),
  ].join(', ');
}
