// Bundles the package into dist/. Each `*.entry.ts` under src/ becomes the module dist/NAME.js. The command becomes one
// script, which src/hosts/node/cli/launch.ts starts, and the library becomes dist/library.js, and dist/browser.js for a page.
// It runs as a bundle in .cache/, since tsx cannot load a file whose path holds a `?`.
import { createHash } from 'node:crypto';
import { readdirSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { createRequire } from 'node:module';
import path from 'node:path';
import { pathToFileURL } from 'node:url';
import { type BuildOptions, build, type Metafile, type Plugin } from 'esbuild';
import { pageOptions, writeBrowserModule } from './browser-build.ts';
import { bundleScript } from './bundle-script.ts';
import { writeDeclarations } from './declarations.ts';
import { dspPlugin } from './dsp-plugin.ts';
import { withEagerCore } from './eager-core.ts';
import { engineParts } from './engine-parts.ts';
import { writeLicences } from './licences.ts';
import { writeMonitorPage } from './monitor-page.ts';
import { withPlainLoops } from './plain-loops.ts';
import { writePlayground } from './playground-build.ts';

const root = path.resolve(import.meta.dirname, '..');
const ENTRY = '.entry.ts';

const sourcesIn = (folder: string): string[] =>
  readdirSync(path.join(root, folder), { recursive: true, encoding: 'utf8' }).filter((file) => file.endsWith('.ts'));

/** Tells this build's compiled defs from any other's, in the cache. */
const sourceHash = createHash('sha256');
for (const file of sourcesIn('src').sort()) sourceHash.update(readFileSync(path.join(root, 'src', file)));

const entryPoints = sourcesIn('src')
  .filter((file) => file.endsWith(ENTRY))
  .map((file) => ({ in: path.join(root, 'src', file), out: path.basename(file, ENTRY) }));

const dist = path.join(root, 'dist');
const common = {
  bundle: true,
  platform: 'node',
  target: 'node20',
  packages: 'external',
  plugins: [dspPlugin],
  logLevel: 'warning',
} satisfies BuildOptions;
const define = { SOURCE_HASH: JSON.stringify(sourceHash.digest('hex')) };

rmSync(dist, { recursive: true, force: true });
await build({ ...common, entryPoints, outdir: dist, splitting: true, format: 'esm', define });
// Built apart, so that the server's threads do not get more pieces to load.
await build({
  ...common,
  entryPoints: { library: path.join(root, 'src/hosts/node/library/index.ts') },
  outdir: dist,
  chunkNames: 'library-[hash]',
  splitting: true,
  format: 'esm',
  define,
});
await build({
  ...common,
  entryPoints: {
    ugen: path.join(root, 'src/ugens/user/imported.ts'),
    'ugen-reader': path.join(root, 'src/hosts/node/user-ugens/reader-thread.ts'),
  },
  outdir: dist,
  format: 'esm',
  define,
});
writeDeclarations(path.join(dist, 'types'));
await writeMonitorPage(path.join(dist, 'monitor.html'));

/** Finding and compiling it would take a tenth of the command's start. */
const withCommander: Plugin = {
  name: 'commander',
  setup: (bundler) =>
    bundler.onResolve({ filter: /^commander$/ }, () => ({ path: createRequire(import.meta.url).resolve('commander') })),
};

const scriptInputs: Record<string, Metafile> = {};

/** Writes a script for src/hosts/node/built-script.ts to run, and gives its hash. */
async function writeScript(name: string, source: string, plugins: readonly Plugin[] = []): Promise<string> {
  const { outputFiles, metafile } = await build({
    ...common,
    metafile: true,
    plugins: [...plugins, ...common.plugins],
    entryPoints: [path.join(root, 'src/hosts/node', source)],
    format: 'cjs',
    define: { ...define, 'import.meta.url': 'scriptUrl' },
    minifyWhitespace: true,
    write: false,
  });
  scriptInputs[name] = metafile;
  const body = withPlainLoops(withEagerCore(outputFiles[0].text)).replaceAll(/\bimport\((?=["\w])/g, 'importModule(');
  // One character past ASCII would make V8 hold all of it in two bytes each.
  const ascii = body.replaceAll(/[^\0-~]/g, (unit) => `\\u${unit.charCodeAt(0).toString(16).padStart(4, '0')}`);
  const script = `(function (require, importModule, scriptUrl) {'use strict';${ascii}})`;
  writeFileSync(path.join(dist, `${name}.cjs`), script);
  return createHash('sha256').update(script).digest('hex');
}

const scriptHashes = {
  command: await writeScript('command', 'cli/main.ts', [withCommander]),
  'engine-thread': await writeScript('engine-thread', 'server/engine-thread.ts', [engineParts]),
  'compiler-thread': await writeScript('compiler-thread', 'server/jobs/compiler-thread.ts'),
};
// These start sooner without the loader of ES modules.
await build({
  ...common,
  entryPoints: {
    launch: path.join(root, 'src/hosts/node/cli/launch.ts'),
    'launch-thread': path.join(root, 'src/hosts/node/threads/launch-thread.ts'),
    'helper-thread': path.join(root, 'src/hosts/node/threads/helper-thread.ts'),
  },
  outdir: dist,
  outExtension: { '.js': '.cjs' },
  format: 'cjs',
  minifyWhitespace: true,
  banner: { js: "'use strict'; const scriptUrl = require('node:url').pathToFileURL(__filename).href;" },
  define: { ...define, 'import.meta.url': 'scriptUrl', SCRIPT_HASHES: JSON.stringify(scriptHashes) },
});

await import(pathToFileURL(await bundleScript(path.join(root, 'tools', 'write-synthdefs.ts'))).href);
const forPages = await pageOptions(define);
await writeBrowserModule(forPages, dist);
await writePlayground(forPages, path.join(dist, 'playground'));
writeLicences('tssynth', scriptInputs.command, dist);
