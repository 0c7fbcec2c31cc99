import { onTestFinished } from 'vitest';
import { testClient } from '../library/client-behaviour.ts';
import { testStage } from '../library/stage/behaviour.ts';
import { JACK_ENV, startJack } from '../support/jack.ts';
import { freePort, launch, udpClient } from '../support/live.ts';

async function bootScsynth(protocol: string, flags: string[]) {
  await startJack();
  const port = await freePort();
  const ports = ['-u', `${port}`, ...(protocol === 'tcp' ? ['-t', `${port}`] : [])];
  const scsynth = launch('scsynth', [...ports, '-D', '0', '-R', '0', ...flags], JACK_ENV);
  await scsynth.printed(/server ready/);
  const client = await udpClient(port);
  // JACK takes six seconds to stop if its client was killed.
  onTestFinished(async () => {
    client.send(['/quit']);
    await scsynth.ended;
  });
  return port;
}

testClient('udp', bootScsynth);
testClient('tcp', bootScsynth);
testStage((flags) => bootScsynth('udp', flags));
