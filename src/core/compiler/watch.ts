// Lets the tests and tools see the intermediate form between passes. The product sets no watcher.
import type { Procedure } from './ir.ts';

/** In order. */
export type Pass =
  | ('tracing' | 'fusing' | 'dead code')
  | ('lowering loops' | 'placing variables' | 'gang' | 'holding state' | 'sinking');

/** `procedures` may call others. It may give their nodes fresh marks, and change nothing else. */
export type PassWatcher = (pass: Pass, procedures: readonly Procedure[], module?: string) => void;

/** Call it as `afterPass?.(…)`, which does not even compute the arguments. */
export let afterPass: PassWatcher | undefined;

/** Returns the watcher that it replaces. */
export function watchPasses(watcher: PassWatcher | undefined): PassWatcher | undefined {
  const before = afterPass;
  afterPass = watcher;
  return before;
}
