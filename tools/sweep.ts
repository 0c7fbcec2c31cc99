// Compares the variants of each UGen's cases with the installed scsynth.
import { InvalidArgumentError, program } from 'commander';
import type { Variant } from '../test/support/sweep/cases.ts';
import { checkVariants, formatVerdict, summarise, type Verdict } from '../test/support/sweep/check.ts';
import { formatSample } from '../test/support/sweep/compare.ts';
import { byUGen, loadFamilies, selectCases, variantsOf } from '../test/support/sweep/families.ts';
import { renderWithOurs } from '../test/support/sweep/ours.ts';
import { renderTrials } from '../test/support/sweep/render.ts';
import { installedRelease, renderWithScsynth } from '../test/support/sweep/scsynth.ts';
import { DEFAULT_SETTINGS, type Settings } from '../test/support/sweep/trial.ts';

interface Options {
  rate: number;
  block: number;
  seed: number;
  only?: RegExp;
  verbose?: boolean;
  dump?: number;
}

const FAILURES_SHOWN = 12;

function count(text: string): number {
  if (!/^[1-9]\d*$/.test(text)) throw new InvalidArgumentError('It must be a whole number above 0.');
  return Number(text);
}

function powerOfTwo(text: string): number {
  if (!Number.isInteger(Math.log2(count(text)))) throw new InvalidArgumentError('scsynth takes only powers of two.');
  return Number(text);
}

async function dump(variant: Variant, settings: Settings, length: number): Promise<void> {
  const trials = [variant.trial()];
  const [expected] = await renderTrials(renderWithScsynth, trials, settings);
  const [actual] = await renderTrials(renderWithOurs, trials, settings);
  if (expected.fault !== undefined) throw new Error(`${variant.label}: scsynth: ${expected.fault}`);
  for (const [probe, { name, hasInitial, values }] of expected.traces.entries()) {
    console.log(`${variant.label}, ${name}: sample, scsynth, ours (${actual.fault ?? '* where they differ'})`);
    for (const [i, value] of values.subarray(0, length).entries()) {
      const ours = actual.fault === undefined ? formatSample(actual.traces[probe].values[i]) : '';
      const place = hasInitial && i === 0 ? 'initial' : String(hasInitial ? i - 1 : i);
      const mark = ours && ours !== formatSample(value) ? ' *' : '';
      console.log(`${place.padStart(7)} ${formatSample(value).padStart(16)} ${ours.padStart(16)}${mark}`);
    }
  }
}

function report(ugen: string, verdicts: Verdict[], verbose: boolean): void {
  const failed = verdicts.filter(({ status }) => status === 'failed');
  // A UGen that is refused is refused in every variant, which is worth one line.
  const distinct = failed.filter(
    (verdict, i) => !verdict.detail.startsWith('ours:') || verdict.detail !== failed[i - 1]?.detail,
  );
  const shown = verbose ? verdicts : distinct.slice(0, FAILURES_SHOWN);
  console.log(`${ugen}: ${summarise(verdicts)}`);
  for (const verdict of shown) console.log(`  ${formatVerdict(verdict)}`);
  if (shown.length < failed.length) console.log(`  and ${failed.length - shown.length} more; --verbose lists all`);
}

async function sweep(names: string[], options: Options): Promise<void> {
  const settings = {
    sampleRate: options.rate,
    blockSize: options.block,
    seed: options.seed,
    compat: installedRelease(),
  };
  const all: Verdict[] = [];
  for (const family of selectCases(await loadFamilies(), names)) {
    const variants = variantsOf(family, settings).filter(({ label }) => options.only?.test(label) ?? true);
    if (variants.length === 0) continue;
    if (options.dump) return dump(variants[0], settings, options.dump);
    const verdicts = await checkVariants(variants, settings, renderWithScsynth, renderWithOurs);
    for (const [ugen, own] of byUGen(verdicts, ({ variant }) => variant.ugen)) report(ugen, own, !!options.verbose);
    all.push(...verdicts);
  }
  if (all.length === 0) throw new Error('no variant was selected');
  console.log(`\n${summarise(all)}`);
  if (all.some(({ status }) => status === 'failed')) process.exitCode = 1;
}

await program
  .name('npm run sweep --')
  .argument('[names...]', 'UGens or families (default: all)')
  .option('--rate <hz>', 'sample rate', count, DEFAULT_SETTINGS.sampleRate)
  .option('--block <frames>', 'block size', powerOfTwo, DEFAULT_SETTINGS.blockSize)
  .option('--seed <number>', 'random seed', count, DEFAULT_SETTINGS.seed)
  .option('--only <regex>', 'only variants whose label matches', (text) => new RegExp(text))
  .option('--verbose', 'list every variant')
  .option('--dump <samples>', 'print the first samples of the first variant, from both sides', count)
  .action(sweep)
  .parseAsync()
  .catch((error) => program.error(`error: ${error.message}`));
