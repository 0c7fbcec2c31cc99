import { Writable } from 'node:stream';
import { stripVTControlCharacters } from 'node:util';
import { afterEach, expect, test, vi } from 'vitest';
import { Progress } from '../../../../src/hosts/node/cli/progress.ts';
import { redirectOutput, redirectRemarks } from '../../../../src/hosts/node/cli/terminal.ts';

vi.mock('node:tty', () => ({ isatty: () => true }));
afterEach(() => {
  vi.useRealTimers();
  vi.unstubAllEnvs();
});

/** A terminal that has both stdout and stderr. `lines` gives what is left on its screen. */
function terminal(kind = 'xterm') {
  vi.stubEnv('TERM', kind);
  vi.useFakeTimers({ toFake: ['performance'] });
  let text = '';
  const stream = new Writable({
    write(chunk, _, done) {
      text += chunk;
      done();
    },
  });
  redirectOutput(stream);
  redirectRemarks(stream);
  return () => text.split('\n').map((line) => stripVTControlCharacters(line.split('\r\x1b[K').at(-1)));
}

test('the bar is redrawn in place, stays below the log, and is gone at the end', () => {
  const lines = terminal();
  const progress = new Progress(false);
  progress.show(30, 90);
  progress.show(31, 90);
  expect(lines()).toEqual([`[${'#'.repeat(10)}${'-'.repeat(20)}]  33%  0:30 of 1:30`]);
  progress.log('level: 0.5');
  progress.warn('careful');
  vi.advanceTimersByTime(100);
  progress.show(90, 90);
  expect(lines()).toEqual(['level: 0.5', 'WARNING: careful', `[${'#'.repeat(30)}] 100%  1:30 of 1:30`]);
  progress.hide();
  expect(lines()).toEqual(['level: 0.5', 'WARNING: careful', '']);
});

test('a piece with no end shows the time', () => {
  const lines = terminal();
  new Progress(false).show(3725, Infinity);
  expect(lines()).toEqual(['1:02:05  (Ctrl-C stops)']);
});

test.each([
  ['xterm', true],
  ['dumb', false],
])('there is no bar on a terminal of the kind %s, when --quiet is %s', (kind, quiet) => {
  const lines = terminal(kind);
  new Progress(quiet).show(1, 2);
  expect(lines()).toEqual(['']);
});
