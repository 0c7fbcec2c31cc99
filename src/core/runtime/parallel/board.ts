// What the engine's thread and its helpers share.
// Offline they take the steps of a span (lookahead.ts) where they can. Otherwise they share one block at a time:
//
// For each block the engine lists its nodes as steps, in batches, and takes the batches in order. Meanwhile helpers claim
// later ones, and render the synths in them that cannot tell the difference, each into a journal. In a batch's turn its
// journals are added to the buses, in order. So every sum is made as on one thread.
//
// Moving a cache line between cores can take as long as a simple synth. So a helper starts at the same batch in each
// block, and where it can it adds its own journals to the buses, while the engine waits.
import type { Link } from '../link.ts';

/** A step in the shared memory; all fields but `milliseconds` are i32. */
export const StepField = {
  node: 0,
  render: 4,
  /** Where it leaves its sound if it runs ahead; 0 if it may not. */
  journal: 8,
  entries: 12,
  /** Bits of PutOff, for its calls to the host. */
  hasCalls: 16,
  /** f32: what it took, in a timed round. */
  milliseconds: 20,
  /** In a span: the block count at which it ends, and the bytes from one block's journal to the next. */
  until: 24,
  rowSize: 28,
  /** The entry that renders the gang that it leads, FOLLOWS if another step leads it, or 0. */
  gang: 32,
  /** The next step of its gang, or 0. */
  partner: 36,
  /** In a span: if its synth may draw a random number, the bytes to copy so that such a block can be undone; or 0. */
  snapshotBytes: 40,
  /** The number of a host function, and its argument. */
  call: 44,
  argument: 48,
  /** Within a block: 1 if it is a link in the chain of draws. */
  isLink: 52,
} as const;
export const STEP_SIZE = 56;

/** A message takes longer than many a note, so a first call with one integer, such as a done action, stays in the step. */
export const PutOff = { inStep: 1, inReports: 2 } as const;
export const FOLLOWS = -1;

/** Each block has this many, of about equal cost. Some may be empty. */
export const BATCHES = 32;

/** The words in a pair of cache lines, which processors fetch together. */
const LINE = 32;
const SPAN = 5 * LINE + (3 + LINE) * BATCHES;

/** Indices into the board, an Int32Array. Words that change in every block keep to cache lines of their own. */
export const Board = {
  /** Grows by ROUND in each block in which there is work for helpers. */
  round: 0,
  /** How many messages each helper has been sent. */
  mail: 1,
  /** The helpers' scratch spaces: the address of the first, and the size of each. */
  scratch: 2,
  scratchSize: 3,
  /** The batches from here on are divided among the helpers. */
  split: 4,
  /** 1 in a round whose steps are timed. */
  isTimed: 5,
  /** Grows whenever there is new work. Helpers sleep on it. */
  bell: 6,
  /** The batches before this one hold the chain of draws. */
  drawEnd: 7,
  sleepers: LINE,
  /** How many threads wait for another word to change. */
  nappers: LINE + 1,
  /** The round plus the number of batches that are finished. It is only kept up where a thread may be waiting. */
  progress: 2 * LINE,
  /** How many messages the helpers have sent. */
  reports: 2 * LINE + 1,
  /** Grows when a helper has put off a call within a block. */
  calls: 2 * LINE + 2,
  /** A bit for each batch that helpers have rendered in this round. */
  rendered: 3 * LINE,
  /** For each batch: 1 if helpers may claim it. */
  isOffered: 4 * LINE,
  /** For each batch: the end of the run of batches that helpers commit by themselves, if it is in one; otherwise 0. */
  runEnd: 4 * LINE + BATCHES,
  /** For each batch and one more: the address of its first step. */
  starts: 4 * LINE + 2 * BATCHES,
  /** A line for each batch: the round in which it was last claimed. */
  claims: 5 * LINE + 3 * BATCHES,
  /** Of a span's steps: how many nobody has claimed, how many are not finished, and where helpers go on. */
  unclaimed: SPAN,
  unfinished: SPAN + 1,
  nextStep: SPAN + 2,
  /** The count of its first block. */
  spanStart: SPAN + 3,
  /** The round plus its `drawProgress`. */
  drawn: SPAN + LINE,
  size: SPAN + 2 * LINE,
} as const;

/** Leaves room to add twice a count of batches. */
export const ROUND = 4 * BATCHES;

/** Every batch is claimed once in every round, so a thread that is still in an earlier round gets none. */
export function claim(board: Int32Array, batch: number, round: number): boolean {
  const index = Board.claims + batch * LINE;
  const last = board[index];
  return ((last - round) | 0) < 0 && Atomics.compareExchange(board, index, last, round) === last;
}

/** Returns how many of a span's steps the thread has to take. Fewer and fewer, so that all threads finish together. */
export function claimSteps(board: Int32Array, helpers: number): number {
  for (;;) {
    const left = Atomics.load(board, Board.unclaimed);
    const count = Math.ceil(left / (1 + 6 * helpers));
    if (count === 0 || Atomics.compareExchange(board, Board.unclaimed, left, left - count) === left) return count;
  }
}

/** Fills an entry of the helper's function table with a def's `render`, or empties it. */
export interface ToHelper {
  readonly entry: number;
  readonly link: Link | undefined;
}

/** What a step has put off. */
export type Report = { readonly step: number } & (
  | { readonly call: number; readonly args: readonly unknown[] }
  | { readonly trap: string }
);

/** A message that is posted can be received at once, with no turn of an event loop. */
export interface Port<Out, In> {
  post(message: Out): void;
  receive(): In | undefined;
}

export interface HelperSetup {
  readonly index: number;
  readonly count: number;
  readonly isLive: boolean;
  readonly memory: WebAssembly.Memory;
  readonly blockSize: number;
  readonly board: Int32Array;
  readonly walker: Link;
}

/** Starts a thread that calls `help`. It must not keep the process alive. */
export type StartHelper = (setup: HelperSetup) => Port<ToHelper, Report>;
