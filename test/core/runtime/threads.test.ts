// Helper threads must not change a bit of the sound, nor a reply.
import { pathToFileURL } from 'node:url';
import { describe, expect, test, vi } from 'vitest';
import { DEFAULT_OPTIONS } from '../../../src/core/engine/host.ts';
import { Shared } from '../../../src/core/memory/layout.ts';
import { Team } from '../../../src/core/runtime/parallel/team.ts';
import { readSynthDefs } from '../../../src/core/synthdef/read.ts';
import { helperStarter } from '../../../src/hosts/node/threads/helpers.ts';
import { compileDef } from '../../support/plugins.ts';
import { Rig } from '../../support/rig.ts';
import { DEFS } from './defs.ts';

describe('footprints', () => {
  const footprintOf = (name) => compileDef(readSynthDefs(DEFS[name])[0], DEFAULT_OPTIONS).footprint;

  test('a synth may run ahead unless it writes more than audio buses', () => {
    const movable = Object.keys(DEFS).filter((name) => footprintOf(name).canRunAhead);
    expect(movable).toEqual(['note', 'pauser', 'effect', 'echo', 'replacer', 'player', 'wanderer', 'spectral']);
  });

  test('they tell what is read, and whether nodes are steered', () => {
    expect(['note', 'effect', 'player'].map((name) => footprintOf(name).reads)).toEqual([
      0,
      Shared.audioBuses,
      Shared.buffers,
    ]);
    expect(['note', 'killer'].map((name) => footprintOf(name).steersNodes)).toEqual([false, true]);
  });
});

test.each([2, 4])('%i threads give what one gives', async (threads) => {
  const stop = new AbortController();
  const startHelper = helperStarter(expect.unreachable, stop.signal, pathToFileURL('dist/helper-thread.cjs'));
  const putOff = vi.spyOn(Team.prototype, 'replayCalls').mock.calls;
  const rigs = [new Rig({ outputs: 12 }), new Rig({ outputs: 12, threads, startHelper })];
  const tell = (...message) => {
    for (const rig of rigs) rig.send(message as never);
  };
  tell('/notify', 1);
  tell('/b_alloc', 0, 100);
  for (const bytes of Object.values(DEFS)) tell('/d_recv', bytes);
  for (const rig of rigs) await rig.finishJobs();

  let seed = threads;
  const below = (count) => {
    seed = (seed * 48271) % 2147483647;
    return seed % count;
  };
  const names = Object.keys(DEFS).filter((name) => name !== 'killer');
  // Only a helper puts calls off, so this goes on until helpers have done a good share, however busy the machine is.
  for (let round = 0; round < 12 || putOff.length < 100; round++) {
    tell('/g_freeAll', 0);
    tell('/p_new', 1, 0, 0, 2, 1, 0);
    for (let id = 10; id < 130; id++) {
      const name = id === 60 && round % 4 === 3 ? 'killer' : below(2) ? 'note' : names[below(names.length)];
      tell(
        '/s_new',
        name,
        id,
        1,
        below(3),
        'out',
        [0, 8, 9, 10][below(4)],
        'in',
        8 + below(4),
        'freq',
        90 + below(900),
      );
    }
    for (let step = 0; step < 6; step++) {
      const [alone, helped] = rigs.map((rig) => ({
        sound: rig.run(5).map((x) => Buffer.from(x.buffer).toString('base64')),
        replies: rig.replies(),
      }));
      expect(helped).toEqual(alone);
      tell('/n_set', 10 + below(120), 'in', 8 + below(4), 'out', 8 + below(4));
      tell(below(2) ? '/n_map' : '/n_mapa', 10 + below(120), 'freq', 8 * below(2));
      if (step === 4) tell('/n_run', 1 + below(2), 0);
    }
  }
  stop.abort();
});
