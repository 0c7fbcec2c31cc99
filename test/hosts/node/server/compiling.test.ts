// A live server while it compiles. Nothing is timed: the tests ask what comes before the compile's end.
import { writeFileSync } from 'node:fs';
import { expect, test, vi } from 'vitest';
import { bootServer } from '../../../support/live.ts';
import { defFile } from '../../../support/rig.ts';
import { scratchPaths } from '../../../support/sounds.ts';

const scratch = scratchPaths();

const huge = defFile('huge', (g) => {
  for (let n = 1; n <= 1500; n++) g.add('Out', 'ar', [n % 8, g.add('SinOsc', 'ar', [n, 0])[0]], { outputs: 0 });
});

async function startCompiling(command: string) {
  const server = await bootServer([], { TSSYNTH_CACHE: '' });
  const client = await server.tcp();
  const file = scratch('huge.scsyndef');
  writeFileSync(file, huge);
  client.send([command, command === '/d_recv' ? huge : file]);
  for (let asked = 0; asked < 5; asked++) await client.ask(['/status'], '/status.reply');
  return { server, client };
}

test.each(['/d_recv', '/d_load'])('/status is answered during %s, and /sync after it', async (command) => {
  const { client } = await startCompiling(command);
  expect(client.replies).toEqual([]);
  await client.sync();
  expect(client.replies).toEqual([['/done', 's', command]]);
});

test('Ctrl-C does not wait for the compiler', async () => {
  const { server, client } = await startCompiling('/d_recv');
  // Each copy is compiled anew.
  for (let copy = 0; copy < 40; copy++) client.send(['/d_recv', huge]);
  await client.ask(['/status'], '/status.reply');
  server.child.kill('SIGINT');
  expect(await server.ended).toMatchObject({ code: 0, stderr: '' });
  expect(client.replies.length).toBeLessThan(40);
});

test('a def that kills the compiler fails, and those after it play', async () => {
  const server = await bootServer([], { TSSYNTH_CACHE: '', NODE_OPTIONS: '--max-old-space-size=40' });
  const client = await server.tcp();
  const fatal = defFile('fatal', (g) => {
    const [source] = g.add('In', 'ar', [0]);
    for (let n = 0; n < 4000; n++) g.add('Out', 'ar', [n % 8, source, source, source, source], { outputs: 0 });
  });
  expect((await client.ask(['/d_recv', fatal], '/fail')).at(-1)).toMatch(/the compiler failed/);
  for (const level of [1, 2, 3]) {
    const sum = defFile('sum', (g) => {
      let [total] = g.add('DC', 'kr', [0]);
      for (let n = 0; n < 40; n++) [total] = g.add('MulAdd', 'kr', [total, 1, level]);
      g.add('ReplaceOut', 'kr', [level, total], { outputs: 0 });
    });
    await client.ask(['/d_recv', sum], '/done');
    client.send(['/s_new', 'sum', -1, 0, 0]);
    await vi.waitFor(async () => expect((await client.ask(['/c_get', level], '/c_set')).at(-1)).toBe(40 * level));
  }
});
