// Programs that compiled against the released declarations must compile against those that are built now.
import { mkdirSync, mkdtempSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { createRequire } from 'node:module';
import path from 'node:path';
import { expect, onTestFinished, test } from 'vitest';
import { launch, TSSYNTH } from '../../support/live.ts';

const TSC = path.join(createRequire(import.meta.url).resolve('typescript/package.json'), '../bin/tsc');
const read = (file: string) => readFileSync(new URL(file, import.meta.url), 'utf8');

/** A line of ugens.txt is `RATES NAME(INPUTS) RESULT`. An input may have `?`, and a type other than Value. */
function usesOfUGen(line: string) {
  const [, rates, name, list, result] = /^(\S+) (\w+)\((.*)\) (\w+)$/.exec(line);
  const inputs = [...list.matchAll(/(\w+)(\??)(?::(\w+))?/g)];
  const given = (some) => `{ ${some.map(([, input, , type = 'Value']) => `${input}: some<${type}>()`).join(', ')} }`;
  const required = inputs.filter(([, , isOptional]) => !isOptional);
  const calls = new Set([required, inputs].map((some) => (some.length > 0 ? given(some) : '')));
  return rates.split('|').flatMap((rate) => [...calls].map((call) => `${rate}.${name}(${call}) satisfies ${result};`));
}

/** In a folder of the package, where its name leads to dist/ as it does for users. */
async function typeCheck(program: string) {
  const cache = path.join(TSSYNTH, '../../.cache');
  mkdirSync(cache, { recursive: true });
  const folder = mkdtempSync(path.join(cache, 'released-'));
  onTestFinished(() => rmSync(folder, { recursive: true }));
  const strictness = { strict: true, exactOptionalPropertyTypes: true };
  const compilerOptions = { ...strictness, noEmit: true, target: 'es2022', module: 'nodenext', types: [] };
  writeFileSync(path.join(folder, 'tsconfig.json'), JSON.stringify({ compilerOptions }));
  writeFileSync(path.join(folder, 'uses.ts'), program);
  const { code, stdout, stderr } = await launch(process.execPath, [TSC, '--project', folder]).ended;
  return { code, errors: stdout + stderr };
}

test('each released export, option and member can be used as before', async () => {
  expect(await typeCheck(read('uses.ts'))).toEqual({ code: 0, errors: '' });
});

test('each released UGen takes its inputs at its rates', async () => {
  const lines = [
    "import { ar, dr, type Envelope, ir, kr, type Signal, type Value } from 'tssynth';",
    'declare function some<Type>(): Type;',
    ...read('ugens.txt').trim().split(/\r?\n/).flatMap(usesOfUGen),
  ];
  expect(await typeCheck(lines.join('\n'))).toEqual({ code: 0, errors: '' });
});

test('each released name of tssynth/ugen is there, and in the manual', async () => {
  const names = read('ugen-names.txt').trim().split(/\s+/);
  expect(Object.keys(await import('../../../dist/ugen.js')).sort()).toEqual(names);
  const manual = read('../../../docs/writing-ugens.md');
  expect(names.filter((name) => !new RegExp(`\`[^\`\n]*\\b${name}\\b[^\`\n]*\``).test(manual))).toEqual([]);
});

test("a user's file of UGens compiles and loads as before", async () => {
  const typed = `import { loadUGens, type Signal as Wire, type UGenOptions, type UserUGens } from 'tssynth';
    const options: UGenOptions = { watch: true, signal: new AbortController().signal, log: (_line: string) => {} };
    const my: UserUGens<{ Spectral: typeof Spectral }> = await loadUGens<{ Spectral: typeof Spectral }>('ugens', options);
    my.kr.Spectral({ chain: (await loadUGens()).ar.Any({ thing: [1, 2] }) }) satisfies Wire;
    // @ts-expect-error
    my.kr.Spectral({ chian: 0 });
    // @ts-expect-error
    my.kr.Other();`;
  expect(await typeCheck(read('ugen-uses.ts') + typed)).toEqual({ code: 0, errors: '' });
  const file = path.join(import.meta.dirname, 'ugen-uses.ts');
  const { stdout, stderr } = await launch(TSSYNTH, ['classes', file]).ended;
  expect([stdout.match(/^\w+(?= :)/gm), stderr]).toEqual([['Everything', 'Streamed', 'Spectral'], '']);
});
