// What every front end gives: defs and timed commands for the one engine.
import type { SynthDef } from '../synthdef/types.ts';
import type { PackedEvents, ScoreEvent } from './score.ts';

export interface Piece {
  /** Loaded before the first event. */
  readonly defs: readonly SynthDef[];
  readonly events: readonly ScoreEvent[];
  /** For a piece that may be very long: the events that follow `events`, which then all have the time 0. */
  readonly packed?: PackedEvents;
  /** The exact length. Without it, the block of the last event ends the piece, as in scsynth. Infinity is no end. */
  readonly seconds?: number;
  /** The rate to use if the user names none. Only a piece that is the same at any rate may have one. */
  readonly sampleRate?: number;
  /** It sounds on this many buses, from 0. */
  readonly channels: number;
  /** Lines for the user, about things that did not stop it from being read. */
  readonly warnings: readonly string[];
  /** What `tssynth inspect` shows besides the defs and events, by heading, such as `parameters`. */
  readonly details?: Readonly<Record<string, readonly DetailRow[]>>;
}

/** A row of a table. Its keys name the columns, and `--json` prints it as it is. */
export type DetailRow = Readonly<Record<string, string | number | boolean | undefined>>;

/** How the host spells paths. Each does what its namesake in `node:path` does. */
export interface Paths {
  isAbsolute(path: string): boolean;
  join(...parts: string[]): string;
  resolve(path: string): string;
  dirname(path: string): string;
  parse(path: string): { readonly base: string; readonly name: string; readonly ext: string };
}

/** The only way in which a front end reaches a file, so that -P confines them all. */
export interface Files {
  readonly paths: Paths;
  /** Throws an error that names the file and the cause. */
  read(path: string): Uint8Array;
  /** For a file that the engine will read: throws as `read` does, but at no size. */
  check?(path: string): void;
}

/** What the user asked for. A front end refuses, by name, an option that means nothing to it. */
export interface PieceRequest {
  readonly files: Files;
  readonly sampleRate: number;
  readonly blockSize: number;
  readonly channels?: number;
  readonly seconds?: number;
  /** A Standard MIDI File to play through the program. */
  readonly midiPath?: string;
  /** Values for named controls. */
  readonly controls?: Readonly<Record<string, number>>;
  /** How many channels an input file has. They are on the buses after the outputs. */
  readonly inputs?: number;
  /** How long the input file is. */
  readonly inputSeconds?: number;
  /** The addresses that the server takes besides its own. */
  readonly pluginCommands?: readonly string[];
  /** The bundled defs and then the user's, for a piece that plays them by name. */
  installedDefs?(): Promise<readonly SynthDef[]>;
}

/** Throws a SourceError for a fault in the text. */
export type FrontEnd = (path: string, request: PieceRequest) => Piece | Promise<Piece>;
