import { CHANNELS, checkOptions, LENGTH } from '../checks.ts';
import type { Piece } from './types.ts';

export interface PieceModule {
  readonly default: Piece;
  /** In seconds. */
  readonly duration?: number;
  readonly channels?: number;
}

/** Throws unless these are the exports of a piece. */
export function asPieceModule(module: Partial<PieceModule>): PieceModule {
  if (typeof module.default !== 'function') {
    throw new TypeError('its default export must be a function of a stage: export default (stage) => { ... }');
  }
  checkOptions({ duration: module.duration, channels: module.channels }, { duration: LENGTH, channels: CHANNELS });
  return module as PieceModule;
}
