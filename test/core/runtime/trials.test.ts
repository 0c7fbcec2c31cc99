import { expect, test } from 'vitest';
import { Trials } from '../../../src/core/runtime/parallel/trials.ts';

/** The part of each 20,000 blocks that is rendered alone, where a shared block takes so many times as long. */
function partsAlone(ratios: number[], pauseAt = (_block: number) => 0) {
  let time = 0;
  const trials = new Trials(() => time);
  return ratios.map((ratio) => {
    let alone = 0;
    for (let block = 0; block < 20_000; block++) {
      const cost = 1000 + block;
      const isAlone = trials.prefersAlone(cost);
      time += (isAlone ? 1 : ratio) * cost + pauseAt(block);
      alone += Number(isAlone);
    }
    return alone / 20_000;
  });
}

test('blocks are shared while that is clearly quicker, whatever the load', () => {
  const [quicker, slower, even, quickerAgain] = partsAlone([0.6, 1.3, 0.98, 0.8]);
  expect(Math.max(quicker, quickerAgain)).toBeLessThan(0.15);
  expect(Math.min(slower, even)).toBeGreaterThan(0.85);
});

test('a long pause now and then does not tip it', () => {
  expect(partsAlone([0.6], (block) => (block % 100 === 99 ? 1e9 : 0))[0]).toBeLessThan(0.15);
});

test('after close calls, it soon notices that sharing has become quicker', () => {
  let time = 0;
  const trials = new Trials(() => time);
  const render = (ratio: number) => {
    const isAlone = trials.prefersAlone(1000);
    time += isAlone ? 1 : ratio;
    return isAlone;
  };
  const delays = [];
  for (let blocks = 8000; blocks < 10_000; blocks += 250) {
    for (let block = 0; block < blocks; block++) render(1.05);
    delays.push(Array.from({ length: 3000 }, () => render(0.6)).indexOf(false));
  }
  expect(Math.max(...delays)).toBeLessThan(700);
});
