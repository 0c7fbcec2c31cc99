// Synths draw random numbers from one generator, in turn. One that draws seldom may still run ahead, as far as its next
// draw, but finding that draw costs a rewind. Its `calm` tells whether that has paid so far.
import { Snapshot, SynthField } from '../../memory/layout.ts';

/** A draw has to be made up for by four spans without one. A synth that is left out is tried again after a while. */
export const Calm = { draw: -32, span: 8, leftOut: 1, least: -32, most: 64 } as const;

/** Ask once in each span. `at` is the synth's index in `i32`. */
export function isWorthTrying(i32: Int32Array, at: number, synthSize: number): boolean {
  if (synthSize > Snapshot.bytes || i32[at + SynthField.allocations / 4] !== 0) return false;
  const calm = i32[at + SynthField.calm / 4];
  const isCalm = calm >= Calm.least;
  i32[at + SynthField.calm / 4] = Math.min(Calm.most, calm + (isCalm ? Calm.span : Calm.leftOut));
  return isCalm;
}
