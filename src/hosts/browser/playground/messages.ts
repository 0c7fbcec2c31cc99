// What the page and the worker of a script ask of each other.
import type { UGenReading } from '../messages.ts';
import type { Piece } from './pieces/piece.ts';

/** The WAV of a piece that has no end is so long, unless the user says more. */
export const USUAL_SECONDS = 30;

/** Seconds to wait for the server, whose first def has to wait for the compiler's download. */
export const TIMEOUT = 60;

export interface ScriptSide {
  /** Tells whether it has taken over. If not, the error of its pattern is in the log. */
  play(piece: Piece, line: { readonly port: MessagePort; readonly defSuffix: string }): Promise<boolean>;
  /** As a binary score. */
  write(piece: Piece, seconds: number | undefined): Promise<{ bytes: Uint8Array; duration: number; channels: number }>;
  isOver(): boolean;
  /** Ends at its next bar line, and gives the context's time at which the next stage's `now` is 0. */
  retire(): Promise<number | undefined>;
  /** Frees all that it still plays. */
  leave(): Promise<void>;
}

export interface PageForScript {
  log(line: string): void;
  installUGens(path: string): Promise<UGenReading['outlines']>;
  /** The script is ready to play. Gives what the version before it answers to `retire`. */
  handOver(): Promise<number | undefined>;
}
