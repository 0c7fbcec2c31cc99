// The two halves of `loadUGens`, which the playground has in different threads.
import { type Declaration, UGen } from '../../../core/dsp/ugen.ts';
import type { UserUGens } from '../../../library/builder/user-ugen-types.ts';
import { adopt } from '../../../library/builder/user-ugens.ts';
import { after } from '../../../library/globals.ts';
import { PATIENCE_SECONDS, TOO_SLOW } from '../../../ugens/user/file.ts';
import type { Folder, UGenReading } from '../messages.ts';
import { rethrow } from './errors.ts';
import { addUserUGens } from './user-ugens.ts';
import { inTurn } from './workers.ts';

/** Has a worker lower and try the file, and gives its UGens to this thread's renders and servers. */
export async function installUGens(
  path: string,
  folder: Folder,
  signal?: AbortSignal,
): Promise<UGenReading['outlines']> {
  const { file, outlines } = await inTurn(
    (worker) => {
      const cancel = after(PATIENCE_SECONDS, () => worker.fail(new Error(`${path}: ${TOO_SLOW}`)));
      return worker.call('readUGens', path, folder).finally(cancel);
    },
    {},
    signal,
  ).catch(rethrow);
  await addUserUGens(file);
  return outlines;
}

/** None of the user's code runs here, so it is left to the server to call a UGen's `check`. */
export function constructorsOf(outlines: UGenReading['outlines']): UserUGens {
  const constructors = { ar: {}, kr: {}, ir: {}, dr: {} };
  const ugens = Object.entries(outlines).map(([name, outline]) => [name, new UGen(outline as Declaration)]);
  adopt(Object.fromEntries(ugens), constructors);
  return constructors;
}
