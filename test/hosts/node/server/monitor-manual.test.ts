// The examples of docs/monitor.md, on ports that the system picks.
import { readFileSync } from 'node:fs';
import { expect, test } from 'vitest';
import { queryCommands } from '../../../../src/core/commands/queries/index.ts';
import { bootMonitored, launch, runTssynth } from '../../../support/live.ts';

const manual = readFileSync(new URL('../../../../docs/monitor.md', import.meta.url), 'utf8');

test('the queries are answered as their comments say', async () => {
  const { udpPort } = await bootMonitored(['-D', '1']);
  const examples = [...manual.matchAll(/^tssynth send (.*?) +# (.*?)(?: \.\.\.)?$/gm)];
  expect(examples).toHaveLength(4);
  for (const [, words, start] of examples) {
    const { code, stdout } = await runTssynth('send', '-u', `${udpPort}`, ...words.split(' '));
    expect([code, stdout.slice(0, start.length)]).toEqual([0, start]);
  }
});

test('the script gets its reply over WebSocket', async () => {
  const { httpPort } = await bootMonitored();
  const script = /```js .*?\n(.*?)```/s.exec(manual)[1].replace(':8080/', `:${httpPort}/`);
  expect(script).toContain(`:${httpPort}/`);
  const { ended } = launch(process.execPath, ['--input-type=module', '--eval', script]);
  expect(await ended).toMatchObject({ code: 0, stdout: '/status.reply\n' });
});

test('every query and every key of the status is described', async () => {
  const client = await (await bootMonitored()).udp();
  const status = await client.ask(['/tssynth/status'], '/tssynth/status.reply');
  const keys = status.slice(2).filter((value) => typeof value === 'string');
  expect(keys).toContain('dropouts');
  for (const name of [...queryCommands.map(({ name }) => name), ...keys]) expect(manual).toContain(`\`${name}`);
});
