import type { Piece } from '../../../core/pieces/piece.ts';
import { scoreOf } from '../../../library/render/score-bytes.ts';
import { ScoreReader } from '../../../library/render/score-reader.ts';
import type { PerformanceOptions, RenderSummary } from './options.ts';
import { type Input, type Output, Performance } from './performance.ts';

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
