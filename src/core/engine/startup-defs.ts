import type { DefTable } from './defs.ts';
import { messageOf } from './errors.ts';
import type { Forms } from './forms.ts';
import { type EngineOptions, followsScore } from './host.ts';
import { job, type Task } from './jobs.ts';
import { type Log, Verbosity } from './log.ts';

interface Parts {
  readonly options: EngineOptions;
  readonly defs: DefTable;
  readonly log: Log;
  readonly forms: Forms;
}

/** These defs arrive uncompiled, so that a large folder does not delay the boot. Live, they are compiled after it. */
export function* loadStartupDefs({ options, defs, log, forms }: Parts): Task {
  // Clients fail the boot on a line that starts with ERROR.
  const warn = (problem: string): void => log.line(`WARNING: synthdef not loaded: ${problem}`, Verbosity.warning);
  try {
    const batch = yield* job('loadStartupDefs', null);
    batch.problems.forEach(warn);
    for (const def of batch.defs) {
      const body = defs.define(def);
      if (!followsScore(options)) forms.noteDef(body);
    }
  } catch (error) {
    warn(messageOf(error));
  }
}
