import { expect, test } from 'vitest';
import { DEFAULT_OPTIONS } from '../../../../src/core/engine/host.ts';
import { readSynthDefs } from '../../../../src/core/synthdef/read.ts';
import { jobContext } from '../../../../src/hosts/node/job-platform.ts';
import { CompileAhead } from '../../../../src/hosts/node/render/compile-ahead.ts';
import { defFile } from '../../../support/rig.ts';

/** The defs that the other thread is given while the engine compiles the first `played`, of which `missed` are not cached. */
function handedOver(count: number, played: number, missed: number) {
  const names: string[] = [];
  const run = async ({ input }) => void names.push(readSynthDefs(input.def)[0].name);
  const context = jobContext(DEFAULT_OPTIONS, false, {});
  const cache = { find: () => undefined, keep: () => {} };
  const ahead = new CompileAhead({ ...context, platform: { ...context.platform, cache } }, { run });
  const graphOf = (index) => readSynthDefs(defFile(`d${index}`, (g) => g.add('DC', 'ar', [0])))[0];
  const codes = Array.from({ length: count }, (_, index) => ({ graph: graphOf(index), best: undefined }));
  for (const [index, code] of codes.slice(0, played).entries()) {
    if (index < missed) ahead.context.platform.cache.keep({ words: '' }, 0);
    code.best = {};
    ahead.follow({ all: new Map(codes.map((code, at) => [at, { body: { code } }])) });
  }
  return names;
}

test('a new score gives the other thread a def from its end for each that the engine compiles', () => {
  expect(handedOver(100, 6, 6)).toEqual(['d99', 'd98', 'd97', 'd96']);
  const untilTheyMeet = handedOver(40, 40, 40);
  expect([untilTheyMeet.length, untilTheyMeet.at(-1)]).toEqual([19, 'd21']);
});

test('a score with few defs, or with few that are new, starts no thread', () => {
  expect([handedOver(20, 20, 20), handedOver(100, 100, 2)]).toEqual([[], []]);
});
