// Measures how many of the examples in SuperCollider's class help sound as they do in the installed scsynth.
import path from 'node:path';
import { program } from 'commander';
import { renderWithOurs } from '../test/support/sweep/ours.ts';
import type { Renderer } from '../test/support/sweep/render.ts';
import { installedRelease, renderWithScsynth } from '../test/support/sweep/scsynth.ts';
import { type Grade, gradeGraphs, LIMIT_DB } from './parity/grade.ts';
import { harvest } from './parity/harvest.ts';

/** As many as fit in one run of scsynth. */
const GRAPHS_AT_ONCE = 20;

function summarise(grades: readonly Grade[]): string {
  const withStatus = (...statuses: Grade['status'][]): Grade[] =>
    grades.filter(({ status }) => statuses.includes(status));
  const count = (...statuses: Grade['status'][]): number => withStatus(...statuses).length;
  const compared = withStatus('exact', 'close', 'failed');
  if (compared.length === 0) throw new Error('no example could be compared');
  const ugens = new Set(compared.flatMap(({ graph }) => graph.def.ugens.map(({ name }) => name)));
  const matches = count('exact', 'close');
  const percent = (Math.floor((1000 * matches) / compared.length) / 10).toFixed(1);
  return [
    `Left out: ${count('silent')} silent in both, ${count('refused')} that fail in scsynth, ${count('unrepeatable')} that it does not repeat.`,
    `${matches} of ${compared.length} match at ${LIMIT_DB} dB (${percent}%), ${count('exact')} bit-exact. They use ${ugens.size} UGens.`,
  ].join('\n');
}

async function measure({ helpSource, only }: { helpSource: string; only?: RegExp }): Promise<void> {
  const { graphs, examples, folder } = harvest(helpSource);
  console.log(
    `${examples} examples give ${graphs.length} distinct graphs. Their sources: ${path.relative('.', folder)}`,
  );
  const chosen = graphs.filter(({ name }) => only?.test(name) ?? true);
  const compat = installedRelease();
  const ours: Renderer = (batch) => renderWithOurs({ ...batch, settings: { ...batch.settings, compat } });
  const grades: Grade[] = [];
  while (grades.length < chosen.length) {
    const next = chosen.slice(grades.length, grades.length + GRAPHS_AT_ONCE);
    for (const grade of await gradeGraphs(next, renderWithScsynth, ours)) {
      grades.push(grade);
      if (grade.status === 'failed') console.log(`FAIL ${grade.graph.name}: ${grade.detail}`);
    }
    if (process.stderr.isTTY) process.stderr.write(`${grades.length} of ${chosen.length}\r`);
  }
  console.log(summarise(grades));
}

await program
  .name('npm run parity --')
  .option('--help-source <folder>', "SuperCollider's help", '/usr/share/SuperCollider/HelpSource')
  .option('--only <regex>', 'only examples whose name, PAGE-LINE, matches', (text) => new RegExp(text))
  .action(measure)
  .parseAsync()
  .catch((error) => program.error(`error: ${error.message}`));
