// What a live stage needs besides its session.
import type { EngineOptions } from '../../../core/engine/host.ts';
import type { Log, StageFiles } from '../host.ts';
import type { Layout } from '../pools.ts';
import type { BufferContents } from '../sounds.ts';

export interface Clock {
  /** In seconds from any start. It never jumps. */
  now(): number;
  /** A reading as the server's time tags count it: in seconds since 1900. */
  tagOf(reading: number): number;
  /** Gives a function that cancels it. */
  after(seconds: number, action: () => void): () => void;
}

export interface RecordingFile {
  /** As the server finds it. */
  readonly path: string;
  readonly header: string;
  readonly sampleFormat: string;
}

export interface LiveHost {
  readonly clock: Clock;
  readonly files: StageFiles;
  readonly log: Log;
  /** Seconds from the stage's `now` to the sound. */
  readonly latency: number;
  /** Whether the server reads the same disk. */
  readonly sharesDisk: boolean;
  /** Ends the names that its stages give their defs, to keep them apart from another client's. */
  readonly defSuffix?: string;
  /** For a server that the host has started itself, which logs its own failures and need not be asked for these. */
  readonly own?: {
    readonly layout: Layout;
    readonly outputs: number;
    /** Whether other clients can reach it. */
    readonly isShared: boolean;
  };
  /** Has the samples in a file on the shared disk while `use` runs. */
  withFile?(contents: BufferContents, use: (path: string) => Promise<unknown>): Promise<void>;
  recordingFile(path: string, format: string | undefined): RecordingFile;
}

export const USUAL_LATENCY = 0.1;

type Counts = Pick<EngineOptions, 'audioBuses' | 'controlBuses' | 'buffers' | 'outputs' | 'inputs'>;

export function ownServer(
  { audioBuses, controlBuses, buffers, outputs, inputs }: Counts,
  isShared: boolean,
): LiveHost['own'] {
  const layout = { audio: audioBuses, control: controlBuses, buffer: buffers, hardware: outputs + inputs };
  return { layout, outputs, isShared };
}
