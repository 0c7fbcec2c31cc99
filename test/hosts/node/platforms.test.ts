// What Windows and macOS do differently, simulated.
import { mkdirSync, readFileSync, writeFileSync } from 'node:fs';
import { describe, expect, test, vi } from 'vitest';
import { SilentDriver } from '../../../src/hosts/node/audio/silent-driver.ts';
import { WallClock } from '../../../src/hosts/node/audio/wall-clock.ts';
import { userDefFolders } from '../../../src/hosts/node/files/storage.ts';
import { bootServer, launch, TSSYNTH } from '../../support/live.ts';
import { score } from '../../support/packets.ts';
import { coarseTimers, pretendPlatform, WINDOWS_TICK_MS } from '../../support/platforms.ts';
import { defFile } from '../../support/rig.ts';
import { scratchPaths } from '../../support/sounds.ts';

const scratch = scratchPaths();
const TICK = WINDOWS_TICK_MS / 1000;

test.each([
  ['darwin', 'XDG_DATA_HOME', 'Library/Application Support'],
  ['linux', 'XDG_DATA_HOME', '.local/share'],
  ['win32', 'LOCALAPPDATA', 'AppData/Local'],
] as const)("on %s, the user's defs are under %s, or else %s", (platform, variable, usual) => {
  const [moved, atHome] = ['moved', usual].map((parent) => scratch(`${parent}/SuperCollider/synthdefs`));
  for (const folder of [moved, atHome]) mkdirSync(folder, { recursive: true });
  for (const home of ['HOME', 'USERPROFILE']) vi.stubEnv(home, scratch());
  vi.stubEnv('SC_SYNTHDEF_PATH', undefined);
  pretendPlatform(platform);
  vi.stubEnv(variable, scratch('moved'));
  expect(userDefFolders()).toEqual([moved]);
  vi.stubEnv(variable, undefined);
  expect(userDefFolders()).toEqual([atHome]);
  vi.unstubAllEnvs();
});

describe('with timers that tick every 15.6 ms', () => {
  test('the silent clock keeps time', () => {
    let now = 0;
    let frames = 0;
    const driver = new SilentDriver(48000, 64, 64, () => now);
    for (; now < 10; now = (Math.floor(driver.wakeTime / TICK) + 1) * TICK) {
      for (; driver.demand() > 0; frames += 64) driver.writeOutput();
    }
    expect(Math.abs(frames / 48000 - 10)).toBeLessThan(TICK + 1e-9);
    expect(driver.dropouts).toBe(0);
  });

  test("time tags do not follow the time of day's ticks, but do follow its being set", () => {
    let [time, shift] = [0, 0];
    pretendPlatform('win32');
    const wall = () => TICK * Math.floor((100 + time + shift) / TICK);
    const clock = new WallClock(() => time, wall, 100);
    for (; time < 1; time += 0.001) clock.check();
    expect(clock.offset).toBe(100);
    shift = 5;
    clock.check();
    expect(clock.offset).toBeCloseTo(105, 1);
  });

  test("a server takes more packets than the engine's ring holds, and quits", async () => {
    const server = await bootServer([], coarseTimers());
    const client = await server.tcp();
    const filler = 'x'.repeat(60_000);
    for (let value = 1; value <= 100; value++) client.send(['/c_set', 0, value, filler]);
    expect(await client.ask(['/c_get', 0], '/c_set')).toEqual(['/c_set', 'if', 0, 100]);
    await client.ask(['/quit'], '/done');
    expect((await server.ended).code).toBe(0);
  });
});

// Those that read a bus are shared block by block, and the others in spans.
test.each([false, true])('threads that render wake each other with no timer (reading a bus: %s)', async (reads) => {
  const voice = defFile('voice', (graph) => {
    let [sound] = reads ? graph.add('In', 'ar', [20]) : [0];
    for (let partial = 1; partial <= 60; partial++) [sound] = graph.add('SinOsc', 'ar', [100 * partial, sound]);
    graph.add('Out', 'ar', [0, sound], { outputs: 0 });
  });
  const notes = Array.from({ length: 100 }, () => ['/s_new', 'voice', -1, 0, 0]);
  writeFileSync(
    scratch('score.osc'),
    score([
      [0, ['/d_recv', voice], ...notes],
      [0.5, ['/c_set', 0, 0]],
    ]),
  );
  const render = async (threads: number) => {
    const file = scratch(`${threads}.wav`);
    const flags = [
      '-D',
      '0',
      '-o',
      '1',
      '-T',
      `${threads}`,
      '-N',
      scratch('score.osc'),
      '_',
      file,
      '48000',
      'WAV',
      'float',
    ];
    // Here a sleep that nobody ends takes up to a day.
    const { code } = await launch(process.execPath, [TSSYNTH, ...flags], coarseTimers(86_400_000)).ended;
    expect(code).toBe(0);
    return readFileSync(file);
  };
  expect((await render(4)).equals(await render(1))).toBe(true);
});
