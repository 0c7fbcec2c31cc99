// The defs and samples that a score names.

import type { Files, Paths } from '../../core/pieces/piece.ts';
import { readSynthDefs } from '../../core/synthdef/read.ts';
import type { SynthDef } from '../../core/synthdef/types.ts';
import type { Value } from './values.ts';

export interface Sample {
  readonly buffer: number;
  readonly path: string;
}

/** A variant goes by its own name too. */
export function defsByName(defs: readonly SynthDef[]): Map<string, SynthDef> {
  return new Map(defs.flatMap((def) => [def, ...def.variants].map(({ name }): [string, SynthDef] => [name, def])));
}

/** A path in a score starts at the score's folder, and may have been written on Windows. */
export function pathFrom(scorePath: string, written: string, paths: Paths): string {
  const portable = written.replaceAll('\\', '/');
  return paths.isAbsolute(portable) ? portable : paths.join(paths.dirname(scorePath), portable);
}

/** Reports a file's fault at the place that names the file. */
function useFile(value: Value, scorePath: string, paths: Paths, use: (file: string) => void): void {
  const written = value.string('a path');
  if (written === undefined) return;
  let fault: string | undefined;
  try {
    use(pathFrom(scorePath, written, paths));
  } catch (error) {
    fault = (error as Error).message;
  }
  if (fault !== undefined) value.fail(fault);
}

export function readDefs(list: Value | undefined, scorePath: string, files: Files): SynthDef[] {
  const defs = new Map<string, SynthDef>();
  for (const entry of list?.list('"defs"') ?? []) {
    useFile(entry, scorePath, files.paths, (file) => {
      for (const def of readSynthDefs(files.read(file))) {
        if (defs.has(def.name)) throw new Error(`there is already a def named "${def.name}"`);
        defs.set(def.name, def);
      }
    });
  }
  return [...defs.values()];
}

/** They take the buffers from 0 on, in the order of the text. */
export function readSamples(table: Value | undefined, scorePath: string, files: Files): Map<string, Sample> {
  const samples = new Map<string, Sample>();
  for (const { name, value } of table?.entries('"samples"') ?? []) {
    useFile(value, scorePath, files.paths, (file) => {
      samples.set(name, { buffer: samples.size, path: files.paths.resolve(file) });
      files.check?.(file);
    });
  }
  return samples;
}
