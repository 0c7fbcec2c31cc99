import { pathToFileURL } from 'node:url';
import { expect, onTestFinished } from 'vitest';
import { helperStarter } from '../../src/hosts/node/threads/helpers.ts';

/** Starts helper threads from the build, which end with the running test. */
export function testHelpers() {
  const stop = new AbortController();
  onTestFinished(() => stop.abort());
  return helperStarter(expect.unreachable, stop.signal, pathToFileURL('dist/helper-thread.cjs'));
}
