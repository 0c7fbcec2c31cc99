'use dsp';

// The three ways to wire a delay line. The kit's stages and SuperCollider's delays are all made of these.
import type { f32, Signal } from '../../core/dsp/index.ts';

/** The two ends of a line, for one sample. */
export interface Ends {
  leaving(): f32;
  /** Gives `x` as the circuit goes on to use it. */
  enter(x: number): number;
}

export type Circuit = (x: number, line: Ends, gain: Signal) => f32;

/** y[n] = x[n - d] */
export const plainCircuit: Circuit = (x, line) => {
  line.enter(x);
  return line.leaving();
};

/** y[n] = x[n - d] + gain y[n - d] */
export const combCircuit: Circuit = (x, line, gain) => {
  const y = line.leaving();
  line.enter(x + gain * y);
  return y;
};

/** Schroeder's: y[n] = -gain x[n] + x[n - d] + gain y[n - d] */
export const allpassCircuit: Circuit = (x, line, gain) => {
  const late = line.leaving();
  const inner: f32 = x + gain * late;
  return late - gain * line.enter(inner);
};
