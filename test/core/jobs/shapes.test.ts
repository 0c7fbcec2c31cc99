import { expect, test } from 'vitest';
import { catalogueOf } from '../../../src/core/catalogue.ts';
import { DEFAULT_OPTIONS } from '../../../src/core/engine/host.ts';
import { compileDef } from '../../../src/core/jobs/compile.ts';
import { readSynthDefs } from '../../../src/core/synthdef/read.ts';
import { jobContext } from '../../../src/hosts/node/job-platform.ts';
import { superCollider } from '../../../src/plugins.ts';
import { defFile, Rig } from '../../support/rig.ts';

const catalogue = () => catalogueOf([superCollider]);

/** y = (1 - coef) level + coef y1, at the gain of a control. */
const settling = (name: string, level: number, coef = 0.5) =>
  defFile(name, (g) => {
    const gain = g.control('gain', 1);
    const [once] = g.add('OnePole', 'ar', [...g.add('DC', 'ar', [level]), coef]);
    const [twice] = g.add('OnePole', 'ar', [once, coef]);
    g.add('Out', 'ar', [0, ...g.add('BinaryOpUGen', 'ar', [twice, gain], { specialIndex: 2 })], { outputs: 0 });
  });

async function compileAll(files: Uint8Array[]) {
  const context = { ...jobContext(DEFAULT_OPTIONS, false, {}), catalogue: catalogue() };
  await context.catalogue.ugens.all();
  return files.map((file) => compileDef(readSynthDefs(file)[0], context, 'fused'));
}

const modulesOf = (compiled) => new Set(compiled.map(({ program }) => program.module)).size;
const times = (count, make) => Array.from({ length: count }, (_, index) => make(index));

test('after three versions of a shape, the rest share a module until another constant differs', async () => {
  const compiled = await compileAll(times(40, (n) => settling(`d${n}`, n + 1, n < 20 ? 0.5 : n / 100)));
  expect(compiled.map(({ open }) => open.length)).toEqual([0, 0, 0, ...times(17, () => 1), ...times(20, () => 3)]);
  expect(modulesOf(compiled)).toBe(5);
  expect(compiled[30].program.name).toBe('d30');
});

test('defs that only differ in their names keep their constants folded', async () => {
  const compiled = await compileAll(times(20, (n) => settling(`d${n}`, 1)));
  expect(compiled.flatMap(({ open }) => open)).toEqual([]);
  expect(modulesOf(compiled.slice(3))).toBe(1);
});

test('a def whose unit needs the value of a differing constant gets code of its own', async () => {
  const polling = (n) => defFile('d', (g) => g.add('Poll', 'kr', [1, 0, -1, 1, 65 + n]));
  const compiled = await compileAll(times(6, polling));
  expect(compiled.flatMap(({ open }) => open)).toEqual([]);
  expect(modulesOf(compiled)).toBe(6);
});

test.each([
  ['the first def', 0],
  ['a def that shares its code', 7],
])('%s settles at its own level, alone and in gangs', async (_, n) => {
  const rig = new Rig({ catalogue });
  for (const index of times(8, Number)) await rig.ask(['/d_recv', settling(`d${index}`, index + 1, 0.1 + index / 20)]);
  await rig.ask(['/s_new', `d${n}`, -1, 0, 0]);
  expect(rig.run(4)[0].at(-1)).toBeCloseTo(n + 1, 5);
  for (const _ of times(15, Number)) await rig.ask(['/s_new', `d${n}`, -1, 0, 0, 'gain', 2]);
  expect(rig.engine.defs.get(`d${n}`).body.code.fused.gang).toBeDefined();
  expect(rig.run(4)[0].at(-1)).toBeCloseTo(31 * (n + 1), 3);
});
