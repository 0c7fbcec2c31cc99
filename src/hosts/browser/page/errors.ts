import { RenderError } from '../../../library/render/errors.ts';

/** Where a text is wrong. Lines and columns count from 1, and a column counts characters. */
export interface SourcePlace {
  readonly file: string;
  readonly line: number;
  readonly column: number;
  readonly message: string;
}

/** What is wrong with a piece's text. Its message quotes each line, with a caret under the place. */
export class SourceError extends Error {
  override readonly name = 'SourceError';
  readonly places: readonly SourcePlace[];

  /** Each problem starts with `file:line:column: message`. */
  constructor(problems: readonly string[]) {
    super(problems.join('\n'));
    this.places = problems.flatMap((problem) => {
      const [, file, line, column, message] = /^(.*?):(\d+):(\d+): (.*)/.exec(problem) ?? [];
      return file === undefined ? [] : [{ file, line: Number(line), column: Number(column), message }];
    });
  }
}

const CLASSES: Readonly<Record<string, { readonly prototype: Error }>> = { RenderError, RangeError, TypeError };

/** Throws a worker's error as one of its own class. */
export function rethrow(error: unknown): never {
  if (!(error instanceof Error)) throw error;
  if (error.name === 'SourceError' && 'problems' in error) throw new SourceError(error.problems as string[]);
  const isPlain = Object.getPrototypeOf(error) === Error.prototype;
  throw isPlain && Object.hasOwn(CLASSES, error.name)
    ? Object.setPrototypeOf(error, CLASSES[error.name].prototype)
    : error;
}
