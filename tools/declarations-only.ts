// A page's own thread builds defs but compiles none, so it needs only the inputs and the checks of each UGen. This leaves
// out their `setup`s, and lets esbuild drop all that only those use, which is most of the package.
import { readFileSync } from 'node:fs';
import path from 'node:path';
import { parse } from '@babel/parser';
import { type Node, traverseFast } from '@babel/types';
import type { Plugin } from 'esbuild';
import { prepareSource } from './dsp-plugin.ts';

const FOR_COMPILING = /[\\/]src[\\/](ugens|core[\\/](compiler|dsp|maths))[\\/].*\.ts$/;

/** `replace` is asked for each node, outer ones first. */
function rewritten(source: string, replace: (node: Node) => [Node, string][]): string {
  const edits: [Node, string][] = [];
  traverseFast(parse(source, { sourceType: 'module', plugins: ['typescript'] }), (node) => {
    edits.push(...replace(node));
  });
  let [result, done] = ['', 0];
  for (const [{ start, end }, text] of edits.sort(([a], [b]) => (a.start as number) - (b.start as number))) {
    if ((start as number) < done) continue;
    result += source.slice(done, start as number) + text;
    done = end as number;
  }
  return result + source.slice(done);
}

function withoutSetups(source: string): string {
  const isSetup = (member: Node): boolean =>
    'key' in member && member.key.type === 'Identifier' && member.key.name === 'setup';
  return rewritten(source, (node) =>
    node.type === 'ObjectExpression' ? node.properties.filter(isSetup).map((setup) => [setup, 'setup: undefined']) : [],
  );
}

/** esbuild keeps a constant that nothing uses if a call makes it, unless it is told that the call has no effect. */
function withPureConstants(source: string): string {
  const pure = (value: Node): [Node, string] => [
    value,
    `/* @__PURE__ */ (() => (${source.slice(value.start as number, value.end as number)}))()`,
  ];
  return rewritten(source, (node) =>
    (node.type === 'Program' ? node.body : [])
      .map((statement) => (statement.type === 'ExportNamedDeclaration' ? statement.declaration : statement))
      .flatMap((statement) => (statement?.type === 'VariableDeclaration' ? statement.declarations : []))
      .flatMap(({ init }) => (init?.type === 'CallExpression' ? [pure(init)] : [])),
  );
}

export const declarationsOnly: Plugin = {
  name: 'declarations only',
  setup(bundler) {
    bundler.onResolve({ filter: /\.ts$/ }, ({ resolveDir, path: specifier }) => {
      const file = path.resolve(resolveDir, specifier);
      return FOR_COMPILING.test(file) ? { path: file, sideEffects: false } : undefined;
    });
    bundler.onLoad({ filter: FOR_COMPILING }, async ({ path: file }) => ({
      contents: withPureConstants(withoutSetups(await prepareSource(readFileSync(file, 'utf8'), file))),
      loader: 'ts',
    }));
  },
};
