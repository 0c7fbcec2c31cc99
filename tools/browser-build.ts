// Builds `tssynth/browser`: the modules of its workers and its worklet, and then the page's, which hold those as texts.
import { readdirSync, readFileSync } from 'node:fs';
import path from 'node:path';
import { type BuildOptions, build, type Plugin } from 'esbuild';
import { declarationsOnly } from './declarations-only.ts';
import { dspPlugin } from './dsp-plugin.ts';
import { notePackages, writeLicences } from './licences.ts';

const root = path.resolve(import.meta.dirname, '..');
const host = path.join(root, 'src/hosts/browser');

interface Part {
  readonly text: string;
  readonly imports: readonly string[];
}

const nameOf = (file: string): string => path.basename(file, '.js');

function bundledDefs(): Record<string, string> {
  const folder = path.join(root, 'synthdefs');
  const files = readdirSync(folder).filter((file) => file.endsWith('.scsyndef'));
  return Object.fromEntries(files.map((file) => [path.parse(file).name, readFileSync(path.join(folder, file), 'hex')]));
}

/** The workers and the worklet are built together, so that a page downloads their common code once. */
async function buildParts(common: BuildOptions): Promise<Map<string, Part>> {
  const { outputFiles, metafile } = await build({
    ...common,
    entryPoints: {
      worker: path.join(host, 'worker/main.ts'),
      worklet: path.join(host, 'worklet/main.ts'),
      'import-part': path.join(host, 'import-part.ts'),
    },
    outdir: path.join(root, 'parts'),
    plugins: [dspPlugin],
    metafile: true,
    write: false,
  });
  notePackages(metafile);
  const texts = new Map(outputFiles.map((file) => [nameOf(file.path), file.text]));
  const parts = new Map<string, Part>();
  for (const [file, output] of Object.entries(metafile.outputs)) {
    const imports = new Set(
      output.imports.filter(({ kind }) => kind === 'import-statement').map(({ path }) => nameOf(path)),
    );
    const plain = texts.get(nameOf(file)) as string;
    let text = plain.replaceAll(/\bimport\("\.\/([\w-]+)\.js"\)/g, 'importPart("$1")');
    if (text !== plain) {
      text = `import{importPart}from"./import-part.js";${text}`;
      imports.add('import-part');
    }
    parts.set(nameOf(file), { text, imports: [...imports] });
  }
  return parts;
}

/** Fills in src/hosts/browser/page/part-list.ts. */
function partsPlugin(parts: ReadonlyMap<string, Part>): Plugin {
  const entries = Array.from(
    parts,
    ([name, { imports }]) => `"${name}": { imports: ${JSON.stringify(imports)}, load: () => import("part:${name}") }`,
  );
  return {
    name: 'parts',
    setup(bundler) {
      bundler.onLoad({ filter: /[\\/]part-list\.ts$/ }, () => ({ contents: `export const PARTS = { ${entries} };` }));
      bundler.onResolve({ filter: /^part:/ }, ({ path: name }) => ({
        path: name.replace(':', '-'),
        namespace: 'part',
      }));
      bundler.onLoad({ filter: /./, namespace: 'part' }, ({ path: name }) => ({
        contents: parts.get(name.slice('part-'.length))?.text,
        loader: 'text',
      }));
    },
  };
}

/** What esbuild needs for any page or worker that imports from src/hosts/browser. synthdefs/ has to be built. */
export async function pageOptions(define: Record<string, string>): Promise<BuildOptions> {
  const common = {
    absWorkingDir: root,
    bundle: true,
    splitting: true,
    format: 'esm',
    platform: 'browser',
    target: 'es2023',
    minify: true,
    // Babel looks for its switches in `process.env`.
    define: { ...define, BUNDLED_DEFS: JSON.stringify(bundledDefs()), 'process.env': '{}' },
    logLevel: 'warning',
  } satisfies BuildOptions;
  return {
    ...common,
    // `osc` takes a worker, which has no `window`, for Node.
    define: { ...common.define, window: 'globalThis' },
    plugins: [partsPlugin(await buildParts(common)), dspPlugin],
  };
}

export async function writeBrowserModule(options: BuildOptions, dist: string): Promise<void> {
  const { metafile } = await build({
    ...options,
    metafile: true,
    entryPoints: { browser: path.join(host, 'index.ts') },
    outdir: dist,
    plugins: [declarationsOnly, ...(options.plugins ?? [])],
    chunkNames: 'browser/[name]-[hash]',
  });
  writeLicences('tssynth/browser', metafile, path.join(dist, 'browser'));
}
