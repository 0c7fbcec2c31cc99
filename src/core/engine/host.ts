// What the engine needs from whoever drives it: the live server, the offline renderer or a test.

import type { Catalogue } from '../catalogue.ts';
import type { CompiledDef, KeepProgram } from '../compiler/program.ts';
import type { Scopes } from '../dsp/services.ts';
import type { WorldConfig } from '../memory/layout.ts';
import type { EnginePlatform } from '../platform.ts';
import { DEFAULT_RELEASE } from '../releases.ts';
import type { SynthDef } from '../synthdef/types.ts';
import type { Job, JobResult } from './jobs.ts';

export interface EngineOptions extends WorldConfig {
  /** Offline, each asynchronous command finishes before the next message is performed, and the log is not limited. */
  readonly realTime: boolean;
  /** Live, but on a score's clock: times are as offline, and a bundle waits for its own asynchronous commands. */
  readonly scored?: boolean;
  /** -n, -d, -l and -V. */
  readonly maxNodes: number;
  readonly maxDefs: number;
  readonly maxLogins: number;
  readonly verbosity: number;
  /** -T: how many threads may render, this one included. */
  readonly threads: number;
  /** Lets NaN and infinity reach the outputs, as in scsynth. It is for checking UGens against that. */
  readonly passesBadSamples?: boolean;
  /** --watch: live, a plug-in that can do so reloads a def when one of its files is saved. */
  readonly watchesFiles?: boolean;
  /** An int32 that seeds the random generators. */
  readonly seed: number;
  /** The engine's times are ticks (2^-32 s) since this many whole seconds after 1900. */
  readonly epoch: number;
}

/** Whether times are a score's, which nothing is late for, and not the time of day. */
export function followsScore({ realTime, scored }: EngineOptions): boolean {
  return !realTime || scored === true;
}

/** scsynth's defaults. */
export const DEFAULT_OPTIONS: EngineOptions = {
  sampleRate: 48000,
  blockSize: 64,
  outputs: 8,
  inputs: 8,
  audioBuses: 1024,
  controlBuses: 16384,
  buffers: 1024,
  randomGenerators: 64,
  compat: DEFAULT_RELEASE,
  realTime: true,
  maxNodes: 1024,
  maxDefs: 1024,
  maxLogins: 64,
  verbosity: 0,
  threads: 1,
  seed: 0,
  epoch: 0,
};

/** The host's number for a UDP address or a TCP connection. */
export type Client = number;

export interface Load {
  /** Percentages of real time. */
  readonly averageCpu: number;
  readonly peakCpu: number;
  readonly actualSampleRate: number;
  /** Gaps in the sound so far. Only a live host has any. */
  readonly dropouts?: number;
}

/** The engine calls these on its own thread. None may block, or call back into the engine. */
export interface EngineHost {
  readonly platform: EnginePlatform;
  /** That of the engine's thread. */
  readonly catalogue: Catalogue;
  /** Only a live host with shared memory has them. Another may give a text, which ScopeOut2 then warns with. */
  readonly scopes?: Scopes | string;
  /**
   * Compiles a def as its first synth is made. Only an offline host can wait for that, and its jobs have to share the
   * catalogue. Without it, such a synth is silent until a job has compiled its def.
   */
  compile?(def: SynthDef): CompiledDef;
  /** For the engine's own code, which takes a fair part of a short render's time to compile. */
  readonly keepProgram?: KeepProgram;
  /** For a host whose time tags do not all count from `epoch`: the engine's time for the bundle at `start`. */
  timeOfBundle?(bytes: Uint8Array, start: number): number;
  /** The packet is the first `length` of `bytes`, which are only valid during the call. */
  send(client: Client, bytes: Uint8Array, length: number): void;
  /** The largest packet that the client's transport carries. A larger reply becomes a /fail. */
  maxReplyBytes(client: Client): number;
  /** Asks for `runJob(job)`, and for its result to be passed to `engine.finishJob` later. Jobs start in order. */
  startJob(job: Job): void;
  /** Asks for a result that is on its way on this thread, and never rejects, to be passed to `engine.finishJob`. */
  awaitResult(result: Promise<JobResult>): void;
  load(): Load;
  /** `/done /quit` has been sent. */
  quit(): void;
}
