// Loads folders of UGens into the process, and keeps them current.
import { setTimeout as sleep } from 'node:timers/promises';
import type { UGenFolder } from './folder.ts';
import { Reader } from './reader.ts';
import { register } from './registry.ts';

const POLL_MS = 200;
/** An editor may save in several steps. */
const SETTLE_MS = 40;

/** Gives each folder's problems. */
export async function readFolders(folders: readonly UGenFolder[]): Promise<string[][]> {
  const reader = new Reader();
  const problems: string[][] = [];
  for (const folder of folders) problems.push(await folder.read(reader));
  reader.close();
  return problems;
}

export async function registerFolders(folders: readonly UGenFolder[]): Promise<void> {
  for (const { path, files } of folders) await register(path, files);
}

/** Reloads a folder whenever one of its files is saved, until `signal` aborts. It does not keep the process alive. */
export async function watchFolders(
  folders: readonly UGenFolder[],
  log: (line: string) => void,
  { signal, afterReload }: { signal?: AbortSignal | undefined; afterReload?: () => void } = {},
): Promise<void> {
  const reader = new Reader();
  const pause = (milliseconds: number): Promise<void> => sleep(milliseconds, undefined, { ref: false });
  for (await pause(POLL_MS); !signal?.aborted; await pause(POLL_MS)) {
    for (const folder of folders) {
      const changes = await folder.changes();
      if (!changes) continue;
      await pause(SETTLE_MS);
      if (changes !== (await folder.changes())) continue;
      for (const problem of await folder.read(reader)) {
        log('ERROR: a file of UGens was not reloaded, and they play on as they were:');
        for (const line of problem.split('\n')) log(line);
      }
      const fresh = await register(folder.path, folder.files);
      if (fresh.length === 0) continue;
      afterReload?.();
      log(`Reloaded ${fresh.join(', ')}.`);
    }
  }
  reader.close();
}
