import { execFile } from 'node:child_process';
import path from 'node:path';
import { promisify } from 'node:util';
import { beforeAll, expect, test } from 'vitest';
import { bundleScript } from '../../../tools/bundle-script.ts';

/** V8 optimises at the same step in every run, however busy the machine is, and collects nothing during a round. */
const FLAGS = ['--expose-gc', '--no-concurrent-recompilation', '--min-semi-space-size=64', '--max-semi-space-size=64'];
/** The smallest object takes 16 bytes. Reading the heap's size takes a fraction of a byte for each step. */
const MOST_BYTES = 2;

let report: { results: Record<string, { bytes: number }>; hasGang: boolean; log: string[] };

beforeAll(async () => {
  const probe = await bundleScript(path.join(import.meta.dirname, 'garbage.probe.ts'));
  report = JSON.parse((await promisify(execFile)(process.execPath, [...FLAGS, probe])).stdout);
});

// A note gives /n_go and /n_end for each node that has an id, one /tr and one SendReply.
test.each([
  ['an idle block', { replies: 0, synths: 0 }],
  ['a block with gangs', { replies: 0, synths: 18 }],
  ['immediate messages', { replies: 6 }],
  ['an immediate bundle', { replies: 6 }],
  ['a timed bundle', { replies: 6 }],
  ['a note in a group with an effect', { replies: 4 }],
  ['/status', { replies: 1 }],
])('%s: a warm live engine allocates nothing', (name, work) => {
  expect(report.results[name]).toMatchObject(work);
  expect(Math.abs(report.results[name].bytes)).toBeLessThan(MOST_BYTES);
});

test('the measure sees the garbage of a query', () => {
  expect(report.results['a query'].bytes).toBeGreaterThan(16);
});

test('the cases ran with a gang, and with no failure or late bundle', () => {
  expect(report).toMatchObject({ hasGang: true, log: [] });
});
