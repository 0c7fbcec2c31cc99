// Loads SOUL patches, and tells when their files have been saved.

import { compileGraph } from '../../../core/dsp/graph/compile-graph.ts';
import type { UGen } from '../../../core/dsp/ugen.ts';
import { messageOf } from '../../../core/engine/errors.ts';
import type { CheckedDef, DefBatch } from '../../../core/engine/jobs.ts';
import { loadUGensOf } from '../../../core/jobs/compile.ts';
import type { JobContext, JobHandler } from '../../../core/jobs/context.ts';
import { outlineOf } from '../../../core/jobs/prepare-def.ts';
import { onServerClock } from '../../../core/memory/layout.ts';
import { allocateForPosting } from '../../../core/memory/memory.ts';
import type { Files } from '../../../core/pieces/piece.ts';
import { writeSynthDefs } from '../../../core/synthdef/write.ts';
import { defOf } from '../def.ts';
import type { Origin, PatchCode, Width } from '../engine/code.ts';
import type { KnownSounds } from '../externals.ts';
import { PATCH } from '../job-kinds.ts';
import { readPatch } from '../patch.ts';
import { shellFor } from './shell.ts';
import { fuelToStart } from './start.ts';

/** The time between two looks at the files. A file has to stay the same for one, so that it is not read half saved. */
const LOOK_MILLISECONDS = 50;

/** The disk, noting in `stamps` each file that is asked for, as it was before it was read. */
function stampingFiles(context: JobContext, stamps: Map<string, string>): Files {
  const files = context.platform.storage;
  return {
    paths: files.paths,
    read(file: string): Uint8Array {
      if (!stamps.has(file)) stamps.set(file, files.stampOf(file));
      return files.read(file);
    },
  };
}

/** The engine's thread would have to copy an ordinary array out of the message. */
function shared(values: Float32Array): Float32Array {
  const copy = new Float32Array(allocateForPosting(values.byteLength).buffer);
  copy.set(values);
  return copy;
}

/** By the path of each patch that is watched. */
const soundsByPatch = new Map<string, KnownSounds>();

async function compile(
  origin: Origin,
  context: JobContext,
  replaced?: { readonly name: string; readonly width: Width },
): Promise<CheckedDef> {
  const { config } = context;
  const sounds: KnownSounds = soundsByPatch.get(origin.path) ?? new Map();
  const patch = await readPatch(origin.path, stampingFiles(context, origin.stamps), config, sounds);
  if (config.watchesFiles) soundsByPatch.set(origin.path, sounds);
  const { def, parameters, width } = defOf(patch, config, replaced);
  const { program } = patch.code;
  await loadUGensOf(def, context);
  const data: PatchCode = {
    ...patch.code,
    program: { ...program, constants: shared(program.constants) },
    parameters,
    width,
    origin,
    startFuel: context.realTime ? fuelToStart(patch.code, parameters, config) : 0,
    warnings: patch.warnings,
  };
  return {
    outline: outlineOf(def, context),
    source: writeSynthDefs([def]),
    compiled: compileGraph(
      def,
      ({ name }): UGen => context.catalogue.ugens.get(name) ?? shellFor(patch.code),
      onServerClock(config),
      'fused',
    ),
    attachment: { kind: PATCH, data },
  };
}

export async function loadPatch(path: string, context: JobContext): Promise<DefBatch> {
  return { defs: [await compile({ path, stamps: new Map() }, context)], problems: [] };
}

export const reloadPatch: JobHandler<'reloadPatch'> = async ({ origin: { path, stamps }, ...replaced }, context) => {
  const origin: Origin = { path, stamps: new Map() };
  // A fault may end the reading early. The files that it did not reach stay watched.
  const before = [...stamps.keys()].map((file): [string, string] => [file, context.platform.storage.stampOf(file)]);
  try {
    return { origin, def: await compile(origin, context, replaced) };
  } catch (error) {
    return { origin: { path, stamps: new Map([...before, ...origin.stamps]) }, problem: messageOf(error) };
  }
};

export const findChanges: JobHandler<'findChanges'> = async ({ origins }, { platform }) => {
  for (const path of soundsByPatch.keys()) {
    if (!origins.some((origin) => origin.path === path)) soundsByPatch.delete(path);
  }
  const look = (): string[] => origins.map(({ stamps }) => [...stamps.keys()].map(platform.storage.stampOf).join(' '));
  const first = look();
  await platform.pause(LOOK_MILLISECONDS);
  return look().flatMap((now, index) =>
    now === first[index] && now !== [...origins[index].stamps.values()].join(' ') ? [index] : [],
  );
};
