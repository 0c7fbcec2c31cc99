// From the flags that `render`, `play` and `inspect` share, to a score and an engine's settings.

import { existsSync, statSync } from 'node:fs';
import path from 'node:path';
import { DEFAULT_OPTIONS, type EngineOptions } from '../../../core/engine/host.ts';
import type { PieceRequest } from '../../../core/pieces/piece.ts';
import type { SoundReader } from '../../../soundfile/index.ts';
import { releaseFor } from '../compat.ts';
import { bundledFolder } from '../files/bundled.ts';
import { systemPath } from '../files/byte-paths.ts';
import { openSoundFile } from '../files/sound-files.ts';
import { filesWithin } from '../files/text-files.ts';
import { installedDefs } from '../installed-defs.ts';
import type { OpenScore } from '../render/open.ts';
import type { PerformanceFlags, PieceFlags } from './subcommand-flags.ts';

const DEMO = 'demo';

/** A bare name stands for the bundled piece or a bundled def, unless there is such a file. */
export function locate(file: string): string {
  if (!/^\w+$/.test(file)) return file;
  const found = statSync(systemPath(file), { throwIfNoEntry: false });
  if (found && !found.isDirectory()) return file;
  const bundled = path.join(bundledFolder(), file === DEMO ? 'demo.osc' : `${file}.scsyndef`);
  return existsSync(bundled) ? bundled : file;
}

/** Runs `use` with the --input file open, if there is one. */
export async function withInput<Result>(
  flags: PieceFlags,
  use: (input: SoundReader | undefined) => Promise<Result>,
): Promise<Result> {
  const input = flags.input === undefined ? undefined : await openSoundFile(flags.input);
  try {
    return await use(input);
  } finally {
    input?.close();
  }
}

/** The first that is known of --rate, the input's rate, the piece's own and the default. */
export function rateOf(flags: PieceFlags, input: SoundReader | undefined, score?: OpenScore): number {
  return flags.rate ?? input?.sampleRate ?? score?.piece?.sampleRate ?? DEFAULT_OPTIONS.sampleRate;
}

export function requestOf(flags: PieceFlags, input: SoundReader | undefined): PieceRequest {
  return {
    files: filesWithin({ restrictedPath: flags.P }),
    sampleRate: rateOf(flags, input),
    blockSize: flags.z,
    channels: flags.channels,
    seconds: flags.duration,
    midiPath: flags.midi,
    controls: flags.set,
    inputs: input?.channels,
    inputSeconds: input && input.frames / input.sampleRate,
    installedDefs: flags.D === 0 ? undefined : installedDefs,
  };
}

export function engineOf(
  flags: PerformanceFlags,
  outputs: number,
  inputs: number,
): Omit<EngineOptions, 'sampleRate' | 'realTime' | 'epoch' | 'seed' | 'threads'> {
  return {
    blockSize: flags.z,
    outputs,
    inputs,
    audioBuses: Math.max(flags.a, outputs + inputs),
    controlBuses: flags.c,
    buffers: flags.b,
    randomGenerators: flags.r,
    compat: releaseFor(flags.compat),
    maxNodes: flags.n,
    maxDefs: flags.d,
    maxLogins: DEFAULT_OPTIONS.maxLogins,
    verbosity: DEFAULT_OPTIONS.verbosity,
  };
}
