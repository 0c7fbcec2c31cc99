import type { Piece } from '../../../core/pieces/piece.ts';
import { type ScoreEvent, writeScore } from '../../../core/pieces/score.ts';
import { writeSynthDefs } from '../../../core/synthdef/write.ts';
import type { PerformanceOptions, RenderSummary } from './options.ts';
import { type Input, type Output, Performance } from './performance.ts';
import { ScoreReader } from './score.ts';

/** A piece as a binary score. It has a bundle at time 0 even if the piece is empty. */
export function scoreOf({ defs, events }: Piece): Uint8Array {
  const loads = defs.map((def): ScoreEvent => [0, ['/d_recv', writeSynthDefs([def])]]);
  return writeScore([[0, ['/none']], ...loads, ...events]);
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
