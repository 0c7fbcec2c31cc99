// The audio library's path, on devices of an ALSA configuration of our own. The package is in a folder with an odd name.
import { readdirSync, readFileSync, writeFileSync } from 'node:fs';
import { setTimeout as sleep } from 'node:timers/promises';
import { pathToFileURL } from 'node:url';
import { beforeAll, expect, test, vi } from 'vitest';
import { JACK_ENV, startJack } from '../support/jack.ts';
import { launch, udpClient } from '../support/live.ts';
import { score } from '../support/packets.ts';
import { coarseTimers, copyPackage, ODD_POSIX_NAME } from '../support/platforms.ts';
import { expectInputs, startPulse, tonesDef } from '../support/pulse.ts';
import { scratchPaths } from '../support/sounds.ts';

const scratch = scratchPaths();
const LEVELS = [1, 2, 3, 4, 5, 6, 7, 8].map((channel) => channel / 10);
/** So that a busy machine leaves the tones whole. */
const ROOMY = ['-Z', '4096'];

/** `card` takes eight channels and no other number, as an audio interface does. */
const CONFIGURATION = `
pcm.default { type pulse }
pcm.unpaced { type null; hint.description "Takes sound as fast as it comes" }
pcm.card {
  type multi
  hint.description "Eight channels"
  slaves.all { channels 8; pcm { type mmap_emul; slave.pcm { type pulse } } }
  ${LEVELS.map((_, channel) => `bindings.${channel} { slave all; channel ${channel} }`).join('\n')}
}`;

/** A user's own PulseAudio is never reached. */
const ALSA_ENV = { ...JACK_ENV, ALSA_CONFIG_PATH: scratch('asound.conf'), PULSE_SERVER: `unix:${scratch('none')}` };
let command: string;

beforeAll(() => {
  writeFileSync(ALSA_ENV.ALSA_CONFIG_PATH, CONFIGURATION);
  command = copyPackage(scratch(ODD_POSIX_NAME));
});

async function playTones(flags: string, env: NodeJS.ProcessEnv, levels = LEVELS) {
  const server = launch(command, ['-u', '0', '-D', '0', ...ROOMY, ...flags.split(' ')], { ...ALSA_ENV, ...env });
  await server.printed(/server ready/);
  const client = await udpClient(Number((await server.printed(/UDP port (\d+)/))[1]));
  await client.ask(['/d_recv', tonesDef(levels)], '/done');
  client.send(['/s_new', 'tones', 1000, 0, 0]);
  return { server, client };
}

test("plays and hears all of a device's eight channels, with timers as coarse as Windows'", async () => {
  const pulse = await startPulse({ channels: 8 });
  const { server, client } = await playTones('-H card -i 16 -o 16 -S 48000', { ...pulse.env, ...coarseTimers() });
  await pulse.expectTones(LEVELS);

  await expectInputs(client, 16, [...LEVELS, 0]);

  await client.ask(['/quit'], '/done');
  expect(await server.ended).toMatchObject({ code: 0, stderr: '' });
  expect(server.text.stdout).not.toMatch(/^No /m);
});

test("renders ahead at the device's own rate, and its threads sleep while the device stands still", async () => {
  const pulse = await startPulse({ sampleRate: 44100 });
  const { server } = await playTones('-i 0 --ahead 3000', pulse.env, [0.1, 0.2]);
  await pulse.expectTones([0.1, 0.2]);

  const threads = `/proc/${server.child.pid}/task`;
  const wakeUps = () =>
    readdirSync(threads)
      .map((id) => readFileSync(`${threads}/${id}/status`, 'utf8'))
      .filter((status) => /^Name:\ttssynth-device/.test(status))
      .reduce((sum, status) => sum + Number(/^voluntary_ctxt_switches:\t(\d+)/m.exec(status)[1]), 0);
  pulse.daemon.child.kill('SIGSTOP');
  await vi.waitFor(async () => {
    const before = wakeUps();
    await sleep(100);
    expect(before).toBeGreaterThan(0);
    // One of the library's threads frees memory ten times a second.
    expect(wakeUps() - before).toBeLessThan(4);
  }, 20_000);
  await server.printed(/audio device has stopped/);
  pulse.daemon.child.kill('SIGCONT');
  await server.printed(/audio device is back/);
  await pulse.expectTones([0.1, 0.2]);
  server.child.kill();
  expect(await server.ended).toMatchObject({ code: 0, stderr: '' });
});

test("lists ALSA's devices, though JACK runs", async () => {
  await startJack();
  const { stdout } = await launch(command, ['--list-devices'], ALSA_ENV).ended;
  expect(stdout).toMatch(/Outputs:.* unpaced\n.*Inputs:.* unpaced\n/s);
});

test('plays a piece of eight channels', async () => {
  const pulse = await startPulse({ channels: 8 });
  const env = { ...ALSA_ENV, ...pulse.env };
  const start = [
    ['/d_recv', tonesDef(LEVELS)],
    ['/s_new', 'tones', 1000, 0, 0],
  ];
  writeFileSync(
    scratch('tones.osc'),
    score([
      [0, ...start],
      [600, ['/c_set', 0, 0]],
    ]),
  );
  launch(command, ['play', scratch('tones.osc'), '-H', 'card', '--channels', '8', '--rate', '48000', ...ROOMY], env);
  await pulse.expectTones(LEVELS);
});

test('a program can close one server, and exit while another plays', async () => {
  const pulse = await startPulse();
  const script = `
    const { startServer } = await import(${JSON.stringify(pathToFileURL(scratch(`${ODD_POSIX_NAME}/dist/library.js`)))});
    const start = () => startServer({ loadDefs: false, bufferSize: 4096 });
    await (await start()).close();
    await start();
    process.exit(7);`;
  const { ended } = launch(process.execPath, ['--input-type=module', '--eval', script], { ...ALSA_ENV, ...pulse.env });
  expect(await ended).toMatchObject({ code: 7, stderr: expect.not.stringContaining('silent clock') });
});

test('takes the silent clock in place of a device that does not keep time', async () => {
  const { server, client } = await playTones('-H unpaced', {});
  await server.printed(/silent clock/);
  await client.ask(['/quit'], '/done');
  expect((await server.ended).code).toBe(0);
});
