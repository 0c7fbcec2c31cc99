// Times the worklets of tssynth and of SuperSonic, which is scsynth compiled to WebAssembly, on Sonic Pi's synths.
import { setTimeout as sleep } from 'node:timers/promises';
import type { JSHandle } from 'playwright-core';
import type { Message } from '../../src/core/pieces/messages.ts';
import { readSynthDefs } from '../../src/core/synthdef/read.ts';
import { figure, geometricMean, median, printTable, progress, type Settings } from '../report.ts';
import { times } from '../workloads/scores.ts';
import { type Entrant, startEntrants } from './entrants.ts';
import { sonicPiDefs, URLS, withPage } from './site.ts';

const VOICES = 32;
/** Four seconds of sound. */
const QUANTA = 1500;
/** SuperSonic's only block size, and our default. */
const BLOCK_SIZES = [128, 64];
/** For V8 to optimise the code, and for tssynth's workers to compile its better forms. */
const SETTLING_MS = 400;
/** The voices' phases and noise differ, so only their level is compared. */
const MOST_DECIBELS_APART = 3;

type Entrants = JSHandle<Entrant[]>;

function call<Name extends keyof Entrant>(
  entrants: Entrants,
  index: number,
  method: Name,
  ...args: Parameters<Entrant[Name]>
): ReturnType<Entrant[Name]> {
  const order = { index, method: method as keyof Entrant, args: args as unknown[] };
  return entrants.evaluate(
    (all, { index, method, args }) => Reflect.apply(all[index][method], undefined, args),
    order,
  ) as never;
}

/** The median milliseconds of each entrant. They take turns, and one that waits is paused. */
async function measure(entrants: Entrants, file: Uint8Array, runs: number): Promise<number[]> {
  const [{ name }] = readSynthDefs(file);
  const indices = times(1 + BLOCK_SIZES.length, (index) => index);
  const voices = times(
    VOICES,
    (n): Message => ['/s_new', name, 1000 + n, 0, 100, 'note', 40 + n, 'sustain', 1000, 'amp', 0.02],
  );
  const send = (index: number, ...messages: Message[]): Promise<void> => call(entrants, index, 'send', messages);
  const timeOf = async (index: number, quanta: number): ReturnType<Entrant['time']> => {
    await send(index, ['/n_run', 100, 1]);
    const timing = await call(entrants, index, 'time', quanta);
    await send(index, ['/n_run', 100, 0]);
    return timing;
  };
  try {
    for (const index of indices) await send(index, ['/d_recv', file], ['/g_new', 100, 0, 0], ['/n_run', 100, 0]);
    // A synth keeps the form that it starts with, and a def that waits a moment is fused.
    await sleep(2 * SETTLING_MS);
    for (const index of indices) await send(index, ...voices).then(() => timeOf(index, QUANTA / 4));
    await sleep(SETTLING_MS);
    for (const index of indices) await timeOf(index, QUANTA / 4);
    const timings = indices.map((): Awaited<ReturnType<Entrant['time']>>[] => []);
    for (let run = 0; run < runs; run++) for (const index of indices) timings[index].push(await timeOf(index, QUANTA));

    const counts = await Promise.all(indices.map((index) => call(entrants, index, 'synths')));
    if (counts.some((count) => count !== VOICES)) throw new Error(`the servers have ${counts.join(', ')} voices left`);
    const levels = timings.map((each) => 10 * Math.log10(each.reduce((sum, { power }) => sum + power, 0) / runs));
    if (!levels.every((level) => level > -100 && Math.abs(level - levels[0]) < MOST_DECIBELS_APART)) {
      throw new Error(`the servers' levels are ${levels.map((level) => level.toFixed(0)).join(', ')} dB`);
    }
    return timings.map((each) => median(each.map(({ milliseconds }) => milliseconds)));
  } finally {
    for (const index of indices) await send(index, ['/n_free', 100]);
  }
}

export async function browserSpeed({ runs }: Settings): Promise<void> {
  const synths = sonicPiDefs().filter((file) => {
    const controls = readSynthDefs(file)[0].parameterNames.map(({ name }) => name);
    return controls.includes('note') && controls.includes('sustain');
  });
  await withPage(async (page, weigh) => {
    const entrants = await page.evaluateHandle(startEntrants, [URLS, BLOCK_SIZES] as const);
    const results = new Map<string, number[]>();
    for (const file of synths) {
      const name = readSynthDefs(file)[0].name.replace('sonic-pi-', '');
      await measure(entrants, file, runs).then(
        (milliseconds) => results.set(name, milliseconds),
        (error) => progress(`${name} is left out: ${error.message}`),
      );
      if (file !== synths[0]) continue;
      const sizes = [URLS.packages, '/dist'].map((folder) => figure(weigh(folder) / 1000, 0, ' kB'));
      printTable(['gzipped', 'SuperSonic', 'tssynth'], [['fetched to play one def', ...sizes]]);
    }
    const speedsOf = ([theirs, ...ours]: number[]): number[] => ours.map((each) => theirs / each);
    const means = BLOCK_SIZES.map((_, column) =>
      geometricMean([...results.values()].map((row) => speedsOf(row)[column])),
    );
    printTable(
      [`${VOICES} voices of`, 'SuperSonic', ...BLOCK_SIZES.map((size) => `tssynth, blocks of ${size}`)],
      [
        ...Array.from(results, ([name, row]) => [
          name,
          figure(row[0], 0, ' ms'),
          ...speedsOf(row).map((speed) => figure(speed, 2)),
        ]),
        [`geometric mean of ${results.size}`, '', ...means.map((mean) => figure(mean, 2))],
      ],
    );
  });
}
