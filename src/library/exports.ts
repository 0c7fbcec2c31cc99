// The names that the package exports on every host. Each must keep working for ever.

export type { Argument, Message, Reply } from '../core/pieces/messages.ts';
export type { SynthDef } from '../core/synthdef/types.ts';
export type {
  Control,
  Curve,
  Envelope,
  Signal,
  Stage,
  SynthDefOptions,
  Value,
} from './builder/index.ts';
export { adsr, ar, dr, ir, kr, percussive, signal, synthDef } from './builder/index.ts';
export type { UserUGens } from './builder/user-ugen-types.ts';
export { CommandError, TimeoutError } from './client/errors.ts';
export type { Client, Status } from './client/types.ts';
export { decodeSynthDefs, encodeSynthDefs } from './def-files.ts';
export { chord, scale } from './harmony.ts';
export { hz } from './pitch.ts';
export { RenderError } from './render/errors.ts';
export type { NoteOptions, ScoreOptions } from './score.ts';
export type { Sound } from './sound.ts';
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
} from './stage/types.ts';
export type { ControlValues, Placement } from './synth-messages.ts';
export { encodeWav, type WavFormat } from './wav.ts';
