// The SAU front end. docs/sau.md describes the language.

import type { Piece, PieceRequest } from '../../core/pieces/piece.ts';
import { Diagnostics } from '../../core/text/diagnostics.ts';
import { SourceText } from '../../core/text/source.ts';
import { Arrangement } from './arrangement.ts';
import { parseScript } from './parser.ts';
import { timeSteps } from './timing.ts';
import { perform } from './voices.ts';

function checkRequest({ midiPath, inputs, controls = {} }: PieceRequest): void {
  if (midiPath !== undefined) throw new Error('a SAU script cannot play a MIDI file');
  if (inputs) throw new Error('a SAU script has no input');
  const unknown = Object.keys(controls).find((name) => name !== 'time');
  if (unknown !== undefined) throw new Error(`a SAU script has no control '${unknown}'; its only one is 'time'`);
}

export function readSau(path: string, request: PieceRequest): Piece {
  checkRequest(request);
  const diagnostics = new Diagnostics();
  const script = parseScript(new SourceText(path, request.files.read(path)), diagnostics, request.controls?.time ?? 0);
  const arrangement = new Arrangement(request);
  const { voices, frames } = perform(timeSteps(script), request.sampleRate, diagnostics, (part) =>
    arrangement.add(part),
  );
  const channels = request.channels === 1 ? 1 : 2;
  // Half, because a voice that is panned to one side is twice as loud there.
  const level = 0.5 / (script.hasOwnLevel ? 1 : voices);
  return {
    ...arrangement.finish(level, channels),
    seconds: frames / request.sampleRate,
    channels,
    warnings: diagnostics.warnings,
    details: { script: [{ voices, frames }] },
  };
}
