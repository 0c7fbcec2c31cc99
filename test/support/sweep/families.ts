import { readdirSync } from 'node:fs';
import path from 'node:path';
import type { Case, Variant } from './cases.ts';
import type { Settings } from './trial.ts';

export const TEST_FOLDER = path.resolve(import.meta.dirname, '../..');
export const CASES_FOLDER = path.join(TEST_FOLDER, 'ugens');
const SUFFIX = '.cases.ts';

export interface Family {
  readonly name: string;
  readonly cases: readonly Case[];
}

/** test/ugens/FAMILY.cases.ts, and test/languages/LANGUAGE/FAMILY.cases.ts. */
export function casesFiles(): string[] {
  const files = readdirSync(TEST_FOLDER, { recursive: true, encoding: 'utf8' }).filter((file) => file.endsWith(SUFFIX));
  return files.sort().map((file) => path.join(TEST_FOLDER, file));
}

export function loadFamilies(): Promise<Family[]> {
  return Promise.all(
    casesFiles().map(async (file) => {
      const [name, folder] = [path.basename(file, SUFFIX), path.basename(path.dirname(file))];
      // A bundler can follow these patterns.
      const cases =
        folder === 'ugens'
          ? import(`../../ugens/${name}.cases.ts`)
          : import(`../../languages/${folder}/${name}.cases.ts`);
      return { name, cases: (await cases).default };
    }),
  );
}

/** Keeps the named families and UGens; all, if there are no names. */
export function selectCases(families: readonly Family[], names: readonly string[]): Family[] {
  const known = new Set(families.flatMap(({ name, cases }) => [name, ...cases.map(({ ugen }) => ugen)]));
  const unknown = names.find((name) => !known.has(name));
  if (unknown !== undefined) {
    throw new Error(`no cases for "${unknown}"; name a UGen or one of ${families.map(({ name }) => name).join(', ')}`);
  }
  const isWanted = (name: string): boolean => names.length === 0 || names.includes(name);
  return families
    .map(({ name, cases }) => ({ name, cases: cases.filter(({ ugen }) => isWanted(name) || isWanted(ugen)) }))
    .filter(({ cases }) => cases.length > 0);
}

export function variantsOf({ name, cases }: Family, settings: Settings): Variant[] {
  const variants = cases.flatMap((entry) => entry.variants(settings));
  const labels = new Set<string>();
  for (const { label } of variants) {
    if (labels.has(label)) throw new Error(`${name} has "${label}" twice; tell its tables apart with \`as\``);
    labels.add(label);
  }
  return variants;
}

export function byUGen<T>(items: readonly T[], ugenOf: (item: T) => string): Map<string, T[]> {
  const groups = new Map<string, T[]>();
  for (const item of items) groups.set(ugenOf(item), [...(groups.get(ugenOf(item)) ?? []), item]);
  return groups;
}
