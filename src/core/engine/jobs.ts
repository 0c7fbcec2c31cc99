// Work that the engine hands to its host: files, parsing and compiling. All of it is structured-cloneable data.

import type { Shelf } from '../catalogue.ts';
import type { CompiledDef, Form } from '../compiler/program.ts';
import type { Clock } from '../synthdef/clock.ts';
import { readSynthDefs } from '../synthdef/read.ts';
import type { SynthDef } from '../synthdef/types.ts';
import type { PostedAttachment } from './attachment.ts';
import type { BufferJobKinds } from './buffer-jobs.ts';

/** What the engine needs of a def to play it. */
export interface DefOutline extends Omit<SynthDef, 'ugens' | 'constants'> {
  readonly ugenCount: number;
  /** Lines to log when it is first played. */
  readonly notices: readonly string[];
  readonly warnings: readonly string[];
  /** The index of the UGen that reads its synths' events, or -1. */
  readonly eventUnit: number;
  /** Those of its UGens whose code may change. */
  readonly userUGens?: readonly string[];
}

/** A def whose UGens have been checked. Without `compiled`, the engine compiles it for its first synth. */
export interface CheckedDef {
  readonly outline: DefOutline;
  /** Once it is compiled, as SCgf: a graph's many small objects would make the engine's thread pause to collect. */
  readonly source: SynthDef | Uint8Array;
  readonly compiled?: CompiledDef;
  readonly attachment?: PostedAttachment;
}

/** With `clock`, the def is fixed to that. */
export function graphOf(source: CheckedDef['source'], clock?: Clock): SynthDef {
  const def = source instanceof Uint8Array ? readSynthDefs(source)[0] : source;
  return clock ? { ...def, ...clock } : def;
}

export interface DefBatch {
  readonly defs: readonly CheckedDef[];
  /** What was wrong with each file or def that was left out. */
  readonly problems: readonly string[];
  /** Texts for the log, each of one or more lines. */
  readonly remarks?: readonly string[];
}

export interface UGenOutline {
  readonly name: string;
  readonly rates: readonly string[];
  readonly inputs: readonly string[];
  readonly outputs: number | 'any';
}

/** Each kind of job, with what it takes and gives. jobs/run.ts has their handlers. A plug-in declares more. */
export interface JobKinds extends BufferJobKinds {
  receiveDefs: { input: { bytes: Uint8Array; checkOnly: boolean; form: Form }; output: DefBatch };
  loadDefFiles: { input: { pattern: string; form?: Form }; output: DefBatch };
  loadDefDirectory: { input: { path: string }; output: DefBatch };
  loadStartupDefs: { input: null; output: DefBatch };
  listUGens: { input: null; output: UGenOutline[] };
  compileDef: {
    input: { def: CheckedDef['source']; form: Form; clock?: Clock; open?: readonly number[] };
    output: CompiledDef;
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
