// The jobs that fill buffers and move sound between them and files.
import type { NewSound } from '../platform.ts';
import type { JobRequest, JobResult } from './jobs.ts';

export interface BufferView {
  readonly samples: Float32Array;
  readonly channels: number;
}

/** The host's number for an open sound file. Jobs on one file are done in the order in which they were started. */
export type FileHandle = number;

export interface OpenedSound {
  readonly file: FileHandle;
  readonly frames: number;
  readonly channels: number;
  readonly sampleRate: number;
}

/** A job that fills `samples` hands them back, as they may be a copy. */
export interface Filled {
  readonly samples: Float32Array;
}

export interface BufferJobKinds {
  zeroSamples: { input: Filled; output: Filled };
  copySamples: { input: Filled & { source: Float32Array }; output: Filled };
  generate: { input: BufferView & { name: string; values: number[]; source: BufferView | undefined }; output: Filled };
  /** `channels` picks the channels that reads give: all if it is empty, and silence for a negative one. */
  openSound: { input: { path: string; start: number; channels: readonly number[] }; output: OpenedSound };
  /** Fills `samples`, with silence past the end unless it loops. Gives the frames that came from the file. */
  readSound: {
    input: Filled & { file: FileHandle; loop?: boolean; close?: boolean };
    output: Filled & { frames: number };
  };
  createSound: { input: NewSound; output: FileHandle };
  writeSound: { input: { file: FileHandle; samples: Float32Array; close?: boolean }; output: undefined };
  /** Does nothing to a file that is closed. */
  closeSound: { input: { file: FileHandle }; output: undefined };
  /** Does some of the above in order, whether or not each fails. */
  severalBufferJobs: { input: JobRequest[]; output: JobResult[] };
}
