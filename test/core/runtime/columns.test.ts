// Gangs of synths that read buses, draw or stand in groups of their own must not change a bit of the sound.
import { afterEach, expect, test, vi } from 'vitest';
import { Forms } from '../../../src/core/engine/forms.ts';
import { Trials } from '../../../src/core/runtime/parallel/trials.ts';
import { testHelpers } from '../../support/helpers.ts';
import { defFile, Rig, renderInMemory } from '../../support/rig.ts';
import { one, times, write } from './defs.ts';

const filtered = (g, x) => one(g, 'RLPF', 'ar', x, g.control('freq', 500), 0.3);
const heard = (g, bus, name = 'In') => one(g, name, 'ar', bus);
const polled = (g, x) => g.add('Poll', 'kr', [one(g, 'Impulse', 'kr', 20, 0), x, -1, 1, 120]);

const BODIES = {
  tone: (g, bus) => write(g, 'OffsetOut', bus, filtered(g, one(g, 'Saw', 'ar', 220))),
  hiss: (g, bus) => write(g, 'Out', bus, filtered(g, one(g, 'PinkNoise', 'ar'))),
  insert: (g, bus) => write(g, 'ReplaceOut', bus, filtered(g, heard(g, bus))),
  crackling: (g, bus) => write(g, 'ReplaceOut', bus, filtered(g, times(g, heard(g, bus), one(g, 'WhiteNoise', 'ar')))),
  fader: (g, bus) => write(g, 'XOut', bus, 0.3, filtered(g, heard(g, bus))),
  send: (g, bus) => write(g, 'Out', g.control('out', 1), filtered(g, heard(g, bus))),
  echo: (g, bus) => write(g, 'Out', bus, times(g, filtered(g, heard(g, g.control('out', 1), 'InFeedback')), 0.1)),
  neighbour: (g, bus) => write(g, 'Out', bus, filtered(g, heard(g, g.add('MulAdd', 'kr', [bus, 1, 1])[0]))),
  wanderer: (g, bus) => write(g, 'Out', bus, filtered(g, heard(g, one(g, 'Line', 'kr', 8, 16, 0.05, 0)))),
  teller: (g, bus) => polled(g, filtered(g, heard(g, bus))),
  closer(g, bus) {
    write(
      g,
      'OffsetOut',
      g.control('out', 0),
      times(g, filtered(g, heard(g, bus)), one(g, 'Line', 'kr', 0.1, 0, 0.1, 14)),
    );
    write(g, 'ReplaceOut', bus, one(g, 'DC', 'ar', 0));
  },
};
const DEFS = Object.entries(BODIES).map(([name, body]) => [
  '/d_recv',
  defFile(name, (g) => body(g, g.control('bus', 8))),
]);

const groupOf = (id, names, ...controls) => [
  ['/g_new', id, 1, 0],
  ...names.map((name, column) => ['/s_new', name, id + 1 + column, 1, id, ...controls]),
];

async function rigWith(names, controlsOf) {
  const rig = new Rig();
  for (const message of DEFS) await rig.ask(message as never);
  for (let event = 0; event < 12; event++) {
    for (const message of groupOf(10 + 10 * event, names, ...controlsOf(event))) rig.send(message as never);
  }
  await rig.finishJobs();
  rig.run(2);
  const { machine, tree } = rig.engine;
  return { rig, columns: () => machine.linkSteps().exports.columnsAt(0, machine.scratch, tree.get(10).address) };
}

const apart = (event) => ['bus', 8 + event];

test.each([
  { why: 'use different buses', names: 'hiss insert closer', controlsOf: apart, columns: 3 },
  { why: 'add to different buses in two columns', names: 'tone send closer', controlsOf: apart, columns: 3 },
  { why: 'share a bus', names: 'tone insert closer', controlsOf: (event) => ['bus', 8 + (event % 3)], columns: 0 },
  {
    why: 'add to one bus in two columns',
    names: 'tone send closer',
    controlsOf: (event) => [...apart(event), 'out', 0],
    columns: 0,
  },
  { why: 'draw in two columns', names: 'hiss crackling closer', controlsOf: apart, columns: 0 },
  { why: 'report in two columns', names: 'tone teller teller', controlsOf: apart, columns: 0 },
  { why: "read each other's bus", names: 'tone neighbour closer', controlsOf: apart, columns: 0 },
  { why: 'may read any bus', names: 'tone wanderer closer', controlsOf: apart, columns: 0 },
])('groups that $why have $columns columns', async ({ names, controlsOf, columns }) => {
  expect((await rigWith(names.split(' '), controlsOf)).columns()).toBe(columns);
});

test('a changed control parts them for a block, and a mapping to an audio bus for good', async () => {
  const { rig, columns } = await rigWith(['tone', 'insert', 'closer'], apart);
  const around = (message) => {
    rig.send(message);
    return [columns(), rig.run(1) && columns()];
  };
  expect(around(['/n_set', 22, 'freq', 300])).toEqual([0, 3]);
  expect(around(['/n_mapa', 22, 'freq', 50])).toEqual([0, 0]);
});

/** Runs of events of one kind, on few or many buses, and a row of effects after them. */
function scoreFor(seed: number) {
  let state = seed;
  const below = (count) => {
    state = (state * 48271) % 2147483647;
    return state % count;
  };
  const pick = (items) => items[below(items.length)];
  const effects = Object.keys(BODIES).slice(2, -1);
  const events = [[0, ...DEFS]];
  let id = 100;
  for (let run = 0, time = 0.01; run < 40; run++) {
    const names = [
      pick(['tone', 'hiss']),
      pick(['insert', pick(effects)]),
      ...(below(3) ? [] : [pick(effects)]),
      'closer',
    ];
    const buses = pick([1, 3, 8, 8, 30]);
    for (let event = 0; event < 14; event++, id += 10, time += 0.002) {
      events.push([time, ...groupOf(id, names, 'bus', 8 + (event % buses), 'freq', 100 + below(3000))]);
    }
    const changes = [
      ['/n_set', id - 48, 'bus', pick([-1, 9, 2000])],
      ['/n_run', id - 29, 0],
      ['/n_mapa', id - 68, 'freq', 9],
    ];
    const effect = pick(effects);
    const row = Array.from({ length: 12 }, (_, n) => ['/s_new', effect, -1, 1, 50 + run, 'bus', 8 + (n % buses)]);
    events.push([time, pick(changes), ['/g_new', 50 + run, 1, 0], ...row], [time + 0.03, ['/n_free', 50 + run]]);
  }
  return events.sort((a, b) => a[0] - b[0]);
}

afterEach(() => vi.restoreAllMocks());

test.each([
  { threads: 1, blockSize: 64, seed: 1 },
  { threads: 1, blockSize: 16, seed: 2 },
  { threads: 2, blockSize: 64, seed: 3 },
  { threads: 3, blockSize: 128, seed: 4 },
])('$threads threads in blocks of $blockSize give what the plain walk gives', async ({ threads, ...options }) => {
  vi.spyOn(Forms.prototype, 'noteSynth').mockReturnValue();
  const plain = await renderInMemory(scoreFor(options.seed), options);
  vi.restoreAllMocks();

  vi.spyOn(Trials.prototype, 'prefersAlone').mockReturnValue(false);
  const startHelper = testHelpers();
  const ganged = await renderInMemory(scoreFor(options.seed), { ...options, threads, startHelper });

  expect(plain.channels[0].some((sample) => sample !== 0)).toBe(true);
  expect(ganged.log).toEqual(plain.log);
  const isSame = (samples, channel) => Buffer.from(samples.buffer).equals(Buffer.from(plain.channels[channel].buffer));
  expect(ganged.channels.map(isSame)).toEqual([true, true]);
});
