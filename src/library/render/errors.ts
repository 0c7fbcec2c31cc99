const MOST_FAILURES_KEPT = 20;

/** Commands or synths in a piece failed. It was played to its end all the same, and its file, if any, is whole. */
export class RenderError extends Error {
  override readonly name = 'RenderError';
  /** The engine's lines about the first 20. */
  readonly failures: readonly string[];

  constructor(failures: readonly string[]) {
    const kept = failures.slice(0, MOST_FAILURES_KEPT);
    super(
      [`the piece had ${failures.length === 1 ? 'a failure' : `${failures.length} failures`}:`, ...kept].join('\n  '),
    );
    this.failures = kept;
  }
}
