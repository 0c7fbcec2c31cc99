// Left alone, Node 20's V8 spends more time optimising our compiler, and other code that only runs in bursts, than that
// code runs, on the threads that should be optimising the synths. Newer versions have a quick middle tier for it.
import { setFlagsFromString } from 'node:v8';
import { runInNewContext } from 'node:vm';

const USUAL = '--turbo-inlining --interrupt-budget=67584';
const IN_A_BURST = '--no-turbo-inlining --interrupt-budget=1000000';
/** Those flags slow the engine and the start of threads, so a def or two do without them, and they end with the last. */
const FEW_STEPS = 6;
const QUIET_MILLISECONDS = 200;

const isNeeded = Number.parseInt(process.versions.v8, 10) <= 11;
let steps = 0;
let undo: NodeJS.Timeout | undefined;

function restore(): void {
  setFlagsFromString(USUAL);
  process.off('exit', restore);
  undo = undefined;
}

/** For work that will be over before optimising it has paid. Call it again as the work goes on. */
export function tuneForBurst(): void {
  if (!isNeeded) return;
  if (!undo) {
    setFlagsFromString(IN_A_BURST);
    // Bytecode is only saved under the usual flags.
    process.prependOnceListener('exit', restore);
  }
  undo = undo?.refresh() ?? setTimeout(restore, QUIET_MILLISECONDS).unref();
}

/** Runs work on a def: checking it, compiling it or reading it from the cache. */
export function tunedForDefs<Result>(work: () => Result): Result {
  if (++steps > FEW_STEPS) tuneForBurst();
  const result = work();
  undo?.refresh();
  return result;
}

export function collectGarbage(): void {
  if (globalThis.gc) return void globalThis.gc();
  setFlagsFromString('--expose-gc');
  const collect = runInNewContext('globalThis.gc');
  setFlagsFromString('--no-expose-gc');
  collect?.();
}
