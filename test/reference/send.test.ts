import { testSend } from '../hosts/node/cli/send-behaviour.ts';
import { JACK_ENV, startJack } from '../support/jack.ts';
import { freePort, launch } from '../support/live.ts';

for (const flag of ['-u', '-t']) {
  testSend(`scsynth ${flag}`, async () => {
    await startJack();
    const flags = [flag, `${await freePort()}`];
    await launch('scsynth', [...flags, '-D', '0', '-R', '0'], JACK_ENV).printed(/server ready/);
    return flags;
  });
}
