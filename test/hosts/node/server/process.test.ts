import { existsSync, writeFileSync } from 'node:fs';
import path from 'node:path';
import { expect, test } from 'vitest';
import { bootServer, freePort, launch, oscNow, runTssynth, TSSYNTH, udpClient } from '../../../support/live.ts';
import { bundle } from '../../../support/packets.ts';
import { segmentPath } from '../../../support/segment.ts';
import { scratchPaths } from '../../../support/sounds.ts';

const scratch = scratchPaths();

test('says its rate and period just before the ready line, and reports the rate in /status', async () => {
  const server = await bootServer(['-S', '44100', '-Z', '512']);
  expect(server.text.stdout).toContain(
    "SC_AudioDriver: sample rate = 44100.000000, driver's block size = 512\nSuperCollider 3 server ready.\n",
  );
  const client = await server.udp();
  await client.sync();
  const [, tags, , , , groups, , average, peak, nominal, actual] = await client.ask(['/status'], '/status.reply');
  expect([tags, groups, nominal]).toEqual(['iiiiiffdd', 1, 44100]);
  expect(actual).toBeCloseTo(44100, 3);
  expect(average).toBeGreaterThan(0);
  expect(peak).toBeGreaterThanOrEqual(average);
});

test.each(['udp', 'tcp'] as const)('/quit over %s is answered, and ends the process cleanly', async (protocol) => {
  const server = await bootServer();
  expect(await (await server[protocol]()).ask(['/quit'], '/done')).toEqual(['/done', 's', '/quit']);
  expect(await server.ended).toMatchObject({ code: 0, stderr: '' });
  expect(existsSync(segmentPath(server.udpPort))).toBe(false);
});

test.each(['SIGINT', 'SIGTERM'] as const)('%s ends the process cleanly', async (signal) => {
  const server = await bootServer();
  const client = await server.tcp();
  await client.sync();
  server.child.kill(signal);
  expect(await server.ended).toMatchObject({ code: 0, stderr: '' });
  await client.closed;
  expect(existsSync(segmentPath(server.udpPort))).toBe(false);
});

test.each([
  ['-u', 'udpPort', 'UDP'],
  ['-t', 'tcpPort', 'TCP'],
] as const)('a busy port after %s is an error that leaves its owner alone', async (flag, port, protocol) => {
  const owner = await bootServer();
  const { code, stdout } = await runTssynth(flag, `${owner[port]}`, '-H', 'null', '-D', '0');
  expect(code).toBe(1);
  expect(stdout).toMatch(new RegExp(`^ERROR: failed to open ${protocol} socket .* ${owner[port]}: address in use`));
  expect(existsSync(segmentPath(owner.udpPort))).toBe(process.platform === 'linux');
});

test.runIf(process.platform === 'linux').each(['no device', 'no usable libjack'])(
  'with %s it says so in one line, and serves',
  async (lack) => {
    const emptyLibrary = scratch('libjack.so.0');
    writeFileSync(emptyLibrary, '');
    const nothing = {
      ...(lack.includes('libjack') && { LD_LIBRARY_PATH: path.dirname(emptyLibrary) }),
      ALSA_CONFIG_PATH: scratch('none.conf'),
      JACK_DEFAULT_SERVER: 'none',
      JACK_NO_START_SERVER: '1',
      PIPEWIRE_REMOTE: 'none',
    };
    const server = await bootServer(['-H', ''], nothing);
    const lines = server.text.stdout.split('\n').filter((line) => !/^(Listening|Audio dropouts|$)/.test(line));
    expect(lines).toEqual([
      expect.stringMatching(/^No usable audio device, so running on a silent clock \(\w/),
      expect.stringMatching(/^SC_AudioDriver/),
      'SuperCollider 3 server ready.',
    ]);
    await (await server.udp()).ask(['/quit'], '/done');
    expect(await server.ended).toMatchObject({ code: 0, stderr: '' });
  },
);

test('-V -2 prints nothing', async () => {
  const port = await freePort();
  const server = launch(TSSYNTH, ['-u', `${port}`, '-H', 'null', '-D', '0', '-V', '-2']);
  const client = await udpClient(port);
  const knocking = setInterval(() => client.send(['/quit']), 20);
  expect(await server.ended.finally(() => clearInterval(knocking))).toMatchObject({ code: 0, stdout: '' });
});

test('goes on when its stdout is closed', async () => {
  const server = await bootServer();
  const client = await server.udp();
  server.child.stdout.destroy();
  for (let i = 0; i < 3; i++) expect((await client.ask(['/nonsense'], '/fail'))[2]).toBe('/nonsense');
});

test('performs bundles at their time of day, in the order of their tags', async () => {
  const client = await (await bootServer()).udp();
  const due = oscNow() + 0.4;
  client.send(bundle(null, bundle(due + 0.001, ['/sync', 2]), bundle(due, ['/sync', 1])));
  expect([(await client.next('/synced'))[2], (await client.next('/synced'))[2]]).toEqual([1, 2]);
  // The engine renders up to a period ahead.
  expect(oscNow()).toBeGreaterThan(due - 0.01);
});

test('counts and reports a dropout', async () => {
  const server = await bootServer();
  await (await server.udp()).sync();
  server.child.kill('SIGSTOP');
  setTimeout(() => server.child.kill('SIGCONT'), 500);
  expect(Number((await server.printed(/Audio dropouts: (\d+) more/))[1])).toBeGreaterThan(0);
});
