// Renders each workload on each server.
import { writeFileSync } from 'node:fs';
import { scratch } from '../processes.ts';
import { figure, geometricMean, printTable, progress, type Settings } from '../report.ts';
import { type Server, scsynth, supernova, tssynth } from '../servers.ts';
import { WORKLOADS, type Workload } from '../workloads/scores.ts';
import { drawChart } from './chart.ts';
import { differenceInDecibels } from './difference.ts';
import { type Cost, medianCost, readSamples, render, saveScore } from './render.ts';

/** A render that is further than this from scsynth's has no time. */
const MATCH_DECIBELS = -60;

const ENTRANTS = {
  scsynth,
  tssynth: tssynth(scratch('cache')),
  '`-T 1`': tssynth(scratch('cache'), '-T', '1'),
  'no cache': tssynth(''),
  '`-T 1`, no cache': tssynth('', '-T', '1'),
  supernova,
};
type Entrant = keyof typeof ENTRANTS;
type Costs = Readonly<Record<Entrant, Cost>>;
type Results = ReadonlyMap<string, Costs>;

const NAMES = Object.keys(ENTRANTS) as Entrant[];
const PRESENT = NAMES.filter((name) => ENTRANTS[name]);

/** The servers take turns, so that a slow spell of the machine falls on all of them. */
async function measure({ name, events, theirs }: Workload, runs: number): Promise<Costs> {
  const [score, output] = [saveScore(name, events()), scratch('render.wav')];
  const theirScore = theirs ? saveScore(`${name}-theirs`, theirs.events()) : score;
  const renderOn = (server: Server): Promise<Cost> =>
    server === scsynth || server === supernova
      ? render({ ...server, command: [...server.command, ...(theirs?.flags ?? [])] }, theirScore, output)
      : render(server, score, output);
  const timings = new Map(PRESENT.map((entrant): [Entrant, Cost[]] => [entrant, []]));
  let reference: Float32Array | undefined;
  // Fills the cache.
  await render(ENTRANTS.tssynth, score, output);
  for (let run = 0; run < runs; run++) {
    for (const [entrant, costs] of timings) {
      // It is the slowest, and only for comparison.
      if (entrant === 'supernova' && run > 0) continue;
      try {
        costs.push(await renderOn(ENTRANTS[entrant] as Server));
        const samples = await readSamples(output);
        reference ??= samples;
        const difference = differenceInDecibels(samples, reference);
        if (!(difference < MATCH_DECIBELS)) throw new Error(`its sound differs, at ${difference.toFixed(0)} dB`);
      } catch (error) {
        if (entrant === PRESENT[0]) throw error;
        progress(`${name}: ${entrant} has no time: ${(error as Error).message}`);
        if (entrant !== 'supernova') process.exitCode = 1;
        timings.delete(entrant);
      }
    }
  }
  return Object.fromEntries(NAMES.map((entrant) => [entrant, medianCost(timings.get(entrant) ?? [])])) as Costs;
}

const speed = (costs: Costs, entrant: Entrant, kind: 'wall' | 'cpu'): number =>
  costs.scsynth[kind] / costs[entrant][kind];

/** The mean and the chart only take the workloads that all servers render from one score, with the same flags. */
const likeForLike = (results: Results): Results =>
  new Map([...results].filter(([name]) => WORKLOADS.some((workload) => workload.name === name && !workload.theirs)));

function printSpeeds(results: Results): void {
  const others = PRESENT.slice(1);
  const pair = (ratio: (kind: 'wall' | 'cpu') => number): string =>
    Number.isNaN(ratio('wall')) ? '–' : `${figure(ratio('wall'), 2)} (${figure(ratio('cpu'), 2)})`;
  const rows = [...results].map(([name, costs]) => [
    name,
    figure(costs.scsynth.wall, 2, ' s'),
    ...others.map((entrant) => pair((kind) => speed(costs, entrant, kind))),
  ]);
  const means = others.map((entrant) =>
    pair((kind) => geometricMean([...likeForLike(results).values()].map((costs) => speed(costs, entrant, kind)))),
  );
  printTable(['speed: wall (CPU)', ...PRESENT], [...rows, ['geometric mean', '', ...means]]);
}

function printCosts(results: Results, title: string, entrants: Entrant[], cell: (cost: Cost) => string): void {
  const rows = [...results].map(([name, costs]) => [name, ...entrants.map((entrant) => cell(costs[entrant]))]);
  printTable([title, ...entrants], rows);
}

function saveChart(results: Results, file: string): void {
  const series = (['tssynth', '`-T 1`', 'no cache'] as const).map((entrant) => ({
    label: entrant === 'tssynth' ? entrant : `tssynth, ${entrant.replaceAll('`', '')}`,
    values: [...results.values()].map((costs) => speed(costs, entrant, 'wall')),
  }));
  writeFileSync(file, drawChart([...results.keys()], series));
}

/** Without scsynth, the times are given in seconds, and the renders are checked against each other. */
export async function offlineSpeed({ runs, wants, chart }: Settings): Promise<void> {
  if (chart && !scsynth) throw new Error('the chart compares with scsynth, which is not installed');
  const results = new Map<string, Costs>();
  for (const workload of WORKLOADS.filter(({ name }) => wants(name))) {
    progress(`rendering ${workload.name}`);
    results.set(workload.name, await measure(workload, runs));
  }
  if (results.size === 0) return;
  if (scsynth) printSpeeds(results);
  else printCosts(results, 'seconds: wall (CPU)', PRESENT, ({ wall, cpu }) => `${figure(wall, 2)} (${figure(cpu, 2)})`);
  printCosts(results, 'peak memory, MB', PRESENT, ({ megabytes }) => figure(megabytes, 0));
  const [loud, tail] = [results.get('loud'), results.get('tail')];
  if (loud && tail) {
    const ratios = PRESENT.map((entrant) => figure(tail[entrant].cpu / loud[entrant].cpu, 2));
    printTable(['CPU time', ...PRESENT], [['tail / loud', ...ratios]]);
  }
  if (chart) saveChart(likeForLike(results), chart);
}
