import { startServer } from 'tssynth';
import { expect, onTestFinished, test } from 'vitest';
import { bootServer } from '../../support/live.ts';
import { readSound, scratchPaths } from '../../support/sounds.ts';
import { testStage } from './behaviour.ts';
import { ramp, steady } from './defs.ts';

testStage(async (flags) => (await bootServer(flags)).udpPort);

const scratch = scratchPaths();

async function start(options = {}) {
  const lines = [];
  const server = await startServer({ device: null, log: (line) => lines.push(line), ...options });
  onTestFinished(() => server.close());
  return { server, lines };
}

test('a server that cannot read the file is sent the samples, and closing ends a recording', async () => {
  const { server } = await start({ restrictedPath: scratch(), outputs: 1 });
  const buffer = await server.buffer(ramp(30_000, 2, 22_050));
  expect(buffer).toMatchObject({ frames: 30_000, channels: 2, sampleRate: 22_050 });
  expect((await server.call('/b_get', buffer.index, 45_001))[0].args[2]).toBe(0.75);
  await server.record(scratch('take.aiff'));
  await server.play(steady, {}, { duration: 0.2 }).ended;
  await server.close();
  const { samples, channels } = await readSound(scratch('take.aiff'));
  expect([channels, samples.some((sample) => Math.abs(sample - 0.5) < 1e-6)]).toEqual([1, true]);
});

test('synth and set warn of a misspelt control, once', async () => {
  const { server, lines } = await start();
  await server.load(steady);
  const id = await server.synth('steady', { lvl: 1 });
  await server.set(id, { lvl: 1 });
  await server.set(await server.synth('pad'), { frq: 1 });
  expect(lines).toEqual([
    expect.stringMatching(/^WARNING: synthdef 'steady' has no control 'lvl'/),
    expect.stringMatching(/^WARNING: synthdef 'pad' has no control 'frq'/),
  ]);
});

test('a def that the server refuses is reported, and its voice ends', async () => {
  const { server, lines } = await start();
  const def = { ...steady, ugens: steady.ugens.map((ugen) => ({ ...ugen, name: 'Nil' })) };
  await server.play(def).ended;
  expect(() => server.play(def)).toThrow("synthdef 'steady' did not load");
  expect(lines.join('\n')).toMatch(/ERROR: synthdef 'steady' did not load: .*Nil/);
});
