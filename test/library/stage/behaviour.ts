// What a stage does on any live server. Run against tssynth, and in test/reference against scsynth.
import { writeFileSync } from 'node:fs';
import { expect, test, vi } from 'vitest';
import { encodeWav } from '../../../src/library/wav.ts';
import { readSound, scratchPaths } from '../../support/sounds.ts';
import { connectForTest } from '../client-behaviour.ts';
import { doubler, ramp, sampler, steady } from './defs.ts';

/** `boot` starts a server with these flags, and gives its UDP port. */
export function testStage(boot: (flags: string[]) => Promise<number>) {
  const scratch = scratchPaths();
  async function start(...flags: string[]) {
    const lines = [];
    const port = await boot(flags);
    const join = () => connectForTest({ port, log: (line) => lines.push(line) });
    return { lines, join, stage: await join() };
  }

  test('records a note that goes through buses and an effect', async () => {
    const { stage, lines } = await start();
    const take = await stage.record(scratch('take.wav'), { format: 'float' });
    const [send, level] = [stage.audioBus(), stage.controlBus()];
    level.set(0.125);
    const effect = stage.effect(doubler, { from: send });
    await stage.play(steady, { out: send, level }, { duration: 0.5 }).ended;
    effect.release();
    await Promise.all([effect.ended, take.stop()]);
    const { samples, channels } = await readSound(take.path);
    expect([channels, [...new Set(samples)].sort()]).toEqual([2, [0, 0.25]]);
    expect([(await stage.status()).synths, lines]).toEqual([0, []]);
    await expect(stage.record(scratch('absent/take.wav'))).rejects.toThrow('/b_write failed');
  });

  test('fills buffers from any source, and frees them', async () => {
    const { stage, lines } = await start();
    const sound = ramp(30_000, 1, 22_050);
    writeFileSync(scratch('ramp.wav'), encodeWav(sound, 'float'));
    for (const source of [scratch('ramp.wav'), encodeWav(sound, 'float'), sound]) {
      const buffer = await stage.buffer(source);
      expect(buffer).toMatchObject({ frames: 30_000, channels: 1, sampleRate: 22_050 });
      expect((await stage.call('/b_get', buffer.index, 22_500))[0].args[2]).toBe(0.75);
    }
    const short = await stage.buffer({ frames: 100 });
    await stage.play(sampler, { buffer: short }).ended;
    short.free();
    await vi.waitFor(async () => expect((await stage.call('/b_query', short.index))[0].args[1]).toBe(0), 20_000);
    expect(lines).toEqual([]);
  });

  test("keeps to the share that sclang's rule gives its login", async () => {
    const { stage, join } = await start(...'-l 4 -a 110 -i 4 -o 6 -c 400 -b 8'.split(' '));
    const other = await join();
    await other.call('/notify', 1);
    const numbersOf = async (client) => [
      await client.audioBus(25).index,
      await client.controlBus(100).index,
      (await client.buffer({ frames: 8 })).index,
    ];
    expect(await numbersOf(stage)).toEqual([35, 100, 3]);
    expect(await numbersOf(other)).toEqual([10, 0, 1]);
    expect(() => stage.audioBus()).toThrow(
      "this client's share of 25 audio buses; free some, or start the server with",
    );
    expect((await stage.call('/notify', 1))[0].args).toEqual(['/notify', 1, 4]);
  });

  test('plays on a server whose only login is taken, also after all its nodes were freed', async () => {
    const { stage, join } = await start('-l', '1');
    const owner = await join();
    await owner.call('/notify', 1);
    expect(await stage.audioBus(2).index).toBe(1022);
    const [endless] = [stage.play(steady), await owner.next('/n_go', { where: ({ args }) => args[4] === 0 })];
    await owner.call('/g_freeAll', 0);
    await endless.ended;
    const voice = stage.play(steady, {}, { duration: 0.2 });
    await Promise.all([owner.next('/n_end', { where: ({ args }) => args[0] === voice.id }), voice.ended]);
    await stage.close();
    await vi.waitFor(async () => expect((await owner.status()).groups).toBe(1), 20_000);
  });
}
