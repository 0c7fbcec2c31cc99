import type { Piece } from '../../../core/pieces/piece.ts';
import { type ScoreEvent, writeScore } from '../../../core/pieces/score.ts';
import { writeSynthDefs } from '../../../core/synthdef/write.ts';
import type { PerformanceOptions, RenderSummary } from './options.ts';
import { type Input, type Output, Performance } from './performance.ts';
import { ScoreReader } from './score.ts';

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

export async function performPiece(
  piece: Piece,
  options: PerformanceOptions,
  output: Output,
  input?: Input,
): Promise<RenderSummary> {
  const frames = piece.seconds === undefined ? undefined : Math.round(piece.seconds * options.engine.sampleRate);
  const score = new ScoreReader([scoreOf(piece)], options.log);
  await score.read();
  return new Performance({ frames, ...options }, input).play(score, output);
}
