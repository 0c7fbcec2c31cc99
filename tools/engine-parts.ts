// The script of a live engine's thread is compiled whole at each start, and that thread runs no jobs. This keeps out of it
// the parts of plug-ins that only jobs use, such as UGens and front ends, which are most of the package.
import { readFileSync } from 'node:fs';
import { parse } from '@babel/parser';
import { type Node, traverseFast } from '@babel/types';
import type { Plugin as BuildPlugin } from 'esbuild';
import type { Plugin } from '../src/core/plugin.ts';

const KEPT: readonly (keyof Plugin)[] = ['id', 'hash', 'commands', 'attachments', 'hostFunctions'];

const nameOf = (property: Node): string | undefined =>
  'key' in property && property.key.type === 'Identifier' ? property.key.name : undefined;

function withEngineParts(source: string): string {
  const textOf = ({ start, end }: Node): string => source.slice(start as number, end as number);
  let result = source;
  traverseFast(parse(source, { sourceType: 'module', plugins: ['typescript'] }), (node) => {
    if (node.type !== 'ObjectExpression' || !node.properties.some((property) => nameOf(property) === 'hash')) return;
    const kept = node.properties.filter((property) => KEPT.includes(nameOf(property) as keyof Plugin));
    result = result.replace(textOf(node), () => `{ ${kept.map(textOf).join(', ')} }`);
  });
  return result;
}

export const engineParts: BuildPlugin = {
  name: 'engine parts',
  setup(build) {
    build.onLoad({ filter: /[\\/](ugens|languages)[\\/][^\\/]+[\\/]plugin\.ts$/ }, ({ path }) => ({
      contents: withEngineParts(readFileSync(path, 'utf8')),
      loader: 'ts',
    }));
  },
};
