import type { Argument, Message, Reply } from '../../core/pieces/messages.ts';
import type { SynthDef } from '../../core/synthdef/types.ts';
import type { PieceStage, RecordOptions, Take } from '../stage/types.ts';
import type { ControlValues, Placement } from '../synth-messages.ts';

export interface ConnectOptions {
  /** The default is 127.0.0.1. */
  readonly host?: string;
  /** The default is 57110. */
  readonly port?: number;
  /** The default is `udp`. */
  readonly protocol?: 'udp' | 'tcp';
  /** The server's `-p`, for TCP. */
  readonly password?: string;
  /** Seconds to wait for a reply. The default is 10. */
  readonly timeout?: number;
  /** Seconds from the stage's `now` to the sound. The default is 0.1. */
  readonly latency?: number;
  /** Takes warnings, and the failures of what the stage plays. The default is `console.error`. */
  readonly log?: (line: string) => void;
}

/** The reply to `/status`. CPU is in percent. */
export interface Status {
  readonly ugens: number;
  readonly synths: number;
  readonly groups: number;
  readonly defs: number;
  readonly averageCpu: number;
  readonly peakCpu: number;
  readonly sampleRate: number;
  readonly actualSampleRate: number;
}

/** A connection to a server. It keeps the process alive until it is closed. */
export interface Client extends PieceStage {
  /**
   * Sends a command, and resolves with its replies, if any, once the server has done it. Rejects with a CommandError
   * for `/fail`, or a TimeoutError. Calls are sent one after another, each when the last has ended.
   */
  call(address: string, ...args: Argument[]): Promise<Reply[]>;
  /** Sends a command at once. Its replies, and its `/fail`, go only to listeners. */
  send(address: string, ...args: Argument[]): void;
  /** Sends commands at once, to be performed together at `time`, in milliseconds as from `Date.now()`. */
  schedule(time: number, ...messages: Message[]): void;
  /** Resolves when the defs can be played. */
  load(...defs: SynthDef[]): Promise<void>;
  /** Starts a synth of a loaded def, and resolves with its node id. */
  synth<Name extends string>(
    def: SynthDef<Name> | string,
    controls?: ControlValues<NoInfer<Name>>,
    placement?: Placement,
  ): Promise<number>;
  /** Makes a group, and resolves with its node id. */
  group(placement?: Placement): Promise<number>;
  /** Ends a synth or a group at once. */
  free(node: number): Promise<void>;
  /** Sets the controls of a synth, or of every synth in a group. */
  set(node: number, controls: ControlValues): Promise<void>;
  /** A fresh id, for a node that you make with a command of your own. */
  nodeId(): number;
  status(): Promise<Status>;
  /**
   * Listens to the messages with this address, or to all with `*`, until the returned function is called. Notifications
   * such as `/n_end` and `/tr` only come after `call('/notify', 1)`.
   */
  on(address: string, listener: (reply: Reply) => void): () => void;
  /** The next message with this address that `where` accepts. `timeout` is in seconds, and may be Infinity. */
  next(
    address: string,
    options?: { readonly where?: (reply: Reply) => boolean; readonly timeout?: number },
  ): Promise<Reply>;
  /** Records the outputs into a file on the server's machine, whose extension picks its kind. */
  record(path: string, options?: RecordOptions): Promise<Take>;
  /**
   * Lets the calls so far end, stops the loops and the recordings, gives up its login, and disconnects. The server and
   * its synths go on.
   */
  close(): Promise<void>;
}
