import { existsSync, mkdirSync, readFileSync, writeFileSync } from 'node:fs';
import path from 'node:path';
import { escapeControls } from '../../../core/engine/log.ts';
import { SourceError } from '../../../core/text/diagnostics.ts';
import { ugensOf } from '../../../ugens/user/evaluate.ts';
import { systemPath } from '../files/byte-paths.ts';
import { causeOf } from '../files/disk.ts';
import { UGenFolder } from '../user-ugens/folder.ts';
import { readFolders } from '../user-ugens/load.ts';
import { classOf } from '../user-ugens/sclang.ts';
import type { ClassesFlags } from './subcommand-flags.ts';
import { print, write } from './terminal.ts';

const HEADING = '// Written by `tssynth classes`, which will overwrite it.\n';

function save(file: string, text: string): void {
  try {
    const isTheirs = existsSync(systemPath(file)) && !readFileSync(systemPath(file), 'utf8').includes(HEADING.trim());
    if (isTheirs) throw new Error('it was not written by this command, and will not be overwritten');
    mkdirSync(systemPath(path.dirname(file)), { recursive: true });
    writeFileSync(systemPath(file), text);
  } catch (error) {
    throw new Error(`'${file}' could not be written: ${causeOf(error)}`);
  }
}

/** `tssynth classes`. All go in one file, so that the class of a UGen that has gone goes too. */
export async function classes(source: string, { output }: ClassesFlags): Promise<boolean> {
  const folder = new UGenFolder(source);
  if (!folder.exists) throw new Error(`there is no folder '${source}'`);
  const [problems] = await readFolders([folder]);
  if (problems.length > 0) throw new SourceError(problems);
  const ugens = folder.files.flatMap((file) => Object.entries(ugensOf(file)));
  if (ugens.length === 0)
    throw new Error(`'${source}' has no UGens; a file of them starts with 'use dsp', and exports each`);
  const text = [HEADING, ...ugens.map(([name, ugen]) => classOf(name, ugen))].join('\n');
  if (output === undefined) {
    write(text);
    return true;
  }
  const file = /\.sc$/i.test(output) ? output : path.join(output, `${path.parse(folder.path).name || 'ugens'}.sc`);
  save(file, text);
  print(escapeControls(`${file}: ${ugens.map(([name]) => name).join(', ')}`));
  return true;
}
