import type { CheckedDef } from '../../core/engine/jobs.ts';
import type { Origin, Width } from './engine/code.ts';
import type { StartAside } from './engine/start.ts';

/** The kind of attachment that a patch's def has. */
export const PATCH = 'SOUL patch';

declare module '../../core/engine/jobs.ts' {
  interface JobKinds {
    startPatch: { input: StartAside; output: undefined };
    /** Waits a moment, and gives the indices of the patches whose files have been saved since they were read. */
    findChanges: { input: { origins: readonly Origin[] }; output: number[] };
    /** The new def is at least as wide as `width`, so that all of the old code's channels can fade out. */
    reloadPatch: {
      input: { name: string; origin: Origin; width: Width };
      output: { origin: Origin } & ({ def: CheckedDef } | { problem: string });
    };
  }
}
