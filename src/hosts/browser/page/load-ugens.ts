import type { AnyUGens, UserUGens } from '../../../library/builder/user-ugen-types.ts';
import { check, checkOptions, rule } from '../../../library/checks.ts';
import { isUrl } from '../../../library/stage/sounds.ts';
import type { Url } from '../../../library/stage/types.ts';
import { paths } from '../paths.ts';
import { baseUrl, blobsOf, hrefOf } from './files.ts';
import { constructorsOf, installUGens } from './read-ugens.ts';
import { type RenderOptions, RULES } from './render.ts';

export type UGenOptions = Pick<RenderOptions, 'files' | 'signal'>;

const FILE = rule(
  'a URL, a name in `files` or a File',
  (value) => typeof value === 'string' || isUrl(value) || value instanceof File,
);

/**
 * Loads the UGens of a `'use dsp'` file for all renders and servers of this thread, in place of any of the same names.
 * It rejects with a SourceError for a mistake. `Module` is the type of the file, from `import type`.
 */
export async function loadUGens<Module = AnyUGens>(
  file: string | Url | File,
  options: UGenOptions = {},
): Promise<UserUGens<Module>> {
  check('a file of UGens', file, FILE);
  checkOptions(options, { files: RULES.files, signal: RULES.signal });
  const path = paths.resolve(file instanceof File ? file.name : hrefOf(file));
  const files = blobsOf({ ...options.files, ...(file instanceof File && { [path]: file }) });
  return constructorsOf(await installUGens(path, { base: baseUrl(), files }, options.signal)) as UserUGens<Module>;
}
