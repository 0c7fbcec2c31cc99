// Waiting for a word of the board without keeping a core. On Windows the shortest sleep can last 15.6 ms, so whoever
// changes such a word ends the nap.
import { Board } from './board.ts';

const NAP_MILLISECONDS = 0.05;

/** Returns at once if the word is not `old`. */
export function nap(board: Int32Array, index: number, old: number): void {
  Atomics.add(board, Board.nappers, 1);
  Atomics.wait(board, index, old, NAP_MILLISECONDS);
  Atomics.sub(board, Board.nappers, 1);
}

/** Call it after changing the word. */
export function endNaps(board: Int32Array, index: number): void {
  if (Atomics.load(board, Board.nappers) > 0) Atomics.notify(board, index);
}

export function announceProgress(board: Int32Array, progress: number): void {
  Atomics.store(board, Board.progress, progress);
  endNaps(board, Board.progress);
}
