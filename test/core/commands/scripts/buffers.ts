import { expect } from 'vitest';
import { encode, float } from '../../../support/packets.ts';
import { failure, type Script } from '../../../support/protocol/script.ts';
import { writeSound } from '../../../support/sounds.ts';

const query = encode(['/b_query', 0]);
const getAll = (count) => ['/b_getn', 0, 0, count];
const failureOn = (index, command, reason) => ['/fail', 'ssi', command, expect.stringMatching(reason), index];

const stereoFile = (folder) =>
  writeSound(`${folder}/in.wav`, [1, -1, 2, -2, 3, -3, 4, -4], { channels: 2, sampleRate: 8000 });

export const bufferScripts: Script[] = [
  {
    name: 'allocating buffers',
    steps: () => [
      ['/b_query', 0, 1023],
      ['/b_query'],
      ['/b_alloc', 0, 4],
      ['/b_alloc', 0, float(3), 2, query],
      [28, 1, 5, 1, 0],
      [47, 1, 0],
      ['/b_fill', 0, 0, 6, 1],
      ['/b_zero', 0, encode(getAll(6))],
      [34, 5],
      ['/b_close', 0, query],
      [33, 5],
      ['/b_free', 0, query],
      [32, 5],
      { send: ['/b_alloc', 0, 0], ours: [failureOn(0, '/b_alloc', /cannot have 0 frames/)] },
      { send: ['/b_query', 99999], ours: [failure('/b_query', /out of range/)] },
      { send: ['/b_zero', 99999], ours: [failure('/b_zero', /out of range/)] },
    ],
  },
  {
    name: 'setting and getting samples',
    steps: () => [
      ['/b_alloc', 0, 4, 2],
      ['/b_set', 0, 0, 0.5, 7, 2, 3],
      ['/b_get', 0, 7, 0, 3],
      ['/b_get', 0],
      [35, 0, 1, 1.5, 8, 1, 2, 1],
      ['/b_setn', 0, 2, 2, 0.25, 3, 5, 1, 9],
      getAll(8),
      [36, 0, 6, 4, 1, 2],
      ['/b_setn', 0, 0, 3, 7],
      [43, 0, 0, 2, 5, 3],
      ['/b_fill', 0, -2, 4, 0.75, 6, 99, -1, 3],
      [37, 0, 3, 0, 5],
      getAll(8),
      [42, 0, 8],
      ['/b_get', 0, -1],
      ['/b_getn', 0, 7, 2],
      ['/b_getn', 0, 0, 0],
      ['/b_get', 1, 0],
      ['/b_set', 1, 0, 1],
      { send: ['/b_fill', 0, 8, 1, 1], ours: [failure('/b_fill', /out of range/)] },
    ],
  },
  {
    name: 'generating buffers',
    steps: () => [
      ['/b_alloc', 0, 8],
      ['/b_alloc', 1, 8, 2],
      ['/b_gen', 0, 'sine1', 7, 1, 0.5],
      getAll(8),
      [38, 0, 'cheby', float(1), 1, 0.25],
      getAll(8),
      ['/b_gen', 0, 'copy', 1, 0, 5, -1],
      ['/b_gen', 0, 'normalize', 3],
      getAll(8),
      ['/b_gen', 0, 'absent'],
      ['/b_gen', 0, 1],
      { send: ['/b_gen', 1, 'sine1', 1, 1], ours: [failureOn(1, '/b_gen', /one channel/)] },
      { send: ['/b_gen', 2, 'normalize'], ours: [failureOn(2, '/b_gen', /not allocated/)] },
    ],
  },
  {
    name: 'reading sound files',
    async steps(folder) {
      const file = await stereoFile(folder);
      const absent = `${folder}/absent.wav`;
      const reason = /absent.wav' could not be opened: no such file/;
      return [
        ['/b_allocRead', 0, file],
        getAll(8),
        [29, 0, file, 1, 2, query],
        getAll(4),
        ['/b_allocRead', 0, file, -3, 99, query],
        ['/b_allocReadChannel', 0, file, 2, 0, 1, -1, 0, query],
        getAll(6),
        [54, 0, file, 0, 1, query],
        ['/b_allocReadChannel', 0, file, 0, 0, 2],
        ['/b_alloc', 0, 3, 2],
        ['/b_read', 0, file, 3, -1, 1, 0, query],
        getAll(6),
        [30, 0, file],
        getAll(6),
        ['/b_readChannel', 0, file, 3, 1, 0, 1, 1, 0, encode(getAll(6))],
        [55, 0, file, 0, 1, 2, 0, encode(getAll(6))],
        ['/b_readChannel', 0, file, 0, -1, 0, 0, 0, 2],
        ['/b_alloc', 1, 3],
        ['/b_read', 1, file],
        ...['allocRead', 'allocReadChannel', 'read', 'readChannel'].flatMap((name) => [
          { send: [`/b_${name}`, 0, absent, 0, 0, 0, 0], reason },
          [`/b_${name}`, 0, 1],
        ]),
        ['/b_query', 0, 1],
        { send: ['/b_allocRead', 2, file, 4], ours: [failureOn(2, '/b_allocRead', /has 4 frames/)] },
        { send: ['/b_read', 3, file], ours: [failureOn(3, '/b_read', /not allocated/)] },
      ];
    },
  },
  {
    name: 'writing sound files',
    async steps(folder) {
      const out = `${folder}/out`;
      const readBack = (count) => [['/b_allocRead', 0, out, 0, 0, query], getAll(count)];
      return [
        ['/b_allocRead', 1, await stereoFile(folder)],
        ['/b_write', 1, out],
        ...readBack(8),
        [31, 1, out, 'NeXT', 'FLOAT', 2, 1, 0, query],
        ...readBack(4),
        ['/b_write', 1, out, 'wav', 'double', -1, 3, 1],
        ['/b_close', 1],
        ...readBack(2),
        ['/b_write', 1, 0],
        { send: ['/b_write', 1, `${folder}/absent/out`], reason: /could not be opened: no such file/ },
        { send: ['/b_write', 1, out, 'flac', 'float'], reason: /no sample format 'float'/ },
        { send: ['/b_write', 2, out], reason: /not allocated/ },
        { send: ['/b_write', 1, out, 'tape'], ours: [failureOn(1, '/b_write', /unknown header format/)] },
      ];
    },
  },
];
