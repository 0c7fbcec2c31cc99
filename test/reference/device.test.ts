import { execFileSync, spawnSync } from 'node:child_process';
import { availableParallelism } from 'node:os';
import { expect, test, vi } from 'vitest';
import { connectedTo, expectTone, JACK_ENV, jackTool, listenUntil, startJack, toneDef } from '../support/jack.ts';
import { bootServer, freePort, launch, oscNow, TSSYNTH, udpClient } from '../support/live.ts';
import { bundle } from '../support/packets.ts';
import { defFile } from '../support/rig.ts';
import { checkScope } from '../support/scope-check.ts';
import { scratchPaths } from '../support/sounds.ts';

const scratch = scratchPaths();

async function playTone(...flags: string[]) {
  const server = await bootServer(flags.includes('-H') ? flags : ['-H', '', ...flags], JACK_ENV);
  const client = await server.udp();
  await client.ask(['/d_recv', toneDef], '/done');
  client.send(['/s_new', 'tone', 1000, 0, 0]);
  return { server, client };
}

test('plays on a device with fewer channels and another rate than were asked for', async () => {
  await startJack(512);
  const { server } = await playTone('-i', '16', '-o', '16', '-S', '44100', '-H', 'no such:device');
  await expectTone(scratch('heard.wav'), 1000, 0.5);
  await expectTone(scratch('heard.wav'), 1000, 0, 2);
  server.child.kill('SIGTERM');
  const { code, stdout, stderr } = await server.ended;
  expect([code, stderr]).toEqual([0, '']);
  expect(stdout).toMatch(/No JACK server is named "no such".*does not run at 44100 Hz/s);
  expect(stdout).toContain("sample rate = 48000.000000, driver's block size = 512");
});

test('-H takes a name from --list-devices', async () => {
  await startJack();
  const { stdout } = await launch(TSSYNTH, ['--list-devices'], JACK_ENV).ended;
  const name = /^ {2}(.*out)$/m.exec(stdout)?.[1] as string;
  const { server } = await playTone('-H', 'null', name);
  await expectTone(scratch('heard.wav'), 1000, 0.5);
  expect(server.text.stdout).not.toMatch(/No audio/);
  expect(await connectedTo('system:capture_1')).toBe('');
});

const mayUseRealTime = spawnSync('chrt', ['-f', '5', 'true']).status === 0;

test.runIf(mayUseRealTime && availableParallelism() > 1).each([
  ['-r', ['-']],
  ['-R', ['-', '4', '5']],
])('under jackd %s, its threads have the real-time priorities %j', async (scheduling, expected) => {
  await startJack(1024, scheduling);
  const { server } = await playTone();
  const priorities = () => `${execFileSync('ps', ['-L', '-o', 'rtprio=', '-p', `${server.child.pid}`])}`.match(/\S+/g);
  await vi.waitFor(() => expect([...new Set(priorities())].sort()).toEqual(expected), { timeout: 20_000 });
});

test('hears its input', async () => {
  await startJack();
  const { client } = await playTone('-i', '2', '-o', '2');
  const through = defFile('through', (graph) => {
    graph.add('Out', 'ar', [1, ...graph.add('In', 'ar', [3])], { outputs: 0 });
  });
  await client.ask(['/d_recv', through], '/done');
  client.send(['/s_new', 'through', 1001, 0, 0]);
  await jackTool('jack_connect', await connectedTo('system:playback_1'), await connectedTo('system:capture_2'));
  await expectTone(scratch('heard.wav'), 1000, 0.5, 2);
});

test('keeps NaN and infinity from the device', async () => {
  await startJack();
  const { client } = await playTone();
  client.send(['/s_new', 'tone', 1001, 0, 0, 'out', 1, 'amp', Infinity]);
  await expectTone(scratch('heard.wav'), 1000, 0, 2);
  await expectTone(scratch('heard.wav'), 1000, 0.5);
});

test('starts bundles the right number of samples apart', async () => {
  await startJack();
  const server = await bootServer(['-H', ''], JACK_ENV);
  const client = await server.udp();
  const click = defFile('click', (graph) => {
    graph.add('OffsetOut', 'ar', [0, ...graph.add('Line', 'ar', [0.5, 0, 0.001, 2])], { outputs: 0 });
  });
  await client.ask(['/d_recv', click], '/done');
  const start = oscNow() + 0.5;
  const clicks = Array.from({ length: 250 }, (_, index) =>
    bundle(start + (index * 4999) / 48000, ['/s_new', 'click', -1, 0, 0]),
  );
  client.send(bundle(null, ...clicks));
  await listenUntil(scratch('heard.wav'), (samples) => {
    const starts = [...samples.keys()].filter((frame) => samples[frame] > 0.4 && samples[frame - 1] === 0);
    const errors = starts.slice(1).map((frame, index) => Math.abs(frame - starts[index] - 4999));
    // A period that JACK drops spoils the gaps near it. Starts at block edges would spoil all, by 7 samples or more.
    expect(errors.filter((error) => error <= 1).length).toBeGreaterThanOrEqual(4);
  });
});

test('quits cleanly just after its device has gone', async () => {
  const jack = await startJack();
  const { server } = await playTone();
  jack.child.kill();
  await jack.ended;
  server.child.kill('SIGTERM');
  expect(await server.ended).toMatchObject({ code: 0, stderr: '' });
});

test("the tests' reader of scopes sees in scsynth's segment what it sees in ours", async () => {
  await startJack();
  const port = await freePort();
  const scsynth = launch('scsynth', ['-u', `${port}`, '-R', '0', '-D', '0'], JACK_ENV);
  await scsynth.printed(/server ready/);
  const client = await udpClient(port);
  await checkScope(client, port);
  client.send(['/quit']);
  await scsynth.ended;
});
