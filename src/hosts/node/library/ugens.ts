import { fileURLToPath } from 'node:url';
import { SourceError } from '../../../core/text/diagnostics.ts';
import type { AnyUGens, UserUGens } from '../../../library/builder/user-ugen-types.ts';
import { adopt } from '../../../library/builder/user-ugens.ts';
import * as checks from '../../../library/checks.ts';
import { standardFolders } from '../user-ugens/places.ts';

export interface UGenOptions {
  /** Reloads a file when it is saved, as `--watch` does. That does not keep the process alive. */
  readonly watch?: boolean;
  /** Ends the watching. */
  readonly signal?: AbortSignal;
  /** Takes what the watching has to say, a line at a time. The default is `console.error`. */
  readonly log?: (line: string) => void;
}

const RULES: Record<keyof UGenOptions, checks.Rule> = {
  watch: checks.SWITCH,
  signal: checks.rule('an AbortSignal', (value) => value instanceof AbortSignal),
  log: checks.FUNCTION,
};

/**
 * Loads the UGens of a folder or a file, or else of the standard folder, for all renders and servers of this process.
 * It rejects, with the file and line, if one has a mistake. `Module` is the type of a file, from `import type`.
 */
export async function loadUGens<Module = AnyUGens>(
  folder?: string | { readonly href: string },
  options: UGenOptions = {},
): Promise<UserUGens<Module>> {
  const given = folder instanceof URL ? fileURLToPath(folder) : (folder as string | undefined);
  if (given !== undefined) checks.check('the folder', given, checks.TEXT);
  checks.checkOptions(options, RULES);
  const [{ UGenFolder }, { readFolders, registerFolders, watchFolders }, { ugensOf }] = await Promise.all([
    import('../user-ugens/folder.ts'),
    import('../user-ugens/load.ts'),
    import('../../../ugens/user/evaluate.ts'),
  ]);
  const folders = (given === undefined ? standardFolders() : [given]).map((each) => new UGenFolder(each));
  if (given !== undefined && !folders[0].exists) throw new Error(`there is no folder '${given}'`);
  const problems = (await readFolders(folders)).flat();
  if (problems.length > 0) throw new SourceError(problems);

  const constructors = { ar: {}, kr: {}, ir: {}, dr: {} };
  const adoptAll = (): void => {
    for (const file of folders.flatMap(({ files }) => files)) adopt(ugensOf(file), constructors);
  };
  adoptAll();
  await registerFolders(folders);
  const { watch, signal, log = console.error } = options;
  // In a task of its own, so that one that throws does not end the watching.
  if (watch) void watchFolders(folders, (line) => queueMicrotask(() => log(line)), { signal, afterReload: adoptAll });
  return constructors as UserUGens<Module>;
}
