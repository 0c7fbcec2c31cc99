// The built package on Windows, as far as Wine shows it. WASAPI leads to a PulseAudio sink, where we listen.
import { readFileSync, writeFileSync } from 'node:fs';
import path from 'node:path';
import { beforeAll, expect, test } from 'vitest';
import { runTssynth, udpClient } from '../support/live.ts';
import { score } from '../support/packets.ts';
import { copyPackage, ODD_NAME } from '../support/platforms.ts';
import { expectInputs, SINK_NAME, startPulse, tonesDef } from '../support/pulse.ts';
import { scratchPaths } from '../support/sounds.ts';
import { launchOnWindows, setUpWine, windowsPath } from './wine.ts';

const scratch = scratchPaths();
const at = (file: string) => path.join(scratch(ODD_NAME), file);
const LEVELS = [0.1, 0.2];
let command: string;

beforeAll(() => {
  setUpWine();
  command = copyPackage(at('tssynth'));
  writeFileSync(at('tones.scsyndef'), tonesDef(LEVELS));
}, 600_000);

async function serve(env: NodeJS.ProcessEnv, ...flags: string[]) {
  const server = launchOnWindows(command, ['-u', '0', '-o', '2', ...flags], env);
  await server.printed(/server ready/);
  const client = await udpClient(Number((await server.printed(/UDP port (\d+)/))[1]));
  await client.ask(['/d_load', windowsPath(at('*.scsyndef'))], '/done');
  client.send(['/s_new', 'tones', 1000, 0, 0]);
  async function quit() {
    await client.ask(['/quit'], '/done');
    const { code, output } = await server.ended;
    expect([code, output]).toEqual([0, expect.not.stringContaining('Unhandled')]);
    return output;
  }
  return { client, quit };
}

test('renders the demo on two threads, to the same bytes as here', async () => {
  const flags = ['render', 'demo', '--duration', '3', '--seed', '1', '-T', '2', '-o'];
  expect(await launchOnWindows(command, [...flags, windowsPath(at('there.wav'))]).ended).toMatchObject({ code: 0 });
  await runTssynth(...flags, at('here.wav'));
  expect(readFileSync(at('there.wav')).equals(readFileSync(at('here.wav')))).toBe(true);
});

test("serves on the device that sclang's name for it means, and hears its input", async () => {
  const pulse = await startPulse();
  const names = [`Windows WASAPI : Monitor of ${SINK_NAME}`, `MME : ${SINK_NAME.slice(0, 31)}`];
  const { client, quit } = await serve(pulse.env, '-i', '2', '-H', ...names);
  await pulse.expectTones(LEVELS);
  await expectInputs(client, 2, LEVELS);
  expect(await quit()).not.toMatch(/^No /m);
});

test('keeps to -Z on a device at 96 kHz, and says that there is no ASIO', async () => {
  const pulse = await startPulse({ sampleRate: 96000 });
  const { quit } = await serve(pulse.env, '-i', '0', '-Z', '4096', '-H', 'ASIO : ASIO4ALL v2');
  await pulse.expectTones(LEVELS);
  expect(await quit()).toMatch(/no ASIO.*sample rate = 96000.000000, driver's block size = 4096/s);
});

test('plays a piece', async () => {
  const pulse = await startPulse();
  const start = [
    ['/d_recv', tonesDef(LEVELS)],
    ['/s_new', 'tones', 1000, 0, 0],
  ];
  writeFileSync(
    at('tones.osc'),
    score([
      [0, ...start],
      [600, ['/c_set', 0, 0]],
    ]),
  );
  await launchOnWindows(command, ['play', windowsPath(at('tones.osc'))], pulse.env).printed(/Playing/);
  await pulse.expectTones(LEVELS);
});
