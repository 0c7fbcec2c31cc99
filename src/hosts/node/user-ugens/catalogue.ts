import { type Catalogue, catalogueOf } from '../../../core/catalogue.ts';
import * as plugins from '../../../plugins.ts';
import type { UserFile } from '../../../ugens/user/file.ts';
import { pluginOf } from '../../../ugens/user/plugin.ts';
import { catalogue } from '../catalogue.ts';
import { userFiles } from './registry.ts';

const extended = new WeakMap<readonly UserFile[], Catalogue>();

/** This thread's catalogue with the user's UGens, as they are now. A job keeps the one that it began with. */
export function catalogueWith(files: readonly UserFile[] = userFiles()): Catalogue {
  if (files.length === 0) return catalogue;
  const all = extended.get(files) ?? {
    ...catalogue,
    ugens: catalogueOf([...Object.values(plugins), ...files.map(pluginOf)]).ugens,
  };
  extended.set(files, all);
  return all;
}
