import type { DefBatch, Task } from '../engine/jobs.ts';

type Outcome = { readonly batch: DefBatch } | { readonly error: unknown };

/**
 * The def commands that follow each other in one packet. All are loaded before the first is defined, so that their
 * completion messages are performed in one block, and the synths that those make start together.
 */
export class DefParty {
  private readonly loadings: Task<DefBatch>[] = [];
  private readonly outcomes: Outcome[] = [];

  /** Gives the task to run in the command's turn. All have to join before the first turn. */
  join(loading: Task<DefBatch>): Task<DefBatch> {
    return this.take(this.loadings.push(loading) - 1);
  }

  private *take(index: number): Task<DefBatch> {
    for (const loading of this.loadings.splice(0)) {
      try {
        this.outcomes.push({ batch: yield* loading });
      } catch (error) {
        this.outcomes.push({ error });
      }
    }
    const outcome = this.outcomes[index];
    if ('error' in outcome) throw outcome.error;
    return outcome.batch;
  }
}
