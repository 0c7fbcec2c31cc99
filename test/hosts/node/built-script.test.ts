import { readdirSync, readFileSync, statSync, writeFileSync } from 'node:fs';
import path from 'node:path';
import { expect, test } from 'vitest';
import { bootServer } from '../../support/live.ts';
import { defFile } from '../../support/rig.ts';
import { scratchPaths } from '../../support/sounds.ts';

const scratch = scratchPaths();

/** Gives the files of bytecode, whose names have dots. */
async function serveOnce(cache: string) {
  const server = await bootServer([], { TSSYNTH_CACHE: cache });
  const client = await server.udp();
  await client.ask(['/d_recv', defFile('idle', (g) => g.add('DC', 'kr', [0]))], '/done');
  await client.ask(['/quit'], '/done');
  expect(await server.ended).toMatchObject({ code: 0, stderr: '' });
  return readdirSync(cache)
    .filter((name) => name.includes('.'))
    .map((name) => path.join(cache, name));
}

const identitiesOf = (files: string[]) => files.map((file) => statSync(file).ino);

test("a server's bytecode is saved for its three threads, serves the next start, and is replaced if damaged", async () => {
  const cache = scratch('cache');
  const files = await serveOnce(cache);
  expect(files).toHaveLength(3);
  const written = identitiesOf(files);
  await serveOnce(cache);
  expect(identitiesOf(files)).toEqual(written);

  const damaged = files.map((file) => readFileSync(file).fill(0, 40960, 45056));
  for (const [index, file] of files.entries()) writeFileSync(file, damaged[index]);
  await serveOnce(cache);
  expect(files.map((file, index) => readFileSync(file).equals(damaged[index]))).toEqual([false, false, false]);
});
