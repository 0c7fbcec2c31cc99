import { defineConfig, type Plugin } from 'vitest/config';
import { isDspSource, lower } from './tools/lower/index.ts';

const dspPlugin: Plugin = {
  name: 'dsp',
  enforce: 'pre',
  transform: (source, file) => (isDspSource(source) ? { code: lower(source, file), map: null } : undefined),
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

export default defineConfig({
  plugins: [dspPlugin, textPlugin],
  test: {
    globalSetup: 'test/support/build.ts',
    setupFiles: 'test/support/verify-passes.ts',
    env: { TSSYNTH_CACHE: '' },
    // The built library runs as it does for its users.
    server: { deps: { external: [/\/dist\/library/] } },
    testTimeout: 60_000,
    hookTimeout: 60_000,
    projects: [
      { extends: true, test: { name: 'unit', include: ['test/**/*.test.ts'], exclude: ['test/reference/**'] } },
      // These play in real time, so they take turns.
      { extends: true, test: { name: 'reference', include: ['test/reference/**/*.test.ts'], fileParallelism: false } },
    ],
  },
});
