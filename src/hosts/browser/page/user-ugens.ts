// The user's own UGens, once they are lowered. Each file is one more plug-in in every worker.
import { freshNames, type UserFile, withoutClashes } from '../../../ugens/user/file.ts';

let current: readonly UserFile[] = [];

/** The servers that run. Each is given the names whose code has changed. */
export const ugenFollowers: Set<(names: readonly string[]) => Promise<void>> = new Set();

export const userUGens = (): readonly UserFile[] => current;

/** Puts it in place of an earlier file of that path, for all renders and servers of this thread. */
export async function addUserUGens(file: UserFile): Promise<void> {
  const before = current;
  current = withoutClashes([...before.filter(({ path }) => path !== file.path), file]);
  const fresh = freshNames(before, current);
  await Promise.all(Array.from(ugenFollowers, (follow) => follow(fresh)));
}
