// Compiles the maths library ahead of time, for src/core/maths/library.ts.
import path from 'node:path';
import { build, type Plugin } from 'esbuild';

const USE = '(MATHS_MODULE)';

export const needsMathsModule = (source: string, file: string): boolean =>
  path.basename(file) === 'library.ts' && source.includes(USE);

/** The source of library.ts with the module in it. `lowering` must leave that file as it is. */
export async function withMathsModule(source: string, file: string, lowering: Plugin): Promise<string> {
  const { outputFiles } = await build({
    entryPoints: [path.join(path.dirname(file), 'compile.ts')],
    bundle: true,
    format: 'iife',
    globalName: 'maths',
    plugins: [lowering],
    write: false,
  });
  const bytes: Uint8Array = new Function(`'use strict';${outputFiles[0].text};return maths.compileMaths();`)();
  // A list in a string takes less time to load than one in the code.
  return source.replace(USE, `(JSON.parse('[${bytes}]'))`);
}
