import type { Tally } from './tally.ts';

/** What the thread that serves a client's cycles needs to know of it. */
export interface SharedJack {
  /** The file of libjack. */
  readonly library: string;
  readonly client: bigint;
  readonly inputs: number;
  readonly outputs: number;
  readonly inputPorts: readonly bigint[];
  readonly outputPorts: readonly bigint[];
  readonly xruns: Tally;
  /** One cell, which holds a `Stage`. */
  readonly stage: Int32Array;
}

/** The serving thread answers `opened` with `attached`, which allows activation, and `closing` with `released`. */
export const Stage = { opened: 0, attached: 1, closing: 2, released: 3 } as const;
