// Work that the engine hands to its host: files, parsing and compiling. All of it is structured-cloneable data.

import type { CompiledDef, Form } from '../compiler/program.ts';
import type { Shelf } from '../core/catalogue.ts';
import type { Origin, PatchCode, Width } from '../formats/soul/engine/code.ts';
import type { StartAside } from '../formats/soul/engine/start.ts';
import type { SynthDef } from '../synthdef/types.ts';
import type { BufferJobKinds } from './buffer-jobs.ts';

/** What the engine needs of a def to play it. */
export interface DefOutline extends Omit<SynthDef, 'ugens' | 'constants'> {
  readonly ugenCount: number;
  /** Lines to log when it is first played. */
  readonly notices: readonly string[];
  /** The index of the UGen that takes its synths' mail, or -1. */
  readonly mailUnit: number;
}

/** A def whose UGens have been checked. Without `compiled`, the engine compiles it for its first synth. */
export interface CheckedDef {
  readonly outline: DefOutline;
  /** Once it is compiled, as SCgf: a graph's many small objects would make the engine's thread pause to collect. */
  readonly source: SynthDef | Uint8Array;
  readonly compiled?: CompiledDef;
  readonly patch?: PatchCode;
}

export interface DefBatch {
  readonly defs: readonly CheckedDef[];
  /** What was wrong with each file or def that was left out. */
  readonly problems: readonly string[];
  /** Texts for the log, each of one or more lines. */
  readonly remarks?: readonly string[];
}

/** What a SynthScript text comes to. The messages are to be performed once the defs are in place. */
export interface ScriptResult extends DefBatch {
  readonly messages: readonly Uint8Array[];
}

export interface UGenOutline {
  readonly name: string;
  readonly rates: readonly string[];
  readonly inputs: readonly string[];
  readonly outputs: number | 'any';
}

/** Each kind of job, with what it takes and gives. src/jobs/run.ts has a handler for each. */
export interface JobKinds extends BufferJobKinds {
  receiveDefs: { input: { bytes: Uint8Array; checkOnly: boolean; form: Form }; output: DefBatch };
  loadDefFiles: { input: { pattern: string; form?: Form }; output: DefBatch };
  loadDefDirectory: { input: { path: string }; output: DefBatch };
  loadStartupDefs: { input: null; output: DefBatch };
  /** `playing` has the def's name for the synth of each MIDI channel, if it has one. */
  readSynthScript: {
    input: { text: Uint8Array | string; playing: (string | undefined)[]; form: Form };
    output: ScriptResult;
  };
  listUGens: { input: null; output: UGenOutline[] };
  compileDef: { input: { def: SynthDef; form: Form }; output: CompiledDef };
  startPatch: { input: StartAside; output: undefined };
  /** Waits a moment, and gives the indices of the patches whose files have been saved since they were read. */
  findChanges: { input: { origins: readonly Origin[] }; output: number[] };
  /** The new def is at least as wide as `width`, so that all of the old code's channels can fade out. */
  reloadPatch: {
    input: { name: string; origin: Origin; width: Width };
    output: { origin: Origin } & ({ def: CheckedDef } | { problem: string });
  };
}

export type JobKind = keyof JobKinds;
export type JobInput<Kind extends JobKind> = JobKinds[Kind]['input'];
export type JobOutput<Kind extends JobKind> = JobKinds[Kind]['output'];

export interface JobRequest {
  readonly kind: JobKind;
  readonly input: unknown;
}

export interface Job extends JobRequest {
  readonly id: number;
}

export type JobResult = { readonly id: number } & ({ readonly output: unknown } | { readonly error: string });

/** Engine code that can wait for jobs. It runs on the engine's thread, between blocks. */
export type Task<Result = void> = Generator<JobRequest | Promise<unknown>, Result, unknown>;

/** `const output = yield* job(kind, input)` waits for a job. A job that fails throws a CommandError here. */
export function* job<Kind extends JobKind>(kind: Kind, input: JobInput<Kind>): Task<JobOutput<Kind>> {
  return (yield { kind, input }) as JobOutput<Kind>;
}

/** Waits for a plug-in's parts to load on the engine's own thread, unless they are there already. */
export function* loading(shelf: Shelf<unknown>, names: Iterable<string>): Task {
  const pending = shelf.load(names);
  if (pending) yield pending;
}
