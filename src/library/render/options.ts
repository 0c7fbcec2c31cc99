import * as checks from '../checks.ts';

/** The options of a render on any host. */
export interface CommonRenderOptions {
  /** The exact length in seconds. The piece is cut, or rings on. */
  readonly duration?: number;
  /** The default is the input's, the piece's, or else 48,000. */
  readonly sampleRate?: number;
  /** How many buses, from 0, are heard. The default is the piece's own, or 2. */
  readonly channels?: number;
  /** A power of two. The default is 64. */
  readonly blockSize?: number;
  /** Makes noise come out the same each time. */
  readonly seed?: number;
  /** Values for controls, in a language that takes them. */
  readonly controls?: Readonly<Record<string, number>>;
  /** Takes warnings and what the piece prints, a line at a time. The default is `console.error`. */
  readonly log?: (line: string) => void;
  /** The release of scsynth whose sound it has. The default is 3.13. */
  readonly compat?: '3.13' | '3.14';
  /** Whether the bundled defs are there. The default is true. */
  readonly loadDefs?: boolean;
}

export const RENDER_RULES: Record<keyof CommonRenderOptions, checks.Rule> = {
  duration: checks.LENGTH,
  sampleRate: checks.SAMPLE_RATE,
  channels: checks.CHANNELS,
  blockSize: checks.BLOCK_SIZE,
  compat: checks.RELEASE,
  seed: checks.wholeNumber(0, 2 ** 32 - 1),
  controls: checks.rule(
    'an object of numbers',
    (value) => typeof value === 'object' && value !== null && Object.values(value).every(Number.isFinite),
  ),
  loadDefs: checks.SWITCH,
  log: checks.FUNCTION,
};
