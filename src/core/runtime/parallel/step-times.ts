// In a timed block, each thread adds to a step the time that it spends on it.
import type { Charge, Stopwatch } from '../stopwatch.ts';
import { STEP_SIZE, StepField } from './board.ts';

const timeOf = (step: number): number => (step + StepField.milliseconds) >>> 2;
const after = (step: number): number => (step + STEP_SIZE) | 0;

export function clearTimes(floats: Float32Array, first: number, end: number): void {
  for (let step = first; step !== end; step = after(step)) floats[timeOf(step)] = 0;
}

/** Does the stopwatch's work on the steps, one at a time. */
export function timeSteps(stopwatch: Stopwatch, floats: Float32Array, first: number, end: number): void {
  for (let step = first; step !== end; step = after(step)) floats[timeOf(step)] += stopwatch.time(step, after(step));
}

export function chargeSteps(charge: Charge, words: Int32Array, floats: Float32Array, first: number, end: number): void {
  for (let step = first; step !== end; step = after(step)) {
    charge(words[(step + StepField.node) >>> 2] >>> 0, floats[timeOf(step)]);
  }
}
