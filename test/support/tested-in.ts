// Which UGens a test file answers for, by the cases' `testedIn`, and which it has played.
import { readFileSync } from 'node:fs';
import path from 'node:path';
import { casesFiles, loadFamilies, TEST_FOLDER } from './sweep/families.ts';

export const played = new Set<string>();

export function notePlayed(def: { ugens: readonly { name: string }[] }) {
  for (const { name } of def.ugens) played.add(name);
}

export async function ugensTestedIn(file: string) {
  // Most test files are named by no case, and are spared loading them all.
  const isNamed = casesFiles().some((cases) => readFileSync(cases, 'utf8').includes(path.basename(file)));
  const cases = isNamed ? (await loadFamilies()).flatMap((family) => family.cases) : [];
  return cases
    .filter(({ testFile }) => testFile && path.join(TEST_FOLDER, testFile) === path.resolve(file))
    .map(({ ugen }) => ugen);
}

/** Notes the defs of the synths in each block that an engine in this process renders. Returns a way to stop. */
export async function watchEngines() {
  const { Engine } = await import('../../src/core/engine/engine.ts');
  const { runBlock } = Engine.prototype;
  const seen = new WeakSet();
  Engine.prototype.runBlock = function (...args) {
    for (const { def } of this.tree.root.family()) {
      if (!def || seen.has(def)) continue;
      seen.add(def);
      notePlayed(def.body.code.graph);
    }
    return runBlock.apply(this, args);
  };
  return () => {
    Engine.prototype.runBlock = runBlock;
  };
}
