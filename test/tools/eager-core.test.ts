import { runInNewContext } from 'node:vm';
import { build } from 'esbuild';
import { expect, test } from 'vitest';
import { withEagerCore } from '../../tools/eager-core.ts';

const SOURCES = {
  'main.js': `export const run = async () => (await import('src/hosts/render.js')).render();`,
  'src/hosts/render.js': `import { step } from 'src/core/engine/engine.js'; loaded.push('host'); export const render = () => [step(), step()];`,
  'src/core/engine/engine.js': `import { Field } from 'src/core/memory/layout.js'; loaded.push('engine');
    let count = Field.first; export const step = () => (count += Field.size);`,
  'src/core/memory/layout.js': `loaded.push('layout'); export const Field = { first: 10, size: 4 };`,
};

test('the engine and its imports load with the script, in order, and the rest still on demand', async () => {
  const { outputFiles } = await build({
    entryPoints: ['main.js'],
    bundle: true,
    write: false,
    format: 'cjs',
    plugins: [
      {
        name: 'sources',
        setup(bundler) {
          bundler.onResolve({ filter: /./ }, ({ path }) => ({ path, namespace: 'test' }));
          bundler.onLoad({ filter: /./ }, ({ path }) => ({ contents: SOURCES[path] }));
        },
      },
    ],
  });
  const script = withEagerCore(outputFiles[0].text.replaceAll('"test:', '"'));
  const context = { loaded: [], module: { exports: {} } };
  runInNewContext(script, context);
  expect(context.loaded).toEqual(['layout', 'engine']);
  expect([...(await context.module.exports.run())]).toEqual([14, 18]);
  expect(context.loaded).toEqual(['layout', 'engine', 'host']);
  expect(script.match(/var [^;=]*\bField\b.*/g)).toEqual([expect.stringContaining('Field = { first: 10')]);
});
