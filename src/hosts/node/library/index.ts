// All that the package exports. Each name here must keep working for ever, and test/library/exports.test.ts lists them.

export type { Argument, Message, Reply } from '../../../core/pieces/messages.ts';
export type { SynthDef } from '../../../core/synthdef/types.ts';
export type {
  Control,
  Curve,
  Envelope,
  Signal,
  Stage,
  SynthDefOptions,
  Value,
} from '../../../library/builder/index.ts';
export { adsr, ar, dr, ir, kr, percussive, signal, synthDef } from '../../../library/builder/index.ts';
export { decodeSynthDefs, encodeSynthDefs } from '../../../library/def-files.ts';
export { chord, scale } from '../../../library/harmony.ts';
export { hz } from '../../../library/pitch.ts';
export type { NoteOptions, ScoreOptions } from '../../../library/score.ts';
export type {
  Bus,
  ControlBus,
  Loop,
  LoopEvent,
  Pattern,
  Piece,
  PieceStage,
  SoundBuffer,
  Take,
  Voice,
} from '../../../library/stage/types.ts';
export type { ControlValues, Placement } from '../../../library/synth-messages.ts';
export type { Client, ConnectOptions, Status } from './connect.ts';
export { CommandError, connect, TimeoutError } from './connect.ts';
export { RenderError, render, renderToFile } from './render/index.ts';
export type { FileOptions, RenderedFile, RenderOptions, Sound, Source } from './render/types.ts';
export { encodeWav, type WavFormat } from './render/wav.ts';
export { Score } from './score.ts';
export { type Server, type ServerOptions, startServer } from './server.ts';
export { loadSynthDef } from './stage-files.ts';
export { loadUGens, type UGenOptions, type UserUGens } from './ugens.ts';
