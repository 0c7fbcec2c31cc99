// From the options of a render to what a front end is asked for, and to the shape of the sound.
import { DEFAULT_OPTIONS } from '../../core/engine/host.ts';
import type { Files, PieceRequest } from '../../core/pieces/piece.ts';
import type { Log } from '../stage/host.ts';
import { type OpenScore, warningsOf } from './open.ts';
import type { CommonRenderOptions } from './options.ts';
import type { SoundInput } from './sound-input.ts';
import type { Plan } from './target.ts';

export function requestOf(
  options: CommonRenderOptions & { readonly midi?: string },
  input: SoundInput | undefined,
  files: Files,
  installedDefs: PieceRequest['installedDefs'],
): PieceRequest {
  return {
    files,
    sampleRate: options.sampleRate ?? input?.sampleRate ?? DEFAULT_OPTIONS.sampleRate,
    blockSize: options.blockSize ?? DEFAULT_OPTIONS.blockSize,
    channels: options.channels,
    seconds: options.duration,
    midiPath: options.midi,
    controls: options.controls,
    inputs: input?.channels,
    inputSeconds: input && input.frames / input.sampleRate,
    installedDefs: options.loadDefs === false ? undefined : installedDefs,
  };
}

/** It logs the score's warnings. A piece with no end has infinitely many frames. */
export function shapeOf(
  score: OpenScore,
  options: CommonRenderOptions,
  input: SoundInput | undefined,
  log: Log,
): Omit<Plan, 'paths'> {
  const sampleRate = options.sampleRate ?? input?.sampleRate ?? score.piece?.sampleRate ?? DEFAULT_OPTIONS.sampleRate;
  for (const warning of warningsOf(score, input, sampleRate)) log(`WARNING: ${warning}`);
  return { sampleRate, channels: score.channels, frames: score.framesAt(sampleRate) };
}
