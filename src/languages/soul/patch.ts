// Reads a patch's files, and compiles them.
import { messageOf } from '../../core/engine/errors.ts';
import { isSameBytes } from '../../core/memory/bytes.ts';
import type { DetailRow, Files } from '../../core/pieces/piece.ts';
import { SourceError } from '../../core/text/diagnostics.ts';
import { SourceText } from '../../core/text/source.ts';
import type { Control } from './controls.ts';
import { Wiring } from './endpoints.ts';
import type { Processor } from './engine/code.ts';
import { Externals, type KnownSounds } from './externals.ts';
import { compilePatch } from './language/index.ts';
import type { CompileRequest } from './language/interface.ts';
import { LIBRARY } from './library/index.ts';
import { bareManifest, type Manifest, type NamedFile, readManifest } from './manifest.ts';

type Timing = CompileRequest['config'];

export interface Patch {
  readonly manifest: Manifest;
  readonly code: Processor;
  readonly controls: readonly Control[];
  readonly endpoints: readonly DetailRow[];
  readonly warnings: readonly string[];
}

function readSource({ path, place }: NamedFile, files: Files): SourceText {
  try {
    return new SourceText(path, files.read(path));
  } catch (error) {
    throw error instanceof SourceError ? error : SourceError.at(place, messageOf(error));
  }
}

async function compile(file: string, files: Files, config: Timing, sounds?: KnownSounds): Promise<Patch> {
  const text = new SourceText(file, files.read(file));
  const isBare = files.paths.parse(file).ext.toLowerCase() === '.soul';
  const manifest = isBare ? bareManifest(text, files.paths) : readManifest(text, files.paths);
  const sources = isBare ? [text] : manifest.sources.map((source) => readSource(source, files));
  const externals = new Externals(manifest);
  await externals.readSounds(files, sounds);
  const compiled = compilePatch({ sources, library: LIBRARY, config, external: externals.provide });
  const { processor, controls, rows, warnings } = new Wiring(compiled, config.blockSize);
  return {
    manifest,
    code: processor,
    controls,
    endpoints: rows,
    warnings: [
      ...[...new Set([text, ...sources])].flatMap((source) => source.warnings),
      ...manifest.warnings,
      ...externals.warnings(),
      ...warnings,
    ],
  };
}

/** The patch that was opened last, with each file that it read. A piece's /d_load takes it over. */
let opened: { key: string; contents: Map<string, Uint8Array>; patch: Patch } | undefined;

const keyOf = (file: string, { paths }: Files, { sampleRate, blockSize }: Timing): string =>
  `${sampleRate} ${blockSize} ${paths.resolve(file)}`;

/** For a front end, whose piece will go on to load the patch. */
export async function openPatch(file: string, files: Files, timing: Timing): Promise<Patch> {
  const contents = new Map<string, Uint8Array>();
  const read = (name: string): Uint8Array => {
    const bytes = files.read(name);
    contents.set(files.paths.resolve(name), bytes);
    return bytes;
  };
  const patch = await compile(file, { ...files, read }, timing);
  opened = { key: keyOf(file, files, timing), contents, patch };
  return patch;
}

/** For /d_load. A patch that has just been opened is not compiled again, and its warnings have been shown. */
export async function readPatch(file: string, files: Files, timing: Timing, sounds?: KnownSounds): Promise<Patch> {
  const known = opened?.key === keyOf(file, files, timing) ? opened : undefined;
  opened = undefined;
  const isSame = ([name, bytes]: [string, Uint8Array]): boolean => isSameBytes(files.read(name), bytes);
  if (known && [...known.contents].every(isSame)) return { ...known.patch, warnings: [] };
  return compile(file, files, timing, sounds);
}
