import { readdirSync, readFileSync } from 'node:fs';
import { availableParallelism } from 'node:os';
import path from 'node:path';
import { defineConfig, type Plugin } from 'vitest/config';
import { BaseSequencer, type TestSpecification } from 'vitest/node';
import { prepareSource } from './tools/dsp-plugin.ts';

const dspPlugin: Plugin = {
  name: 'dsp',
  enforce: 'pre',
  async transform(source, file) {
    const code = await prepareSource(source, file);
    return code === source ? undefined : { code, map: null };
  },
};

/** Vite has a spelling of its own for an import of text. */
const textPlugin: Plugin = {
  name: 'text',
  enforce: 'pre',
  transform(source) {
    const code = source.replaceAll("' with { type: 'text' }", "?raw'");
    return code === source ? undefined : { code, map: null };
  },
};

const REFERENCE = 'test/reference/**/*.test.ts';
const WINDOWS = 'test/windows/**/*.test.ts';

/** The reference tests that no clock hurries. Any other may play in real time. */
const OFFLINE = [
  'approximations',
  'buffer-generators',
  'builder',
  'disk-out',
  'instruments',
  'own-clock',
  'render-timing',
  'sound-files',
  'sweep',
  'sweep-harness',
].map((name) => `test/reference/**/${name}.test.ts`);

/** A module can only be mocked before it is loaded, so these cannot share the modules of other test files. */
const MOCKING = readdirSync(path.join(import.meta.dirname, 'test'), { recursive: true, encoding: 'utf8' })
  .map((file) => `test/${file.replaceAll(path.sep, '/')}`)
  .filter((file) => file.endsWith('.test.ts') && !file.startsWith('test/reference/'))
  .filter((file) => /\bvi\.(mock|doMock)\(/.test(readFileSync(path.join(import.meta.dirname, file), 'utf8')));

/** One of these that started late would leave the other cores idle. */
const LONGEST = /\/(sweep|examples|quick-form|ugens\/recorded)\.test\.ts$/;

class LongestFirst extends BaseSequencer {
  override async sort(files: TestSpecification[]): Promise<TestSpecification[]> {
    const rank = ({ moduleId }: TestSpecification): number => (LONGEST.test(moduleId) ? 0 : 1);
    return (await super.sort(files)).sort((a, b) => rank(a) - rank(b));
  }
}

const cores = availableParallelism();

export default defineConfig({
  plugins: [dspPlugin, textPlugin],
  test: {
    globalSetup: 'test/support/build.ts',
    setupFiles: ['test/support/tidy.setup.ts', 'test/support/tested-in.setup.ts', 'test/support/verify-passes.ts'],
    // The built library runs as it does for its users.
    server: { deps: { external: [/\/dist\/library/] } },
    testTimeout: 60_000,
    hookTimeout: 60_000,
    // Loading src/ and warming V8 up to it takes longer than most files' tests, so a worker does that once.
    isolate: false,
    sequence: { sequencer: LongestFirst },
    maxWorkers: cores,
    maxConcurrency: cores,
    // The compiler makes much short-lived garbage, and no core is free to collect it.
    execArgv: ['--min-semi-space-size=32', '--max-semi-space-size=64'],
    projects: [
      {
        extends: true,
        test: { name: 'unit', include: ['test/**/*.test.ts'], exclude: [REFERENCE, WINDOWS, ...MOCKING] },
      },
      { extends: true, test: { name: 'unit-mocking', include: MOCKING, isolate: true } },
      { extends: true, test: { name: 'reference-offline', include: OFFLINE } },
      { extends: true, test: { name: 'windows', include: [WINDOWS], maxWorkers: 1, sequence: { groupOrder: 2 } } },
      // These take turns, after all others have ended.
      {
        extends: true,
        test: { name: 'reference', include: [REFERENCE], exclude: OFFLINE, maxWorkers: 1, sequence: { groupOrder: 1 } },
      },
    ],
  },
});
