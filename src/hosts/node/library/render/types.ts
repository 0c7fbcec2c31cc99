import type { Sound } from '../../../../library/sound.ts';
import type { Score } from '../score.ts';

/** A score, the bytes of a binary score, or the path of any file that `tssynth render` takes. */
export type Source = Score | Uint8Array | string;

export type { Sound };

export interface RenderOptions {
  /** The exact length in seconds. The piece is cut, or rings on. */
  readonly duration?: number;
  /** The default is the input's, the piece's, or else 48,000. */
  readonly sampleRate?: number;
  /** How many buses, from 0, are heard. The default is the piece's own, or 2. */
  readonly channels?: number;
  /** A power of two. The default is 64. */
  readonly blockSize?: number;
  /** The release of scsynth whose sound it has. The default is that in `TSSYNTH_COMPAT`, or else 3.13. */
  readonly compat?: '3.13' | '3.14';
  /** Makes noise come out the same each time. */
  readonly seed?: number;
  /** Samples or a sound file for the input buses, which follow the outputs. It is not converted to another rate. */
  readonly input?: Sound | string;
  /** The path of a MIDI file to play, in a language that takes one. */
  readonly midi?: string;
  /** Values for controls, in a language that takes them. */
  readonly controls?: Readonly<Record<string, number>>;
  /** The default is one for each core. The samples are the same for any count. */
  readonly threads?: number;
  /** Whether the bundled defs and the user's installed ones are there. The default is true. */
  readonly loadDefs?: boolean;
  /** Stops the render, which rejects with the signal's reason. */
  readonly signal?: AbortSignal;
  /** Takes warnings and what the piece prints, a line at a time. The default is `console.error`. */
  readonly log?: (line: string) => void;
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
