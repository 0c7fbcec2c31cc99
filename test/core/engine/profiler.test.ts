import { expect, onTestFinished, test } from 'vitest';
import { testHelpers } from '../../support/helpers.ts';
import { float } from '../../support/packets.ts';
import { answersTo, joinRows, rowsOf } from '../../support/queries.ts';
import { defFile, Rig, type RigOptions } from '../../support/rig.ts';

/** A saw through a chain of filters. It calls the engine `reports` times a second. */
const voice = (name: string, filters: number) =>
  defFile(name, (g) => {
    let [sound] = g.add('Saw', 'ar', [g.control('freq', 200)]);
    for (let count = 0; count < filters; count++) [sound] = g.add('MoogFF', 'ar', [sound, 900 + count, 1, 0]);
    g.add('Line', 'kr', [0, 1, g.control('life', 1000), 2]);
    g.add('SendTrig', 'kr', [...g.add('Impulse', 'kr', [g.control('reports', 0), 0.5]), 0, 0], { outputs: 0 });
    g.add('Out', 'ar', [0, ...g.add('MulAdd', 'ar', [sound, g.control('amp', 1), 0])], { outputs: 0 });
  });

async function start(options?: RigOptions) {
  const rig = new Rig(options);
  for (const def of [voice('light', 1), voice('heavy', 16)]) await rig.ask(['/d_recv', def]);
  return rig;
}

/** Makes the clock stand still, but for `milliseconds` whenever a synth reports. */
function chargeReports(rig: Rig, milliseconds: number) {
  const clock = { now: 0, readings: 0 };
  performance.now = () => {
    clock.readings++;
    return clock.now;
  };
  onTestFinished(() => void delete performance.now);
  rig.engine.machine.services.sendReply = () => {
    clock.now += milliseconds;
  };
  return clock;
}

test('time goes to the synth that took it, to its def and to the groups above it', async () => {
  const rig = await start();
  rig.send(['/g_new', 1, 0, 0, 2, 0, 1]);
  rig.send(['/s_new', 'light', 10, 1, 2, 'reports', 50]);
  rig.send(['/s_new', 'light', 11, 1, 1, 'reports', 20]);
  rig.send(['/s_new', 'light', 12, 1, 1, 'reports', 100]);
  rig.send(['/n_run', 12, 0]);
  rig.send(['/s_new', 'heavy', 13, 1, 2, 'reports', 20, 'life', float(0.5)]);
  chargeReports(rig, 1);
  rig.send(['/tssynth/defCpu', 1], 1);
  // A report a second takes 0.1%. The heavy synth has made ten, and is gone.
  expect(rowsOf(rig, ['/tssynth/nodeCpu', 1], 2)).toEqual([
    [0, 8],
    [1, 8],
    [2, 6],
    [10, 5],
    [11, 2],
    [12, 0],
  ]);
  expect(joinRows(rig.replies(1), 3)).toEqual([
    ['light', 3, 7],
    ['heavy', 0, 1],
  ]);
});

test('measurements that overlap each cover their own time', async () => {
  const rig = await start();
  chargeReports(rig, 1);
  rig.send(['/s_new', 'light', 1, 0, 0, 'reports', 50]);
  rig.send(['/tssynth/defCpu', 2], 1);
  rig.run(750);
  rig.send(['/n_set', 1, 'reports', 10]);
  expect(rowsOf(rig, ['/tssynth/defCpu', 1], 3)).toEqual([['light', 1, 1]]);
  expect(joinRows(rig.replies(1), 3)).toEqual([['light', 1, 3]]);
});

test('with many synths only some blocks are timed, and work that comes in every 16th is still seen', async () => {
  const rig = await start();
  for (let id = 1; id <= 500; id++) rig.send(['/s_new', 'light', id, 0, 0]);
  rig.send(['/n_run', ...Array.from({ length: 500 }, (_, index) => [index + 1, 0]).flat()]);
  rig.send(['/s_new', 'heavy', 501, 0, 0, 'reports', float(750 / 16)]);
  const clock = chargeReports(rig, 1);
  const [[name, , cpu]] = rowsOf(rig, ['/tssynth/defCpu', 4], 3);
  expect(name).toBe('heavy');
  expect(Math.abs(cpu / (75 / 16) - 1)).toBeLessThan(0.1);
  expect(clock.readings / (2 * 501 * 3000)).toBeLessThan(0.3);
});

test('the clock is not read while nobody asks', async () => {
  const rig = await start();
  rig.send(['/s_new', 'light', 1]);
  answersTo(rig, ['/tssynth/defCpu', float(0.01)]);
  const clock = chargeReports(rig, 0);
  rig.run(10);
  expect(clock.readings).toBe(0);
});

test('timing changes no sample, also while the outputs are screened for NaN', async () => {
  const rigs = [await start(), await start()];
  rigs[1].send(['/tssynth/nodeCpu', 10]);
  const [plain, timed] = rigs.map((rig) => {
    rig.send(['/g_new', 1, 0, 0, 2, 1, 0]);
    for (let id = 10; id < 30; id++) rig.send(['/s_new', 'light', id, 0, id % 2, 'freq', 9 * id, 'life', id / 512]);
    const before = rig.run(20);
    rig.send(['/n_set', 29, 'amp', float(Number.NaN)]);
    return [before, rig.run(40), rig.log];
  });
  expect(timed).toEqual(plain);
  expect(plain[2].join()).toMatch(/synth 29/);
});

test('synths that a helper thread renders are timed there, and sound the same', async () => {
  const hire = testHelpers();
  const helped = new Set<number>();
  const startHelper = (setup) => {
    const port = hire(setup);
    const receive = () => {
      const message = port.receive();
      if (message) helped.add(new Int32Array(setup.memory.buffer)[message.step / 4]);
      return message;
    };
    return { ...port, receive };
  };
  const [alone, rig] = [await start(), await start({ threads: 2, startHelper })];
  for (let id = 1; id <= 40; id++) {
    for (const each of [alone, rig]) each.send(['/s_new', 'heavy', id, 1, 0, 'freq', 50 + id, 'reports', 300]);
  }
  // The engine's own clock stands still, so any time that is reported was taken on the helper.
  chargeReports(rig, 0);
  let rows = [];
  while (helped.size === 0) {
    rig.send(['/tssynth/nodeCpu', float(0.04)]);
    expect(Buffer.from(rig.run(30)[0].buffer).equals(Buffer.from(alone.run(30)[0].buffer))).toBe(true);
    rows = joinRows(rig.replies(), 2);
  }
  const cpuOf = new Map(rows);
  expect(Math.max(...[...helped].map((address) => cpuOf.get(rig.engine.tree.at(address).id)))).toBeGreaterThan(0);
  expect(cpuOf.get(1)).toBe(0);
});
