// Helper threads must not change a bit of the sound, nor a reply.
import { pathToFileURL } from 'node:url';
import { describe, expect, onTestFinished, test, vi } from 'vitest';
import { DEFAULT_OPTIONS } from '../../../src/core/engine/host.ts';
import { Shared } from '../../../src/core/memory/layout.ts';
import { Board } from '../../../src/core/runtime/parallel/board.ts';
import { Team } from '../../../src/core/runtime/parallel/team.ts';
import { readSynthDefs } from '../../../src/core/synthdef/read.ts';
import { helperStarter } from '../../../src/hosts/node/threads/helpers.ts';
import { compileDef } from '../../support/plugins.ts';
import { Rig } from '../../support/rig.ts';
import { DEFS, def, one, times, write } from './defs.ts';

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

test.each([14, 3, 7, 9])(
  'helpers draw the noise of events that end with done action %i, to the same bits',
  async (action) => {
    const closer = def('closer', (g, { out, source }) => {
      write(g, 'OffsetOut', out, times(g, one(g, 'In', 'ar', source), one(g, 'Line', 'ar', 0.1, 0, 0.05, action)));
      write(g, 'ReplaceOut', source, one(g, 'DC', 'ar', 0));
    });
    const stop = new AbortController();
    onTestFinished(() => stop.abort());
    const startHelper = helperStarter(expect.unreachable, stop.signal, pathToFileURL('dist/helper-thread.cjs'));
    const rigs = [new Rig(), new Rig({ threads: 2, startHelper })];
    const tell = (...message) => {
      for (const rig of rigs) rig.send(message as never);
    };
    tell('/notify', 1);
    for (const bytes of [DEFS.noise, DEFS.effect, closer]) tell('/d_recv', bytes);
    for (const rig of rigs) await rig.finishJobs();

    const { crew } = rigs[1].engine.machine;
    let helpedBlocks = 0;
    // This goes on until the helper has done a good share, however busy the machine is.
    for (let event = 1; event < 300 || helpedBlocks < 50; event++) {
      const [group, bus] = [10 * event, 8 + (event % 4)];
      // Now and then an event has no group, and its done action frees all there is.
      const parent = event % 97 === 0 ? 0 : group;
      tell('/g_new', group, 1, 0);
      tell('/s_new', 'noise', group + 1, 1, parent, 'out', bus, 'freq', 100 + event);
      tell('/s_new', 'effect', group + 2, 1, parent, 'in', bus, 'out', bus);
      tell('/s_new', 'closer', group + 3, 1, parent, 'in', bus, 'out', event % 2);
      if (event > 50) tell('/n_free', group - 500);
      const [alone, helped] = rigs.map((rig) => ({
        sound: rig.run().map((x) => Buffer.from(x.buffer).toString('base64')),
        replies: rig.replies(),
      }));
      expect(helped).toEqual(alone);
      if (crew.ownDraws < crew.board[Board.drawEnd] && crew.drawn > 0) helpedBlocks++;
      crew.drawn = 0;
    }
  },
);
