import type { CommonRenderOptions } from '../../../../library/render/options.ts';
import type { Sound } from '../../../../library/sound.ts';
import type { Score } from '../score.ts';

/** A score, the bytes of a binary score, or the path of any file that `tssynth render` takes. */
export type Source = Score | Uint8Array | string;

export type { Sound };

export interface RenderOptions extends CommonRenderOptions {
  /** The release of scsynth whose sound it has. The default is that in `TSSYNTH_COMPAT`, or else 3.13. */
  readonly compat?: '3.13' | '3.14';
  /** Samples or a sound file for the input buses, which follow the outputs. It is not converted to another rate. */
  readonly input?: Sound | string;
  /** The path of a MIDI file to play, in a language that takes one. */
  readonly midi?: string;
  /** The default is one for each core. The samples are the same for any count. */
  readonly threads?: number;
  /** Whether the bundled defs and the user's installed ones are there. The default is true. */
  readonly loadDefs?: boolean;
  /** Stops the render, which rejects with the signal's reason. */
  readonly signal?: AbortSignal;
}

export interface FileOptions extends RenderOptions {
  /** The sample format. The default is `int24`, or `float` for a .sf file. */
  readonly format?: 'int8' | 'int16' | 'int24' | 'int32' | 'float' | 'double' | 'mulaw' | 'alaw';
}

export interface RenderedFile {
  readonly sampleRate: number;
  readonly channels: number;
  readonly frames: number;
  /** The largest sample before it was written. Above 1, an integer format has clipped it. */
  readonly peak: number;
}
