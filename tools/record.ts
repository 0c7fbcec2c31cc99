// Records the installed scsynth on the variants that `npm test` checks: npm run record -- [UGens or families]
import { DEFAULT_RELEASE } from '../src/core/releases.ts';
import type { Variant } from '../test/support/sweep/cases.ts';
import { agree } from '../test/support/sweep/check.ts';
import { compare, isSilent, type Trace } from '../test/support/sweep/compare.ts';
import { byUGen, loadFamilies, selectCases, variantsOf } from '../test/support/sweep/families.ts';
import {
  fingerprint,
  RELEASES_FAMILY,
  type Recordings,
  readRecordings,
  toRecording,
  writeRecordings,
} from '../test/support/sweep/recordings.ts';
import { type Outcome, renderTrials } from '../test/support/sweep/render.ts';
import { installedRelease, renderWithScsynth } from '../test/support/sweep/scsynth.ts';
import { DEFAULT_SETTINGS, type Trial } from '../test/support/sweep/trial.ts';

function render(trials: Trial[]): Promise<Outcome[]> {
  return renderTrials(renderWithScsynth, trials, DEFAULT_SETTINGS);
}

function complain(message: string): void {
  console.error(message);
  process.exitCode = 1;
}

/** DFM1 adds faint noise that is seeded by the clock, so two of its renders are only close. */
function isNear(traces: Trace[], again: Outcome, limitDb: number): boolean {
  return again.fault === undefined && compare(traces, again.traces).db <= limitDb;
}

/** Adds what scsynth gives in a fresh process, so that no recording holds the litter of another trial. */
async function record(variants: Variant[], recordings: Recordings): Promise<void> {
  const trials = variants.map((variant) => variant.trial());
  const packed = await render(trials);
  for (const [i, { label, limitDb }] of variants.entries()) {
    const [alone] = await render([trials[i]]);
    if (alone.fault !== undefined) complain(`${label}: ${alone.fault}`);
    else if (agree(alone, packed[i]) || isNear(alone.traces, (await render([trials[i]]))[0], limitDb)) {
      recordings.set(label, toRecording(trials[i], alone.traces));
      if (isSilent(alone.traces)) console.log(`${label}: silent`);
    } else complain(`${label}: scsynth differs from itself`);
  }
}

async function recordFamilies(names: string[]): Promise<void> {
  const compat = installedRelease();
  const families = (await loadFamilies()).filter(({ name }) => compat === DEFAULT_RELEASE || name === RELEASES_FAMILY);
  const selected = new Set(selectCases(families, names).map(({ name }) => name));
  for (const family of families.filter(({ name }) => selected.has(name))) {
    const variants = variantsOf(family, { ...DEFAULT_SETTINGS, compat }).filter(({ recorded }) => recorded);
    const recordings = readRecordings(family.name, compat);
    const due = variants.filter(
      (variant) => recordings.get(variant.label)?.fingerprint !== fingerprint(variant.trial()),
    );
    for (const { label } of due) recordings.delete(label);
    await record(due, recordings);

    const kept: Recordings = new Map();
    for (const [ugen, own] of byUGen(variants, (variant) => variant.ugen)) {
      for (const { label } of own) {
        const recording = recordings.get(label);
        if (recording) kept.set(label, recording);
      }
      const sounds = own.some(({ label }) => kept.get(label)?.values.some((value) => value !== 0));
      if (!sounds) complain(`${ugen}: none of its recordings has any sound`);
    }
    const bytes = writeRecordings(family.name, kept, compat);
    console.log(`${family.name}: ${kept.size} recordings, ${due.length} new, ${Math.ceil(bytes / 1000)} kB`);
  }
}

await recordFamilies(process.argv.slice(2)).catch((error) => complain(`error: ${error.message}`));
