/** Where ScopeOut2 shows its signals. */
export interface Scopes {
  /** Returns false if there is no such scope, it is in use, or there is no room for it. */
  open(index: number, channels: number, maxFrames: number): boolean;
  /** `samples` holds `maxFrames` for each channel in turn, of which the first `frames` are filled. */
  publish(index: number, samples: Float32Array, frames: number): void;
  close(index: number): void;
}

/** Moves sound between a buffer and its open file, without waiting for it. `half` is 0 or 1. */
export interface StreamServices {
  refillHalf(buffer: number, half: number, loop: boolean): void;
  saveHalf(buffer: number, half: number): void;
  /** Saves the part of a half that DiskOut has filled. */
  saveRest(buffer: number): void;
}

/**
 * What a synth was sent: a control's new value, a MIDI message as three bytes with the status highest, or a unit
 * command with its text. `frame` is where in the coming block it falls, from 0 up to the block's size.
 */
export type SynthEvent = { readonly frame: number } & (
  | { readonly control: number; readonly value: number }
  | { readonly midi: number }
  | { readonly command: string; readonly text: string }
);

/** State of a plug-in's own that lives and ends with a synth. */
export interface EventReader {
  /** Is told of each event as it comes. Only if it gives true is that queued. */
  accepts(event: SynthEvent): boolean;
  /** The synth's code has trapped. Only if it gives true does the synth stay, and its failure go unreported. */
  survives(trap: Error): boolean;
  dispose(): void;
}

/** For a synth that must hear of each message in turn, and not only see its controls as they ended up. */
export interface EventQueue {
  /** The same object for all synths of a def. */
  readonly def: object;
  /** Oldest first. Whoever reads them empties it. */
  readonly events: SynthEvent[];
  reader?: EventReader;
}

/** What UGens ask of the engine while the tree runs. `synth` is the address of the synth that asks. */
export interface UnitServices {
  /** A text tells why there are none. */
  readonly scopes?: Scopes | string;
  readonly streams: StreamServices;
  doneAction(synth: number, action: number): void;
  /** Marks a node as ending, as done action 2 does. An unknown id is ignored. */
  endNode(id: number): void;
  /** Pauses or resumes a node, as /n_run does. An unknown id is ignored. */
  runNode(id: number, running: boolean): void;
  /** Sends `address nodeID id values...` to the registered clients. `values` is only valid during the call. */
  sendReply(synth: number, address: string, id: number, values: Float32Array): void;
  /** Prints a line unless the verbosity (-V) is below `verbosity`. */
  log(line: string, verbosity: number): void;
  /** The name of the synth's def, for messages. */
  defName(synth: number): string;
  /** Only on the engine's thread, and only for a synth that takes events. */
  queueOf?(synth: number): EventQueue | undefined;
}
