// How time and memory grow with the work.
import type { ScoreEvent } from '../../src/core/pieces/score.ts';
import { scratch } from '../processes.ts';
import { figure, printTable, progress, type Settings } from '../report.ts';
import { tssynth } from '../servers.ts';
import { subtractive } from '../workloads/defs.ts';
import { held, notes } from '../workloads/scores.ts';
import { type Cost, medianCost, render, saveScore } from './render.ts';

interface Growth {
  readonly name: string;
  readonly factor: number;
  readonly events: (scale: number) => ScoreEvent[];
}

/** The smaller renders are long enough that starting the process does not hide the growth. */
const GROWTHS: readonly Growth[] = [
  { name: '200 to 2,000 voices', factor: 10, events: (scale) => held(subtractive, 200 * scale, 15) },
  { name: '30,000 to 300,000 notes', factor: 10, events: (scale) => notes(30_000 * scale, 30) },
  { name: '30 to 300 seconds', factor: 10, events: (scale) => held(subtractive, 100, 30 * scale) },
  { name: 'a minute to an hour', factor: 60, events: (scale) => notes(1200 * scale, 60 * scale) },
];

async function costOf(events: readonly ScoreEvent[], runs: number): Promise<Cost> {
  const score = saveScore('scaling', events);
  const costs: Cost[] = [];
  while (costs.length < runs) costs.push(await render(tssynth(scratch('cache')), score, scratch('long.wav'), 'int16'));
  return medianCost(costs);
}

export async function scaling({ runs }: Settings): Promise<void> {
  const rows: string[][] = [];
  for (const { name, factor, events } of GROWTHS) {
    progress(`rendering ${name}`);
    const [small, large] = [await costOf(events(1), runs), await costOf(events(factor), runs)];
    rows.push([
      name,
      `${figure(small.wall, 2)} to ${figure(large.wall, 2)}`,
      figure(large.wall / small.wall, 1, '×'),
      figure(large.cpu / small.cpu, 1, '×'),
      `${figure(small.megabytes, 0)} to ${figure(large.megabytes, 0)}`,
    ]);
  }
  printTable(['from, to', 'seconds', 'wall', 'CPU', 'peak memory, MB'], rows);
}
