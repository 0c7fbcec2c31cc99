// What UGens ask of the engine.
import { anyDoneAction, logText, ownDoneAction, trailingDoneAction } from '../../core/dsp/calls.ts';
import { constantOf, constants, type i32 } from '../../core/dsp/index.ts';

export const FREE_SELF = 2;
/** These also free or pause the nodes before the synth, or its group. */
const TRAILING_ACTIONS = [3, 7, 9, 14];

/** The actions up to FREE_SELF leave other nodes alone. */
export function doneAction(action: i32): void {
  const known = constantOf(action) ?? Number.POSITIVE_INFINITY;
  if (TRAILING_ACTIONS.includes(known)) trailingDoneAction(action);
  else if (known > FREE_SELF) anyDoneAction(action);
  else if (known > 0) ownDoneAction(action);
}

/** Logs a fixed text after the def's name. */
export function warn(text: string): void {
  logText(constants([...text].map((character) => character.charCodeAt(0))));
}
