import { readFileSync } from 'node:fs';
import type { Plugin } from 'esbuild';
import { isDspSource, lower } from '../src/lower/index.ts';

/** By file. One build makes several bundles from the same sources. */
const loaded = new Map<string, string>();

/** Has esbuild lower the files that start with `'use dsp'`. */
export const dspPlugin: Plugin = {
  name: 'dsp',
  setup(bundler) {
    bundler.onLoad({ filter: /\.ts$/ }, ({ path: file }) => {
      if (!loaded.has(file)) {
        const source = readFileSync(file, 'utf8');
        loaded.set(file, isDspSource(source) ? lower(source, file) : source);
      }
      return { contents: loaded.get(file), loader: 'ts' };
    });
  },
};
