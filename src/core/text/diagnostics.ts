import type { SourceText } from './source.ts';

/** More than this are mostly echoes of the first ones. */
const MAX_PROBLEMS = 20;

export interface Place {
  readonly source: SourceText;
  readonly offset: number;
}

/** What is wrong with a user's text. Its message has several lines for each problem, and is safe to print. */
export class SourceError extends Error {
  readonly problems: readonly string[];

  constructor(problems: readonly string[]) {
    super(problems.join('\n'));
    this.name = 'SourceError';
    this.problems = problems;
  }

  static at({ source, offset }: Place, message: string): SourceError {
    return new SourceError([source.describe(offset, message)]);
  }
}

/** Collects problems, so that a parser can go on and report several. */
export class Diagnostics {
  readonly warnings: string[] = [];
  private readonly errors: string[] = [];

  get hasErrors(): boolean {
    return this.errors.length > 0;
  }

  /** Throws once there are too many. */
  error({ source, offset }: Place, message: string): void {
    this.errors.push(source.describe(offset, message));
    if (this.errors.length >= MAX_PROBLEMS) throw new SourceError([...this.errors, 'Too many errors; stopped here.']);
  }

  warn({ source, offset }: Place, message: string): void {
    if (this.warnings.length < MAX_PROBLEMS) this.warnings.push(source.describe(offset, message));
  }

  throwIfFailed(): void {
    if (this.hasErrors) throw new SourceError(this.errors);
  }
}
