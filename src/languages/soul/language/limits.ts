// Refusals, and the bounds that keep a compile short whatever the text.
import { type Place, SourceError } from '../../../core/text/diagnostics.ts';

export const MAX_TOKENS = 500_000;
export const MAX_NAME_LENGTH = 255;
export const MAX_PARAMETERS = 128;
export const MAX_EVENT_TYPES = 64;
export const MAX_VECTOR_SIZE = 256;
/** For arrays of endpoints and of processors. */
export const MAX_ARRAY_OF_NODES = 1024;
/** For one value, and for all of an instance's state. */
export const MAX_BYTES = 2 ** 28;
export const MAX_CONSTANT_BYTES = 2 ** 30;
export const MAX_SPECIALISATIONS = 2000;
export const MAX_PROCESSORS = 20_000;
export const MAX_CLOCK_RATIO = 512;
/** For a connection's delay and a processor's latency, in frames. */
export const MAX_DELAY = 2 ** 22;
/** For types in types, calls in calls and graphs in graphs. */
export const MAX_LEVELS = 64;
const MAX_NESTING = 600;

export function fail(at: Place, message: string): never {
  throw SourceError.at(at, message);
}

/** Adds a second place to an error: the use that led to the code in which it was found. */
export function noting<T>(at: Place, note: string, work: () => T): T {
  try {
    return work();
  } catch (error) {
    if (!(error instanceof SourceError)) throw error;
    // The innermost uses and the outermost tell the most.
    throw new SourceError([...error.problems.slice(0, 3), at.source.describe(at.offset, note)]);
  }
}

/** Counts the steps that a pass takes, and how deep it is. */
export class Budget {
  private left: number;
  private depth = 0;

  constructor(steps: number) {
    this.left = steps;
  }

  spend(at: Place, steps: number): void {
    this.left -= steps;
    if (this.left < 0) fail(at, 'the patch is too large to compile');
  }

  /** An error ends the compile, so nothing needs to `leave` on its way out. */
  enter(at: Place, levels: number = 1): void {
    this.spend(at, 1);
    this.depth += levels;
    if (this.depth > MAX_NESTING) fail(at, 'this is nested too deeply');
  }

  leave<T>(result: T, levels: number = 1): T {
    this.depth -= levels;
    return result;
  }
}
