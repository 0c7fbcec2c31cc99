// A user's copies of two filters, beside the package's own.
import path from 'node:path';
import type { SynthDef } from '../../src/core/synthdef/types.ts';
import { ar, kr, type Signal, synthDef } from '../../src/library/builder/index.ts';
import { scratch } from '../processes.ts';
import { figure, median, printTable, progress, type Settings } from '../report.ts';
import { tssynth } from '../servers.ts';
import { held } from '../workloads/scores.ts';
import { differenceInDecibels } from './difference.ts';
import { readSamples, render, saveScore } from './render.ts';

const FOLDER = path.resolve(import.meta.dirname, '../workloads/ugens');
const MATCH_DECIBELS = -80;
/** So many in a row, that the filters are most of the work. */
const STAGES = 8;

const FILTERS: Record<string, { voices: number; filter: (sound: Signal, sweep: Signal) => Signal }> = {
  OnePole: { voices: 256, filter: (sound, sweep) => ar.OnePole({ in: sound, coef: sweep.madd(0.2, 0.5) }) },
  MoogFF: { voices: 48, filter: (sound, sweep) => ar.MoogFF({ in: sound, freq: sweep.madd(900, 4000), gain: 1 }) },
};

const copying = (name: string, def: SynthDef): SynthDef => ({
  ...def,
  ugens: def.ugens.map((spec) => (spec.name === name ? { ...spec, name: `My${name}` } : spec)),
});

/** Only the copy's render has `-U`, so its time includes the loading. */
export async function ownUGens({ runs }: Settings): Promise<void> {
  const servers = [[], ['-U', FOLDER]].map((flags) => tssynth(scratch('cache'), '-T', '1', ...flags));
  const rows: string[][] = [];
  for (const [name, { voices, filter }] of Object.entries(FILTERS)) {
    progress(`rendering ${name}`);
    const def = synthDef('filtered', { freq: 220, amp: 0.01 }, ({ freq, amp }) => {
      const sweep = kr.SinOsc({ freq: 0.5 });
      const stages = Array.from({ length: STAGES });
      ar.Out({ channels: stages.reduce((sound: Signal) => filter(sound, sweep), ar.LFSaw({ freq })).mul(amp) });
    });
    const scores = [def, copying(name, def)].map((each, side) => saveScore(`own-${side}`, held(each, voices, 10)));
    const time = async (side: number): Promise<number> =>
      (await render(servers[side], scores[side], scratch(`own-${side}.wav`))).wall;
    const pairs: number[][] = [];
    // The first pair fills the cache.
    for (let run = 0; run <= runs; run++) pairs.push([await time(0), await time(1)]);
    pairs.shift();
    const difference = differenceInDecibels(
      await readSamples(scratch('own-1.wav')),
      await readSamples(scratch('own-0.wav')),
    );
    if (!(difference < MATCH_DECIBELS)) throw new Error(`the copy of ${name} differs, at ${difference.toFixed(0)} dB`);
    const seconds = [0, 1].map((side) => figure(median(pairs.map((pair) => pair[side])), 2, ' s'));
    rows.push([`\`${name}\``, ...seconds, figure(median(pairs.map(([own, copy]) => copy / own)), 2)]);
  }
  printTable(['filter', "the package's", "a user's copy", 'copy / original'], rows);
}
