// Each of SuperCollider's UGens alone, beside scsynth, with the inputs that the sweep gives it.
import { existsSync } from 'node:fs';
import path from 'node:path';
import type { Variant } from '../../test/support/sweep/cases.ts';
import { type Family, selectCases } from '../../test/support/sweep/families.ts';
import { buildTrial, DEFAULT_SETTINGS, type Trial } from '../../test/support/sweep/trial.ts';
import { saveScore } from '../offline/render.ts';
import { figure, geometricMean, printTable, progress, type Settings } from '../report.ts';
import { type Server, scsynth, tssynth } from '../servers.ts';
import { BLOCK_SIZE, canRepeat, STEPS, type Stretch, scoreOf, VOICES } from './scores.ts';
import { SteppedRender } from './stepped-render.ts';

const CORE_FOLDER = path.resolve(import.meta.dirname, '../../src/ugens/supercollider');
/** Their work is files and messages. */
const SILENT_FAMILIES = ['disk', 'reporting', 'scope'];
const FREES_ITS_SYNTH = 'PSinGrain';
/** In these steps the def is compiled, and V8 optimises it. */
const WARM_STEPS = 12;
/** What a step should take in scsynth. */
const STEP_SECONDS = 0.004;
const FEWEST_BLOCKS_PER_STEP = 8;
const MOST_GROWTH = 6;
const MOST_BLOCKS_PER_STEP = 1000;
const SILENCE = buildTrial(DEFAULT_SETTINGS, BLOCK_SIZE, (trial) => trial.observe(trial.one('DC', 'ar', [0])));
const OPENING_BLOCKS_PER_STEP = 400;
const SLOW = 0.8;

/** Seconds for a voice's block. */
interface Timing {
  readonly theirs: number;
  readonly ours: number;
  readonly speed: number;
}
type Row = Timing & { readonly label: string };

export const ugenFamilies = (families: readonly Family[]): Family[] =>
  families.filter(({ name }) => existsSync(path.join(CORE_FOLDER, name)) && !SILENT_FAMILIES.includes(name));

/** Of each table of cases, the variants that match; or else its first, which has the commonest rates. */
function chooseVariants(families: readonly Family[], labels: RegExp | undefined): Map<string, Trial> {
  const isTypical = ({ ugen, label, excluded }: Variant): boolean =>
    !excluded && ugen !== FREES_ITS_SYNTH && !label.includes(': ');
  const variants = families.flatMap(({ cases }) =>
    cases.flatMap((entry) => {
      const typical = entry.variants(DEFAULT_SETTINGS).filter(isTypical);
      return labels ? typical.filter(({ label }) => labels.test(label)) : typical.slice(0, 1);
    }),
  );
  return new Map(variants.map(({ label, trial }) => [label, trial()] as const).filter(([, trial]) => canRepeat(trial)));
}

/** For each stretch and server, the CPU seconds that a voice takes for a block. The servers start each stretch together. */
async function measure(servers: readonly Server[], wanted: readonly Stretch[]): Promise<number[][]> {
  // The first marks may share the time of the start-up.
  const stretches = [{ trial: SILENCE, blocksPerStep: OPENING_BLOCKS_PER_STEP }, ...wanted];
  const score = saveScore('ugens', scoreOf(stretches));
  const renders = servers.map((server) => new SteppedRender(server, score));
  try {
    const seconds: number[][] = [];
    for (const [index, { blocksPerStep }] of stretches.entries()) {
      const [warm, end] = [index * STEPS + WARM_STEPS, (index + 1) * STEPS];
      for (const mark of [warm, end]) await Promise.all(renders.map((render) => render.runTo(mark)));
      const blocks = VOICES * blocksPerStep * (end - warm);
      seconds.push(renders.map((render) => render.secondsBetween(warm, end) / blocks));
    }
    return seconds.slice(1);
  } finally {
    await Promise.all(renders.map((render) => render.stop()));
  }
}

/** Lengthens the stretches until the reference takes long enough over each for its time to be trusted. */
async function fitStretches(reference: Server, trials: readonly Trial[]): Promise<Stretch[]> {
  const stretches = trials.map((trial) => ({ trial, blocksPerStep: FEWEST_BLOCKS_PER_STEP }));
  for (let unsure = stretches; unsure.length > 0; ) {
    const timings = await measure([reference], unsure);
    unsure = unsure.filter((stretch, index) => {
      const growth = STEP_SECONDS / (VOICES * timings[index][0] * stretch.blocksPerStep);
      const blocks = Math.ceil(stretch.blocksPerStep * Math.min(growth, MOST_GROWTH));
      stretch.blocksPerStep = Math.max(1, Math.min(blocks, MOST_BLOCKS_PER_STEP));
      return growth > MOST_GROWTH && blocks < MOST_BLOCKS_PER_STEP;
    });
  }
  return stretches;
}

/** The median of `runs` timings for what may be slower than scsynth, and one for the rest. */
async function timeAll(servers: readonly Server[], stretches: readonly Stretch[], runs: number): Promise<Timing[]> {
  const timings = new Map(stretches.map((stretch): [Stretch, Timing[]] => [stretch, []]));
  for (let run = 0, wanted = stretches; run < runs && wanted.length > 0; run++) {
    const measured = (await measure(servers, wanted)).map(([theirs, ours]) => ({ theirs, ours, speed: theirs / ours }));
    for (const [index, stretch] of wanted.entries()) timings.get(stretch)?.push(measured[index]);
    if (run === 0) wanted = wanted.filter((_, index) => !(measured[index].speed > 1));
  }
  return [...timings.values()].map((all) => all.toSorted((a, b) => a.speed - b.speed)[all.length >> 1]);
}

function printSpeeds(rows: readonly Row[]): void {
  const nanoseconds = (seconds: number): string => figure((1e9 * seconds) / BLOCK_SIZE, 2);
  const cells = rows
    .toSorted((a, b) => a.speed - b.speed)
    .map(({ label, theirs, ours, speed }) => [label, nanoseconds(theirs), nanoseconds(ours), figure(speed, 2)]);
  const speeds = rows.map(({ speed }) => speed).filter((speed) => speed > 0 && speed < Infinity);
  const mean = ['geometric mean', '', '', figure(geometricMean(speeds), 2)];
  printTable(['CPU time for a sample, ns', 'scsynth', 'tssynth', 'speed'], [...cells, mean]);
  console.log(`\n${speeds.filter((speed) => speed < SLOW).length} of ${speeds.length} are under ${SLOW}.`);
}

export async function ugenSpeed(families: readonly Family[], { only, labels, runs }: Settings): Promise<void> {
  if (!scsynth || process.platform !== 'linux') return progress('ugens is left out: it needs scsynth and Linux');
  const names = only?.filter((wanted) =>
    families.some(({ name, cases }) => name === wanted || cases.some(({ ugen }) => ugen === wanted)),
  );
  if (names?.length === 0) return;
  const servers = [scsynth, tssynth('', '-T', '1')];
  const rows: Row[] = [];
  for (const family of selectCases(families, names ?? [])) {
    const trials = chooseVariants([family], labels);
    if (trials.size === 0) continue;
    progress(`rendering ${family.name}`);
    const timings = await timeAll(servers, await fitStretches(scsynth, [...trials.values()]), runs);
    rows.push(...[...trials.keys()].map((label, index) => ({ label, ...timings[index] })));
  }
  printSpeeds(rows);
}
