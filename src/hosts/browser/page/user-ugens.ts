// The user's own UGens, once they are lowered. Each file is one more plug-in in every worker.
import type { UserFile } from '../../../ugens/user/file.ts';

let current: readonly UserFile[] = [];

/** The servers that run. Each is given the names whose code has changed. */
export const ugenFollowers: Set<(names: readonly string[]) => Promise<void>> = new Set();

export const userUGens = (): readonly UserFile[] => current;

/** Puts these in place of the earlier ones, for all renders and servers of this thread. */
export async function setUserUGens(files: readonly UserFile[]): Promise<void> {
  const changed = files.filter(({ hash }) => !current.some((known) => known.hash === hash));
  current = files;
  await Promise.all(Array.from(ugenFollowers, (follow) => follow(changed.flatMap(({ names }) => names))));
}
