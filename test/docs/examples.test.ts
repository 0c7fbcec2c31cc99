import { readFileSync } from 'node:fs';
import path from 'node:path';
import { expect, test } from 'vitest';
import { allBlocksOf, blocksOf, PAGES, parseBlocks, ROOT } from './pages.ts';
import { isRunHere, runExamples } from './runner.ts';

test.each(PAGES.filter((page) => blocksOf(page).some(isRunHere)))(
  'the examples of %s work',
  (page) => runExamples(blocksOf(page)),
  300_000,
);

test('a test that an example names as its own reads its page', () => {
  for (const page of PAGES) {
    for (const { tested, place } of blocksOf(page).filter((block) => block.tested)) {
      expect(readFileSync(path.join(ROOT, tested), 'utf8'), place).toContain(page);
    }
  }
});

test('an example only needs a plug-in that has a page of its own', () => {
  const withPages = PAGES.flatMap(
    (page) => /^<!-- needs=(\S+) -->$/m.exec(readFileSync(path.join(ROOT, page), 'utf8'))?.[1] ?? [],
  );
  expect(PAGES.flatMap(allBlocksOf).filter(({ needs }) => needs && !withPages.includes(needs))).toEqual([]);
});

test.each([
  ['sh', 'true\ntssynth render absent.osc', 'absent.osc'],
  ['js', 'console.log(1 + 1); // 3', "to include '3'"],
  ['ts', "const length: number = 'long';", 'not assignable'],
  ['python', 'print(1)', "nothing runs a block of 'python'"],
])('a broken %s example is caught', async (language, text, message) => {
  const blocks = parseBlocks('page.md', `Text.\n\n\`\`\`${language}\n${text}\n\`\`\`\n`);
  await expect(runExamples(blocks)).rejects.toThrow(message);
});
