import { bundle, float } from '../../../support/packets.ts';
import type { Script } from '../../../support/protocol/script.ts';
import { knobs, several } from '../defs.ts';

const START = [
  ['/d_recv', knobs()],
  ['/d_recv', several(['plain', 1])],
  bundle(null, ['/g_new', 1, 0, 0, 2, 0, 1], ['/s_new', 'knobs', 10, 0, 1], ['/s_new', 'plain', 20, 0, 2]),
];
const SHOW = ['/g_queryTree', 0, 1];
const each = (...messages: unknown[][]) => messages.map((message) => bundle(null, message, SHOW));

export const controlScripts: Script[] = [
  {
    name: 'setting controls',
    steps: () => [
      ...START,
      ...each(
        ['/n_set', 10, 'freq', 220, 1, 0.5, float(2), 7],
        [15, 1, 'freq', 330.5],
        ['/n_set', 10, 'nothing', 1, 99, 1, -1, 1, 'amp', 2],
        ['/n_set', 10, 'list', [4, 5.5, 6, 7]],
        ['/n_set', 10, 3, [8, [9, 10]], 'amp', 3],
        ['/n_set', 10, 'freq', [1, 2]],
        ['/n_set', 10, 'freq', 'c3', 'signal', 'a4', 'list', ['c1', 2, 'a5']],
        ['/n_set', 10, 'freq', 'other', 'amp', 'c'],
        ['/n_set', 10, 'freq', 1, 'amp'],
        ['/n_set', 10, 'freq', 'c99999', 'amp', 'c-1'],
        ['/n_set', 10],
        ['/n_set', 99, 'freq', 1],
        ['/n_setn', 10, 'list', 3, 1, 2, 3.5, 0, 2, 100, 0.25],
        [16, 1, 0, 3, 5, 'c2', 'a1'],
        ['/n_setn', 10, 'amp', 2, 1, 2],
        ['/n_setn', 10, 2, 9, 1, 2],
        ['/n_setn', 10, 'list', 0],
        ['/n_setn', 99, 0, 1, 1],
        ['/s_new', 'knobs', 11, 1, 0, 'freq', 'c7', 'list', [7, 'a1'], 1, 0.75, 'nothing', 1, 'bus'],
        ['/s_newargs', 'knobs', 12, 1, 0, 'list', 2, 8, 'c1', 0, 2, 50, 0.5],
        [59, 'plain', 13, 1, 0],
      ),
      // scsynth 3.13 reads a second value for each range, and so fills with 0.
      ['/n_fill', 99, 0, 1, 1],
      ['/n_fill', 10, 'list', 2, 0.5],
      [17, 1, 0, 1, 9],
      { send: ['/s_getn', 10, 0, 1, 'list', 2], ours: [['/n_setn', 'iiifsiff', 10, 0, 1, 9, 'list', 2, 0.5, 0.5]] },
    ],
  },
  {
    name: 'mapping controls',
    steps: () => [
      ...START,
      ...each(
        ['/n_map', 10, 'freq', 3, 1, 4],
        [14, 1, 'freq', 5],
        ['/n_map', 10, 'freq', -1, 'amp', 16384, 'nothing', 1, 'amp'],
        ['/n_map', 10, 1, -5],
        ['/n_mapn', 10, 'list', 10, 5, 0, 20, 2],
        [48, 1, 0, -1, 3],
        ['/n_mapn', 10, 2, 16382, 3],
        ['/n_mapn', 10, 2, -2, 3],
        ['/n_mapn', 10, 0, 1],
        ['/n_mapa', 10, 'signal', 3, 0, 4],
        [60, 1, 0, -1],
        ['/n_mapa', 10, 'signal', 1024],
        ['/n_mapan', 10, 'list', 8, 2, 5, 0, 1],
        [61, 10, 2, -1, 4],
        ['/n_set', 10, 'signal', 1],
        ['/n_map', 99, 0, 0],
        ['/n_mapn', 99, 0, 0, 1],
        ['/n_mapa', 99, 0, 0],
        ['/n_mapan', 99, 0, 0, 1],
      ),
    ],
  },
  {
    name: 'mapped controls follow their bus',
    steps: () => [
      ...START,
      ['/c_get', 100],
      ['/c_set', 3, 55],
      ['/n_map', 10, 'freq', 3],
      ['/c_get', 100],
      ['/s_get', 10, 'freq'],
      ['/c_set', 3, 66],
      ['/c_get', 100],
      ['/n_map', 10, 'freq', -1],
      ['/c_get', 100],
      ['/n_run', 1, 0],
      ['/n_set', 10, 'freq', 77],
      ['/c_get', 100],
      ['/n_run', 1, 1],
      ['/c_get', 100],
    ],
  },
  {
    name: 'getting controls',
    steps: () => [
      ...START,
      ['/s_get', 10, 'freq', 1, 'list', float(3)],
      [44, 10, 'nothing', 99, -1],
      ['/s_get', 10],
      ['/s_get', 1, 'freq'],
      ['/s_get', 99, 0],
      ['/s_getn', 10, 0, 7],
      [45, 10, 'list', 4, 'amp', 1],
      ['/s_getn', 10, 6, 3, 'nothing', 2],
      ['/s_getn', 10, 0, 0],
      ['/s_getn', 10],
      ['/s_getn', 1, 0, 1],
      ['/s_getn', 99, 0, 1],
    ],
  },
];
