import { spawnSync } from 'node:child_process';
import { readdirSync, readFileSync } from 'node:fs';
import { expect, test } from 'vitest';
import { launch, TSSYNTH, udpClient } from '../../../support/live.ts';

const mayUseRealTime = process.platform === 'linux' && spawnSync('chrt', ['-f', '1', 'true']).status === 0;

test.runIf(mayUseRealTime)('a server that is started from a real-time thread compiles as any program', async () => {
  const server = launch('chrt', ['-f', '1', TSSYNTH, '-u', '0', '-H', 'null']);
  await server.printed(/server ready/);
  await (await udpClient(Number((await server.printed(/UDP port (\d+)/))[1]))).sync();
  const tasks = `/proc/${server.child.pid}/task`;
  const policies = readdirSync(tasks).map((id) => readFileSync(`${tasks}/${id}/stat`, 'utf8').split(' ')[40]);
  expect(new Set(policies)).toEqual(new Set(['0']));
});
