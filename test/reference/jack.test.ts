import { readdirSync, readFileSync } from 'node:fs';
import path from 'node:path';
import { setTimeout as sleep } from 'node:timers/promises';
import { pathToFileURL } from 'node:url';
import { expect, test, vi } from 'vitest';
import { amplitudesOf, expectTone, JACK_ENV, jackTool, startJack, toneDef } from '../support/jack.ts';
import { bootServer, freePort, launch, TSSYNTH, udpClient } from '../support/live.ts';
import { startPipeWire } from '../support/pipewire.ts';
import { defFile } from '../support/rig.ts';
import { readSound, scratchPaths } from '../support/sounds.ts';

const scratch = scratchPaths();
const SERVER = JACK_ENV.JACK_DEFAULT_SERVER;
const PATIENT = { timeout: 20_000 };

async function boot(flags: string[] = [], env: NodeJS.ProcessEnv = JACK_ENV) {
  const server = await bootServer(['-H', '', ...flags], env);
  const client = await server.udp();
  await client.ask(['/d_recv', toneDef], '/done');
  client.send(['/s_new', 'tone', 1000, 0, 0]);
  return { server, client };
}

async function expectCleanEnd(server) {
  server.child.kill();
  expect(await server.ended).toMatchObject({ code: 0, stderr: '' });
}

/** The ports that a program brings, and their connections. */
async function patchOf(program: string, flags: string[], env: NodeJS.ProcessEnv) {
  const port = await freePort();
  const common = ['-u', `${port}`, '-R', '0', '-D', '0', '-i', '3', '-o', '4'];
  const server = launch(program, [...common, ...flags], { ...JACK_ENV, ...env });
  await server.printed(/server ready/);
  const patch = (await jackTool('jack_lsp', '-c')).split(/\n(?=\S)/).map((entry) => entry.trim());
  (await udpClient(port)).send(['/quit']);
  await server.ended;
  return patch.filter((entry) => !entry.startsWith('system:')).sort();
}

test('names and connects its ports as scsynth does', async () => {
  await startJack(256);
  const wishes = (inputs: string, outputs: string) => ({
    SC_JACK_DEFAULT_INPUTS: inputs,
    SC_JACK_DEFAULT_OUTPUTS: outputs,
  });
  for (const [flags, env, sample] of [
    [[], wishes('system', 'system'), 'SuperCollider:out_2\n   system:playback_2'],
    [['-H', 'solo'], wishes('system:capture_2', 'system:playback_2,no:such,,system:playback_1'), 'solo:out_2'],
    [['-H', `${SERVER}:duo`], { ...wishes('', 'playback_2'), JACK_DEFAULT_SERVER: 'none' }, 'duo:in_1'],
    [['-H', `${SERVER}:`], { ...wishes('capture', ''), JACK_DEFAULT_SERVER: 'none' }, 'SuperCollider:out_1'],
  ] as [string[], NodeJS.ProcessEnv, string][]) {
    const expected = await patchOf('scsynth', flags, env);
    expect(expected).toContain(sample);
    expect(await patchOf(TSSYNTH, flags, env)).toEqual(expected);
  }
});

/** Output N holds N / 100, and the inputs are copied to the control buses. */
const ladderDef = (channels: number) =>
  defFile('ladder', (graph) => {
    for (let channel = 0; channel < channels; channel++) {
      graph.add('Out', 'ar', [channel, ...graph.add('DC', 'ar', [(channel + 1) / 100])], { outputs: 0 });
      const heard = graph.add('A2K', 'kr', graph.add('In', 'ar', [channels + channel]));
      graph.add('Out', 'kr', [channel, ...heard], { outputs: 0 });
    }
  });

test('carries 64 channels each way, with neither the audio library nor a child process', async () => {
  await startJack();
  const ports = Array.from({ length: 64 }, (_, index) => index + 1);
  const env = { ...JACK_ENV, SC_JACK_DEFAULT_INPUTS: '' };
  const SC_JACK_DEFAULT_OUTPUTS = ports.map((port) => `SuperCollider:in_${65 - port}`).join();
  const server = await bootServer(['-H', '', '-i', '64', '-o', '64'], { ...env, SC_JACK_DEFAULT_OUTPUTS });
  const client = await server.udp();
  await client.ask(['/d_recv', ladderDef(64)], '/done');
  client.send(['/s_new', 'ladder', 1000, 0, 0]);
  await vi.waitFor(async () => {
    const heard = (await client.ask(['/c_getn', 0, 64], '/c_setn')).slice(4);
    expect(heard).toEqual(ports.map((port) => Math.fround((65 - port) / 100)));
  }, PATIENT);
  const { pid } = server.child;
  expect(readFileSync(`/proc/${pid}/maps`, 'utf8')).not.toContain('node-web-audio-api');
  expect(readFileSync(`/proc/${pid}/task/${pid}/children`, 'utf8')).toBe('');
});

test.each([
  [2048, 512, []],
  [256, 2048, ['--ahead', '1024']],
])('follows a period from %i to %i, with the flags %j', async (from, to, flags) => {
  await startJack(from);
  const { server } = await boot(['-z', '1024', ...flags]);
  await jackTool('jack_bufsize', `${to}`);
  await expectTone(scratch('heard.wav'), 1000, 0.5);
  await expectCleanEnd(server);
});

test.runIf(process.arch === 'x64')('dozes in silence while nothing plays, and wakes for a note', async () => {
  await startJack(256);
  const { server, client } = await boot();
  await expectTone(scratch('heard.wav'), 1000, 0.5);
  client.send(['/n_free', 1000]);
  const tasks = `/proc/${server.child.pid}/task`;
  const sleepsOf = (id: string) =>
    Number(readFileSync(`${tasks}/${id}/status`, 'utf8').match(/^voluntary_ctxt_switches:\s+(\d+)/m)[1]);
  await vi.waitFor(async () => {
    const threads = readdirSync(tasks);
    const before = threads.map(sleepsOf);
    await sleep(500);
    const [jackThread, next] = threads.map((id, index) => sleepsOf(id) - before[index]).sort((a, b) => b - a);
    expect(next).toBeLessThan(jackThread / 4);
  }, PATIENT);
  await expectTone(scratch('heard.wav'), 1000, 0);
  client.send(['/s_new', 'tone', 1000, 0, 0]);
  await expectTone(scratch('heard.wav'), 1000, 0.5);
});

test('counts xruns, and ends cleanly while it is overloaded', async () => {
  await startJack(256);
  const { server, client } = await boot(['-n', '65536']);
  const heavy = defFile('heavy', (graph) => {
    let [signal] = graph.add('WhiteNoise', 'ar', []);
    for (let stage = 0; stage < 50; stage++) [signal] = graph.add('SinOscFB', 'ar', [signal, 1]);
    graph.add('Out', 'ar', [0, signal], { outputs: 0 });
  });
  await client.ask(['/d_recv', heavy], '/done');
  await vi.waitFor(async () => {
    for (let count = 0; count < 50; count++) client.send(['/s_new', 'heavy', -1, 0, 0]);
    expect((await client.ask(['/status'], '/status.reply'))[7]).toBeGreaterThan(150);
  }, PATIENT);
  await server.printed(/Audio dropouts: \d+ more, \d\d+ in all/);
  await expectCleanEnd(server);
});

test('outlives a jackd that is killed outright, with its tree and no more threads', async () => {
  const jack = await startJack();
  const { server, client } = await boot();
  const threads = () => readdirSync(`/proc/${server.child.pid}/task`).length;
  await expectTone(scratch('heard.wav'), 1000, 0.5);
  const before = threads();
  jack.child.kill('SIGKILL');
  await server.printed(/audio device has stopped/);
  client.send(['/n_set', 1000, 'amp', 0.25]);
  await client.sync();
  await startJack();
  await server.printed(/audio device is back/);
  await expectTone(scratch('heard.wav'), 1000, 0.25);
  expect(threads()).toBeLessThanOrEqual(before);
  await expectCleanEnd(server);
});

test('a program may exit with a server open, after it has closed another', async () => {
  await startJack(256);
  const library = pathToFileURL(path.resolve(import.meta.dirname, '../../dist/library.js'));
  const script = `import { execFileSync } from 'node:child_process';
    import { startServer } from '${library}';
    const start = (device) => startServer({ device, outputs: 3, loadDefs: false, log() {} });
    const [first] = await Promise.all([start('first'), start('second')]);
    await first.close();
    console.log(execFileSync('jack_lsp', ['out_3']).toString().trim());
    process.exit(7);`;
  const ended = await launch(process.execPath, ['--input-type=module', '--eval', script], JACK_ENV).ended;
  expect(ended).toMatchObject({ code: 7, stdout: 'second:out_3\n', stderr: '' });
});

test.each(['under pw-jack', "when the system's libjack is JACK's"])('plays through PipeWire %s', async (how) => {
  const pipeWire = await startPipeWire(scratch(how.slice(0, 4)));
  const port = await freePort();
  const [program, ...args] = [...(how.includes('pw-jack') ? ['pw-jack'] : []), TSSYNTH, '-u', `${port}`, '-D', '0'];
  const server = launch(program, args, pipeWire.env);
  await server.printed(/server ready/);
  const client = await udpClient(port);
  await client.ask(['/d_recv', toneDef], '/done');
  // By then it dozes.
  await sleep(2500);
  client.send(['/s_new', 'tone', 1000, 0, 0, 'out', 7]);
  expect(await pipeWire.tool('jack_lsp', '-c', 'out_2')).toMatch(/playback_FR/);
  await vi.waitFor(async () => {
    await pipeWire.tool('jack_rec', '-f', scratch('heard.wav'), '-d', '1', '-b', '32', 'SuperCollider:out_8');
    expect(amplitudesOf((await readSound(scratch('heard.wav'))).samples, 1000)[5]).toBeCloseTo(0.5, 3);
  }, PATIENT);
  pipeWire.child.kill('SIGKILL');
  await server.printed(/audio device has stopped/);
  expect((await client.ask(['/status'], '/status.reply'))[4]).toBe(1);
  await expectCleanEnd(server);
});
