// Synths draw from one random generator, in the order of the tree. So those that could otherwise run ahead form a chain
// through the block: one thread at a time renders the next batch's links. A helper gets ahead of the engine with them,
// while the engine does the rest of each batch, such as the effects that they feed.
import { Board } from './board.ts';
import { endNaps } from './naps.ts';

/** Counts two for each batch whose links are rendered, and one while a thread is at them. */
export const drawProgress = (board: Int32Array, round: number): number =>
  (Atomics.load(board, Board.drawn) - round) | 0;

/** Renders the next batch's links, unless another thread is at them or has moved on from `progress`. */
export function attemptDraws(
  board: Int32Array,
  round: number,
  progress: number,
  render: (first: number, end: number) => void,
): boolean {
  const word = (round + progress) | 0;
  if (progress & 1 || Atomics.compareExchange(board, Board.drawn, word, (word + 1) | 0) !== word) return false;
  const batch = progress >> 1;
  render(board[Board.starts + batch], board[Board.starts + batch + 1]);
  Atomics.store(board, Board.drawn, (word + 2) | 0);
  endNaps(board, Board.drawn);
  return true;
}
