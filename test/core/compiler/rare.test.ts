// Loops in which the samples with no event run apart from the others.
import { expect, onTestFinished, test } from 'vitest';
import { EVENT_LOOP, walk } from '../../../src/core/compiler/ir.ts';
import { watchPasses } from '../../../src/core/compiler/watch.ts';
import { play, withSetup } from '../../ugens/user/files.ts';

/** Events fall on the first and the last sample of a block of 16, next to each other, and in no sample of a block. */
const EVENTS = [0, 5, 6, 15, 16, 63, 70];
const X = Float32Array.from({ length: 96 }, (_, n) => (EVENTS.includes(n) ? 2 : n % 3 === 0 ? 0.5 : -1));

const CHANGE = 'level = ((level * 3 + count) * 5 + 1) & 255; count = count - 2;';

test.each([
  ['a call', `const change = routine((): void => { ${CHANGE} });`, 'change();'],
  ['a long arm', '', CHANGE],
])('what a sample does before %s is done once', (_, made, event) => {
  const text = withSetup(`let count = i32(0); let level = i32(1); ${made}
    return () => { count++; if (x > 0) { count += 10; if (x > 1) { ${event} } } return level + 1000 * count; };`);
  let eventLoops = 0;
  const watcher = watchPasses((pass, procedures, module) => {
    watcher?.(pass, procedures, module);
    for (const { body } of procedures)
      walk(body, ({ op, value }) => (eventLoops += +(op === 'loop' && value === EVENT_LOOP)));
  });
  onTestFinished(() => void watchPasses(watcher));
  let [count, level] = [0, 1];
  const wanted = [...X].map((x) => {
    count += x > 0 ? 11 : 1;
    if (x > 1) [level, count] = [((level * 3 + count) * 5 + 1) & 255, count - 2];
    return level + 1000 * count;
  });
  expect(play(text, X)).toEqual(wanted);
  expect(eventLoops).toBeGreaterThan(0);
});
