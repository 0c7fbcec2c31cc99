import { readFileSync } from 'node:fs';
import type { Plugin } from 'esbuild';
import { isDspSource, lower } from '../src/lower/index.ts';
import { needsMathsModule, withMathsModule } from './maths-module.ts';

type Transform = (source: string, file: string) => string | Promise<string>;

function pluginOf(transform: Transform): Plugin {
  /** By file. One build makes several bundles from the same sources. */
  const loaded = new Map<string, string>();
  return {
    name: 'dsp',
    setup(bundler) {
      bundler.onLoad({ filter: /\.ts$/ }, async ({ path: file }) => {
        if (!loaded.has(file)) loaded.set(file, await transform(readFileSync(file, 'utf8'), file));
        return { contents: loaded.get(file), loader: 'ts' };
      });
    },
  };
}

const lowered = (source: string, file: string): string => (isDspSource(source) ? lower(source, file) : source);

/** Lowers a file that starts with `'use dsp'`, and puts the compiled maths library in its place. */
export const prepareSource: Transform = (source, file) =>
  needsMathsModule(source, file) ? withMathsModule(source, file, pluginOf(lowered)) : lowered(source, file);

export const dspPlugin: Plugin = pluginOf(prepareSource);
