// Binary scores as bytes: those of a file, and those that a piece becomes.
import { latin1Of } from '../../core/memory/bytes.ts';
import type { Piece } from '../../core/pieces/piece.ts';
import { type ScoreEvent, writeScore } from '../../core/pieces/score.ts';
import { writeSynthDefs } from '../../core/synthdef/write.ts';
import type { ScoreSource } from './score-reader.ts';

export const HEAD_BYTES = 16;

/** A file that can be read several times. Only a pipe is held in memory. */
export interface BinaryFile {
  /** Its first bytes, which tell its kind. */
  readonly head: Uint8Array;
  read(): ScoreSource;
}

export function binaryFileOf(bytes: Uint8Array): BinaryFile {
  return { head: bytes.subarray(0, HEAD_BYTES), read: () => [bytes] };
}

export function isSynthDefFile({ head }: BinaryFile): boolean {
  return head.length >= 4 && latin1Of(head, 0, 4) === 'SCgf';
}

const PART_BYTES = 1 << 20;

/** A piece as a binary score. It has a bundle at time 0 even if the piece is empty. */
export function scoreOf({ defs, events, packed }: Piece): Uint8Array {
  const loads = defs.map((def): ScoreEvent => [0, ['/d_recv', writeSynthDefs([def])]]);
  const score = writeScore([[0, ['/none']], ...loads, ...events]);
  return packed?.after(score) ?? score;
}

/** A reader copies what it is given, so a long score is given a part at a time. */
export function* inParts(score: Uint8Array): Generator<Uint8Array> {
  for (let at = 0; at < score.length; at += PART_BYTES) yield score.subarray(at, at + PART_BYTES);
}
