import type { EngineOptions } from '../../../core/engine/host.ts';
import type { EnginePlatform } from '../../../core/platform.ts';
import type { StartHelper } from '../../../core/runtime/parallel/board.ts';

/** How a score is played, wherever it comes from and goes to. */
export interface PerformanceOptions {
  /** An input's channel count replaces `inputs`. Without a seed, the generators start differently each time. */
  readonly engine: Omit<EngineOptions, 'realTime' | 'epoch' | 'seed'> & { readonly seed?: number };
  /** -D and -P. */
  readonly loadDefs: boolean;
  readonly restrictedPath: string | undefined;
  /** The exact length, whether the score ends sooner or later. */
  readonly frames?: number;
  readonly log: (line: string) => void;
  /** Without it, `engine.threads` has no effect. */
  readonly startHelper?: StartHelper;
  readonly createMemory?: EnginePlatform['createMemory'];
  /** Stops the render early. What was rendered is a valid file, and `renderScore` rejects with the signal's reason. */
  readonly signal?: AbortSignal;
}

/** The settings of `-N`. */
export interface RenderOptions extends PerformanceOptions {
  /** Undefined for standard input. */
  readonly scorePath: string | undefined;
  readonly inputPath: string | undefined;
  readonly outputPath: string;
  /** As the user typed them, such as WAV and int24. */
  readonly headerFormat: string;
  readonly sampleFormat: string;
}

export interface RenderSummary {
  readonly frames: number;
}
