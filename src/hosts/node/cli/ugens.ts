// `-U` and the standard folders. With neither, nothing more is loaded.
import { existsSync } from 'node:fs';
import { escapeControls, Verbosity } from '../../../core/engine/log.ts';
import { SourceError } from '../../../core/text/diagnostics.ts';
import { systemPath } from '../files/byte-paths.ts';
import { standardFolders } from '../user-ugens/places.ts';
import type { Flags } from './flags.ts';
import { print, writeRemark } from './terminal.ts';
import { counted } from './wording.ts';

type UGenFlags = Pick<Flags, 'U' | 'watch'> & Partial<Pick<Flags, 'V'>>;

async function load(flags: UGenFlags, isStrict: boolean, log: (line: string) => void): Promise<void> {
  const standard = standardFolders().filter((folder) => flags.watch || existsSync(systemPath(folder)));
  if (standard.length === 0 && !flags.U) return;
  const [{ UGenFolder }, { readFolders, registerFolders, watchFolders }] = await Promise.all([
    import('../user-ugens/folder.ts'),
    import('../user-ugens/load.ts'),
  ]);
  const say = (verbosity: number, line: string): void => ((flags.V ?? 0) >= verbosity ? log(line) : undefined);
  const given = (flags.U ?? []).map((folder) => new UGenFolder(folder));
  for (const { path } of given.filter(({ exists }) => !exists)) {
    if (isStrict) throw new Error(`there is no folder '${path}' (-U)`);
    say(Verbosity.information, escapeControls(`There is no folder '${path}' (-U).`));
  }
  const all = [...standard.map((folder) => new UGenFolder(folder)), ...given];
  const folders = all.filter(({ path }, index) => all.findLastIndex((other) => other.path === path) === index);
  for (const [index, problems] of (await readFolders(folders)).entries()) {
    if (isStrict && problems.length > 0 && given.includes(folders[index])) throw new SourceError(problems);
    // Clients fail the boot on a line that starts with ERROR.
    const lines = problems.flatMap((problem) => ['WARNING: a file of UGens was not loaded:', ...problem.split('\n')]);
    for (const line of lines) say(Verbosity.warning, line);
  }
  const natives = folders.flatMap((folder) => folder.natives);
  if (natives.length > 0) {
    const line = `Passed over ${counted(natives.length, 'native plug-in')}, such as ${natives[0]}: only 'use dsp' files load.`;
    say(Verbosity.information, escapeControls(line));
  }
  await registerFolders(folders);
  if (flags.watch) void watchFolders(folders, (line) => say(Verbosity.warning, line));
}

/** For a server and for `-N`, which go on without a folder or a file that does not load. */
export const loadUGensIfAble = (flags: UGenFlags, log: (line: string) => void = print): Promise<void> =>
  load(flags, false, log);

/** For a subcommand, which fails for those of `-U`. */
export const loadUGensOrFail = (flags: UGenFlags): Promise<void> =>
  load(flags, true, (line) => writeRemark(`${line}\n`));
