import { mkdirSync, writeFileSync } from 'node:fs';
import path from 'node:path';
import { bundle, encode } from '../../../support/packets.ts';
import { failure, type Script } from '../../../support/protocol/script.ts';
import { defFile } from '../../../support/rig.ts';
import { knobs, several, withVariants } from '../defs.ts';

/** Writes files that each hold a def named after the file. */
function writeDefs(folder: string, ...files: string[]) {
  for (const file of files) {
    mkdirSync(path.dirname(path.join(folder, file)), { recursive: true });
    writeFileSync(path.join(folder, file), knobs(path.parse(file).name));
  }
}

const COUNT = ['/status'];

export const defScripts: Script[] = [
  {
    name: 'receiving and freeing defs',
    steps: () => [
      ['/notify', 1],
      ['/d_recv', knobs()],
      [5, knobs('zero'), 0],
      ['/d_recv', knobs('go'), encode(['/s_new', 'go', 1])],
      ['/d_recv', knobs('a'), encode(['/d_recv', knobs('b'), encode(['/s_new', 'b', 2])])],
      ['/d_recv', knobs('c'), encode(['/n_free', 99])],
      ['/d_recv', knobs('é ü')],
      ['/s_new', 'é ü', 3],
      ['/d_recv', several(['x', 1], ['y', 2], ['x', 3])],
      ['/s_new', 'x', 4],
      ['/g_queryTree', 0, 1],
      COUNT,
      ['/d_recv', knobs()],
      ['/d_recv', knobs('go')],
      ['/n_free', 1],
      ['/d_free', 'a', 'missing', 'b'],
      [53, 'y'],
      ['/d_free'],
      COUNT,
      ['/s_new', 'b', 5],
      ['/s_get', 2, 'freq'],
      ['/n_free', 2],
      { send: ['/d_free', 5], reason: /wrong argument type/ },
      { send: ['/d_recv', 5], reason: /wrong argument type/ },
      { send: ['/d_recv'], reason: /wrong argument type/ },
      bundle(null, ['/d_recv', knobs('late')], ['/s_new', 'late', 6], ['/sync', 1]),
      ['/g_freeAll', 0],
      ['/d_freeAll'],
      COUNT,
      ['/d_recv', knobs()],
      [8],
      ['/s_new', 'knobs', 7],
    ],
  },
  {
    name: 'variants',
    steps: () => [
      ['/notify', 1],
      ['/d_recv', withVariants('v')],
      COUNT,
      ['/s_new', 'v', 1],
      ['/s_new', 'v.low', 2],
      ['/s_new', 'v.high', 3, 0, 0, 'amp', 1],
      ['/s_new', 'v.none', 4],
      ['/g_queryTree', 0, 1],
      ['/g_freeAll', 0],
      ['/d_recv', knobs('v')],
      COUNT,
      ['/s_new', 'v.low', 2],
      ['/d_recv', withVariants('v')],
      ['/d_free', 'v'],
      COUNT,
    ],
  },
  {
    name: 'refused defs',
    limits: { maxDefs: 4 },
    steps: () => [
      {
        send: ['/d_recv', defFile('odd', (graph) => graph.add('NoSuchUGen', 'ar'))],
        ours: [failure('/d_recv', /odd.*NoSuchUGen/)],
      },
      { send: ['/d_recv', new Uint8Array(16), encode(['/c_get', 0])], ours: [failure('/d_recv', /SCgf/)] },
      COUNT,
      ['/d_recv', several(['a', 1], ['b', 1], ['c', 1], ['d', 1])],
      ['/d_recv', knobs('a')],
      { send: ['/d_recv', knobs('e')], ours: [failure('/d_recv', /too many synthdefs.*-d/)] },
      COUNT,
    ],
  },
  {
    name: 'loading defs from files',
    steps: (folder) => {
      writeDefs(
        folder,
        'a1.scsyndef',
        'a2.scsyndef',
        'b1.scsyndef',
        'a3.txt',
        '.a4.scsyndef',
        'in/c.scsyndef',
        'in/deep/d.scsyndef',
      );
      writeDefs(folder, 'in/ignore/e.scsyndef', 'in/Help/f.scsyndef', 'in/g.txt', 'none/h.txt');
      const load = (...message: unknown[]) => [message, COUNT, ['/d_freeAll']];
      return [
        ...load('/d_load', `${folder}/a1.scsyndef`),
        ...load(6, `${folder}/a*`),
        ...load('/d_load', `${folder}/?1.scsyndef`),
        ...load('/d_load', `${folder}/[b-z]*`),
        ...load('/d_load', `${folder}/[!b]2*`),
        ...load('/d_load', `${folder}/*/*.scsyndef`),
        ...load('/d_load', `${folder}/*`),
        ...load('/d_load', `${folder}/b1.scsyndef`, encode(['/c_get', 0])),
        ...load('/d_loadDir', `${folder}/in`),
        ...load(7, `${folder}/in/deep/`, encode(['/c_get', 0])),
        ...load('/d_loadDir', folder, 0),
        { send: ['/d_load', `${folder}/absent.scsyndef`, encode(['/c_get', 0])], reason: /absent\.scsyndef/ },
        { send: ['/d_load', `${folder}/z*`], reason: /z\*/ },
        { send: ['/d_loadDir', `${folder}/absent`], reason: /absent/ },
        { send: ['/d_loadDir', `${folder}/none`], reason: /none/ },
        ['/d_load'],
        ['/d_loadDir', 3],
        { send: ['/d_load', `${folder}/a3.txt`], ours: [['/done', 's', '/d_load']] },
      ];
    },
  },
  {
    name: 'a restricted path',
    restricted: true,
    steps: (folder) => {
      writeDefs(folder, 'a.scsyndef', 'b.scsyndef', 'in/c.scsyndef', 'in/d.scsyndef');
      return [['/d_load', 'a.scsyndef'], ['/d_load', '/b.*'], COUNT, ['/d_loadDir', 'in'], COUNT];
    },
  },
];
