import type { Plugin } from '../../core/plugin.ts';
import type { UserFile } from './file.ts';

/** A thread runs the file when a def first uses one of its names. */
export function pluginOf(file: UserFile): Plugin {
  const { path, hash, names } = file;
  return {
    id: path,
    hash,
    isUsers: true,
    ugens: { names, load: async () => (await import('./evaluate.ts')).ugensOf(file) },
  };
}
