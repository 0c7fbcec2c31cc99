import { expect, test } from 'vitest';
import { DEFAULT_OPTIONS } from '../../../src/core/engine/host.ts';
import { KernelReceiver, KernelSender } from '../../../src/core/jobs/kernel-memo.ts';
import { runJob } from '../../../src/core/jobs/run.ts';
import { jobContext } from '../../../src/hosts/node/job-platform.ts';
import { defFile } from '../../support/rig.ts';

function quickResult(...names: string[]) {
  const bytes = defFile('chain', (g) => {
    let [signal] = g.add('WhiteNoise', 'ar', []);
    for (let n = 0; n < 40; n++) [signal] = g.add(names[n % names.length], 'ar', [signal, 100 + n]);
    g.add('Out', 'ar', [0, signal], { outputs: 0 });
  });
  const input = { bytes, checkOnly: false, form: 'quick' };
  return runJob({ id: 1, kind: 'receiveDefs', input }, jobContext(DEFAULT_OPTIONS, true, {}));
}

const kernelsOf = (result) => result.output.defs[0].compiled.program.kernels;

test('a kernel is posted once, and a post that fails does not count', async () => {
  const [sender, receiver, posted] = [new KernelSender(), new KernelReceiver(), []];
  const results = [await quickResult('LPF'), await quickResult('LPF', 'HPF')];
  expect(() => sender.send(results[1], () => JSON.parse(''))).toThrow();
  for (const result of results) sender.send(result, (abridged) => posted.push(structuredClone(abridged)));
  expect(posted.map((result) => kernelsOf(result).map((kernel) => typeof kernel))).toEqual([
    ['object', 'object'],
    ['string', 'string', 'object'],
  ]);
  const bytesOf = (result) => kernelsOf(result).map(({ bytes }) => bytes);
  expect(posted.map((result) => bytesOf(receiver.restore(result)))).toEqual(results.map(bytesOf));
});
