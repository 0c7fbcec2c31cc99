// What the client does with any server. Run against tssynth, and in test/reference against scsynth.
import { expect, onTestFinished, test } from 'vitest';
import { CommandError, connect, TimeoutError } from '../../src/hosts/node/library/connect.ts';
import { ar, kr, synthDef } from '../../src/library/builder/index.ts';

type Protocol = 'udp' | 'tcp';

const tone = synthDef('tone', { freq: 440, amp: 0 }, ({ freq, amp }) => {
  kr.SendTrig({ in: kr.Impulse({ freq: 0 }), id: 7, value: freq });
  ar.Out({ channels: ar.SinOsc({ freq }).mul(amp) });
});

export async function connectForTest(options) {
  const client = await connect({ timeout: 30, ...options });
  onTestFinished(() => client.close());
  return client;
}

/** `boot` starts a server with these flags, and gives its port. */
export function testClient(protocol: Protocol, boot: (protocol: Protocol, flags: string[]) => Promise<number>) {
  const start = async (...flags: string[]) => {
    const port = await boot(protocol, flags);
    return { port, client: await connectForTest({ port, protocol }) };
  };

  test(`${protocol}: plays a def, and resolves each command with its own replies`, async () => {
    const { client } = await start();
    await client.load(tone);
    const id = await client.synth(tone, { freq: 330.5 });
    await client.set(id, { amp: 0.25 });
    expect(await client.call('/s_get', id, 'freq', 'amp')).toEqual([
      { address: '/n_set', args: [id, 'freq', 330.5, 'amp', 0.25] },
    ]);
    expect(await client.status()).toMatchObject({ synths: 1, groups: 1, defs: 1, sampleRate: 48000 });
    expect(await client.call('/b_alloc', 3, 8)).toEqual([{ address: '/done', args: ['/b_alloc', 3] }]);
    expect(await client.call('/b_setn', 3, 0, 2, 0.5, -1)).toEqual([]);
    expect((await client.call('/b_getn', 3, 0, 2))[0].args).toEqual([3, 0, 2, 0.5, -1]);
    expect(await client.call('/sync', 5)).toEqual([{ address: '/synced', args: [5] }]);
    await client.call('/n_set', id, 0, [100, 0.5]);
    expect((await client.call('/s_getn', id, 0, 2))[0].args).toEqual([id, 0, 2, 100, 0.5]);
  });

  test(`${protocol}: /fail rejects the call that caused it, and no other`, async () => {
    const { client } = await start();
    await client.load(tone);
    const failures = [];
    client.on('/fail', ({ args }) => failures.push(args[0]));
    client.send('/s_new', 'absent', -1, 0, 0);
    const results = await Promise.allSettled([
      client.synth(tone),
      client.synth('absent'),
      client.synth(tone),
      client.call('/b_allocReadChannel', 0, '/no/such/file.wav', 0, 0, 0),
      client.call('/no_such_command'),
    ]);
    expect(results.map(({ status }) => status[0]).join('')).toBe('frfrr');
    expect(results[1].reason).toBeInstanceOf(CommandError);
    expect(results[1].reason).toMatchObject({ command: '/s_new', reason: expect.stringMatching(/not found/) });
    expect(failures).toHaveLength(4);
  });

  test(`${protocol}: hears notifications, and schedules bundles`, async () => {
    const { client } = await start();
    await client.load(tone);
    await client.call('/notify', 1);
    const [id, time] = [client.nodeId(), Date.now() + 200];
    const trigger = client.next('/tr');
    const end = client.next('/n_end', { where: ({ args }) => args[0] === id });
    client.schedule(time, ['/s_new', 'tone', id, 0, 0], ['/n_set', id, 'freq', 123]);
    expect((await trigger).args).toEqual([id, 7, 123]);
    // A server renders up to a device's period ahead.
    expect(Date.now()).toBeGreaterThan(time - 100);
    client.send('/n_free', id);
    await end;
    await expect(client.next('/tr', { timeout: 0.05 })).rejects.toThrow(TimeoutError);
  });

  test(`${protocol}: closing lets calls end, and gives the login back`, async () => {
    const { port, client } = await start('-l', protocol === 'udp' ? '1' : '2');
    await client.call('/notify', 1);
    const waiting = expect(client.next('/tr', { timeout: Number.POSITIVE_INFINITY })).rejects.toThrow('is closed');
    const last = client.call('/c_set', 0, 42);
    await client.close();
    await Promise.all([last, waiting]);
    await expect(client.status()).rejects.toThrow('the client is closed');
    expect(() => client.send('/status')).toThrow('the client is closed');

    const second = await connectForTest({ port, protocol });
    await second.call('/notify', 1);
    expect((await second.call('/c_get', 0))[0].args).toEqual([0, 42]);
    expect(await second.call('/quit')).toEqual([{ address: '/done', args: ['/quit'] }]);
    await expect(second.status()).rejects.toThrow('has quit');
  });

  if (protocol === 'udp') return;
  test('tcp: sends the password', async () => {
    const port = await boot(protocol, ['-p', 'sesame']);
    const client = await connectForTest({ port, protocol, password: 'sesame' });
    expect((await client.status()).groups).toBe(1);
  });
}
