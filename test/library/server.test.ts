import { existsSync } from 'node:fs';
import path from 'node:path';
import { ar, CommandError, connect, kr, startServer, synthDef } from 'tssynth';
import { expect, onTestFinished, test, vi } from 'vitest';
import { JACK_ENV } from '../support/jack.ts';
import { launch } from '../support/live.ts';

async function start(options = {}) {
  const lines = [];
  // A busy machine has dropouts.
  const log = (line) => line.startsWith('Audio dropouts') || lines.push(line);
  const server = await startServer({ device: null, loadDefs: false, timeout: 30, log, ...options });
  onTestFinished(() => server.close());
  return { server, lines };
}

const meter = synthDef('meter', { amp: 0 }, ({ amp }) => {
  const peak = kr.Peak({ in: ar.SinOsc({ freq: 1000 }).mul(amp) });
  kr.SendReply({ trig: kr.TDelay({ in: kr.Impulse({ freq: 0 }), dur: 0.05 }), address: '/peak', values: peak });
});

test('plays with no port, and is its own client', async () => {
  const { server, lines } = await start({ sampleRate: 32000 });
  expect(server).toMatchObject({ sampleRate: 32000, udpPort: undefined, tcpPort: undefined, httpPort: undefined });
  await server.call('/notify', 1);
  await server.load(meter);
  const group = await server.group();
  const [node, { args }] = await Promise.all([
    server.synth(meter, { amp: 0.25 }, { target: group }),
    server.next('/peak'),
  ]);
  expect(args).toEqual([node, -1, expect.closeTo(0.25, 4)]);
  await server.free(group);
  expect(await server.status()).toMatchObject({ synths: 0, groups: 1, defs: 1 });
  expect(lines).toEqual([]);
  await expect(server.synth('bell')).rejects.toThrow(CommandError);
  await vi.waitFor(() => expect(lines).toEqual([expect.stringMatching(/^FAILURE IN SERVER \/s_new/)]));
});

test('packets and replies may be larger than UDP allows', async () => {
  const { server } = await start();
  const values = Array.from({ length: 50_000 }, (_, index) => index + 0.5);
  await server.call('/b_alloc', 0, values.length);
  await server.call('/b_setn', 0, 0, values.length, ...values);
  const [{ args }] = await server.call('/b_getn', 0, 0, values.length);
  expect(args.slice(3)).toEqual(values);
});

test('serves other clients, and stops when one says /quit', async () => {
  const { server } = await start({ udpPort: 0, tcpPort: 0, httpPort: 0, password: 'sesame', loadDefs: true });
  const udp = await connect({ port: server.udpPort, timeout: 30 });
  const tcp = await connect({ port: server.tcpPort, protocol: 'tcp', password: 'sesame', timeout: 30 });
  onTestFinished(() => Promise.all([udp.close(), tcp.close()]));
  await udp.synth('pad');
  expect((await server.status()).synths).toBe(1);
  expect(await (await fetch(`http://127.0.0.1:${server.httpPort}/`)).text()).toContain('tssynth');
  await tcp.call('/quit');
  await server.stopped;
  await expect(server.status()).rejects.toThrow('the server in this process: it has stopped');
});

test('two servers are apart, a busy port is refused, and closing frees it', async () => {
  const [{ server: first }, { server: second }] = await Promise.all([start({ udpPort: 0 }), start()]);
  await first.call('/c_set', 0, 5);
  expect((await second.call('/c_get', 0))[0].args).toEqual([0, 0]);
  await expect(start({ udpPort: first.udpPort })).rejects.toThrow('address in use');
  await Promise.all([first.close(), first.close()]);
  await expect(first.status()).rejects.toThrow('closed');
  expect((await start({ udpPort: first.udpPort })).server.udpPort).toBe(first.udpPort);
});

test('refuses a wrong option by name', async () => {
  await expect(startServer({ port: 0 })).rejects.toThrow("there is no option 'port'");
  await expect(startServer({ device: null, outputs: '2' })).rejects.toThrow("'outputs' must be a whole number");
});

function runScript(body: string) {
  const library = JSON.stringify(path.resolve(import.meta.dirname, '../../dist/library.js'));
  const script = `import { startServer } from ${library}; ${body}`;
  return launch(process.execPath, ['--input-type=module', '--eval', script], JACK_ENV).ended;
}

test.runIf(process.platform === 'linux')('a script that exits without closing leaves no shared memory', async () => {
  const { stdout } = await runScript(`
    const { udpPort } = await startServer({ device: null, loadDefs: false, udpPort: 0 });
    const file = '/dev/shm/SuperColliderServer_' + udpPort;
    console.log(JSON.stringify([file, (await import('node:fs')).existsSync(file)]));
    process.exit();`);
  const [file, existed] = JSON.parse(stdout);
  expect([existed, existsSync(file)]).toEqual([true, false]);
});

test('a script with no usable device is told so, and ends by itself after close', async () => {
  const { code, stdout } = await runScript(`
    const server = await startServer({ log: console.log, timeout: 30 });
    await server.synth('kick');
    await server.close();
    console.log('closed');`);
  expect([code, stdout]).toEqual([0, expect.stringMatching(/^No usable audio device.*^closed$/ms)]);
});

// Node aborts if a variable goes while a worker's copy of the environment is being made.
test("no other thread changes a script's environment while a device opens, and it ends as it was", async () => {
  const { stdout } = await runScript(`
    const look = () => Object.keys(process.env).join();
    const before = look();
    let isOpen = false;
    const opening = Promise.all([1, 2].map(() => startServer({ loadDefs: false, timeout: 60, log() {} })));
    opening.finally(() => (isOpen = true));
    let changes = 0;
    while (!isOpen) {
      for (const seen = look(), end = performance.now() + 20; performance.now() < end; ) changes += look() !== seen;
      await new Promise(setImmediate);
    }
    for (const server of await opening) await server.close();
    console.log(changes, look() === before);`);
  expect(stdout).toMatch(/^0 true$/m);
});
