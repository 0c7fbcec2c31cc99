import { writeSynthDefs } from '../../src/core/synthdef/write.ts';
import { BUNDLED_DEFS } from '../../synthdefs/source/index.ts';
import type { ScoreEvent } from '../support/packets.ts';
import { defFile } from '../support/rig.ts';

export const NOTE = 1000;
export const INSTRUMENTS = BUNDLED_DEFS.map(({ name }) => name).filter((name) => name !== 'reverb');

export const bundled = (name: string) => writeSynthDefs(BUNDLED_DEFS.filter((def) => def.name === name));

/** A score of one note, with the same noise each time. Its gate closes halfway. */
export function oneNote(name: string, controls: Record<string, number>, seconds: number): ScoreEvent[] {
  const seed = defFile('seed', (graph) => graph.add('RandSeed', 'ir', [1, 7]));
  return [
    [0, ['/d_recv', seed], ['/d_recv', bundled(name)], ['/s_new', 'seed', 1]],
    [0.01, ['/s_new', name, NOTE, 0, 0, ...Object.entries(controls).flat()]],
    [seconds / 2, ['/n_set', 0, 'gate', 0]],
    [seconds, ['/n_free', 1]],
  ];
}
