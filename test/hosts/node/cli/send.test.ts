import { createSocket } from 'node:dgram';
import { once } from 'node:events';
import { expect, onTestFinished, test } from 'vitest';
import { argumentsOf } from '../../../../src/hosts/node/cli/send.ts';
import { bootServer, runTssynth } from '../../../support/live.ts';
import { testSend } from './send-behaviour.ts';

testSend('UDP', async () => ['-u', `${(await bootServer()).udpPort}`]);
testSend('TCP', async () => ['-t', `${(await bootServer(['-p', 'sesame'])).tcpPort}`, '-p', 'sesame']);

test('fails on a wrong password, and once the server has gone', async () => {
  const server = await bootServer(['-p', 'sesame']);
  const refused = await runTssynth('send', '-t', `${server.tcpPort}`, '-p', 'barley', '/status');
  expect(refused).toMatchObject({ code: 1, stdout: '', stderr: expect.stringMatching(/^ERROR: .*password/) });
  server.child.kill();
  await server.ended;
  for (const [flag, port] of [
    ['-u', server.udpPort],
    ['-t', server.tcpPort],
  ]) {
    const { code, stderr } = await runTssynth('send', `${flag}`, `${port}`, '--timeout', '1', '/status');
    expect(code).toBe(1);
    expect(stderr).toMatch(new RegExp(`^ERROR: no .* port ${port}`));
  }
});

test('gives up on a socket that never answers', async () => {
  const socket = createSocket('udp4');
  await once(socket.bind(0, '127.0.0.1'), 'listening');
  onTestFinished(() => void socket.close());
  const { code, stderr } = await runTssynth('send', '-u', `${socket.address().port}`, '--timeout', '0.2', '/status');
  expect(code).toBe(1);
  expect(stderr).toContain('in 0.2 s');
});

test('tells numbers, strings and arrays apart', () => {
  const words = ['-1', '.5', '1e3', 'inf', '0x10', '1,5', '', '"12"', '"@home"', '[', 'c1', '[', '2', ']', ']'];
  expect(argumentsOf(words)).toEqual([-1, 0.5, 1000, Infinity, '0x10', '1,5', '', '12', '@home', ['c1', [2]]]);
  expect(() => argumentsOf(['['])).toThrow('no ]');
  expect(() => argumentsOf([']'])).toThrow('no [');
  expect(() => argumentsOf(['@/no/such/file'])).toThrow("'/no/such/file' could not be read");
});
