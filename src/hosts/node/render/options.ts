import type { EnginePlatform } from '../../../core/platform.ts';
import type { StartHelper } from '../../../core/runtime/parallel/board.ts';
import type { PerformanceSettings } from '../../../library/render/performance.ts';

export type { RenderSummary } from '../../../library/render/performance.ts';

/** How a score is played, wherever it comes from and goes to. */
export interface PerformanceOptions extends PerformanceSettings {
  /** -P. */
  readonly restrictedPath: string | undefined;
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
