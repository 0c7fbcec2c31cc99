'use dsp';

// Parts that take a sample and give one, and the ways to join them. Make them in `setup`, and call each once for a sample.
// Lengths are in samples. A length or a gain may be live, such as an input or a ramp.
import {
  abs,
  afterBlock,
  constantOf,
  type f32,
  isFixed,
  type Signal,
  times,
  variableLike,
} from '../../core/dsp/index.ts';
import { allpassCircuit, type Circuit, combCircuit, plainCircuit } from './circuits.ts';
import { type DelayLine, delayLine } from './delay-line.ts';

export type Stage<Sample = f32> = (x: Sample) => Sample;

export interface LineOptions {
  /** The most that a live length can be. */
  readonly longest?: number;
}

export interface LoopOptions extends LineOptions {
  /** What enters the line passes through this, such as a filter, a clipper or another allpass. */
  readonly through?: Stage;
}

const FAINT = 1e-20;

function lineFor(samples: Signal, options: LoopOptions, known: readonly string[]): DelayLine {
  if (typeof options !== 'object' || Object.keys(options).some((key) => !known.includes(key))) {
    throw new TypeError(`the last argument is an object with ${known.join(' or ')}`);
  }
  const { longest } = options;
  if (longest === undefined && !isFixed(samples))
    throw new Error('this length can change; give its limit too, as in { longest: 4800 }');
  return delayLine(longest ?? samples);
}

function wired(circuit: Circuit, line: DelayLine, samples: Signal, gain: Signal, { through }: LoopOptions): Stage {
  const enter = (x: number): number => {
    line.write(through ? through(x) : x);
    return x;
  };
  return (x) => circuit(x, { leaving: () => line.read(samples), enter }, gain);
}

/** A variable in the type of `model`, whose decay ends in zero. */
function decaying(model: number): { value: number } {
  const memory = variableLike(model);
  memory.value = 0;
  afterBlock(() => {
    memory.value = abs(memory.value) < FAINT ? 0 : memory.value;
  });
  return memory;
}

/** y[n] = x[n - samples] */
export function delayed(samples: Signal, options: LineOptions = {}): Stage {
  return wired(plainCircuit, lineFor(samples, options, ['longest']), samples, 0, options);
}

/** y[n] = (1 - |pole|) x[n] + pole y[n - 1], in the type of `pole`. */
export function onePole(pole: Signal): Stage {
  const y = decaying(pole);
  return (x) => {
    y.value = (1 - abs(pole)) * x + pole * y.value;
    return y.value;
  };
}

/** y[n] = forward(x[n] + back(y[n - samples])) */
export function feedback(samples: Signal, forward: Stage, back: Stage, options: LineOptions = {}): Stage {
  const line = lineFor(samples, options, ['longest']);
  return (x) => {
    const y = forward(x + back(line.read(samples)));
    line.write(y);
    return y;
  };
}

/** y[n] = x[n - samples] + gain y[n - samples] */
export function comb(samples: Signal, gain: Signal, options: LoopOptions = {}): Stage {
  return wired(combCircuit, lineFor(samples, options, ['longest', 'through']), samples, gain, options);
}

/** Schroeder's: y[n] = -gain x[n] + x[n - samples] + gain y[n - samples] */
export function allpass(samples: Signal, gain: Signal, options: LoopOptions = {}): Stage {
  return wired(allpassCircuit, lineFor(samples, options, ['longest', 'through']), samples, gain, options);
}

function checkStages(stages: readonly unknown[]): void {
  if (stages.length === 0 || stages.some((stage) => typeof stage !== 'function')) {
    throw new TypeError('this takes stages, one after another; spread a list with ...');
  }
}

/** Each stage is given what the one before gave. */
export function series<Sample = f32>(...stages: readonly Stage<Sample>[]): Stage<Sample> {
  checkStages(stages);
  return (x) => stages.reduce((y, stage) => stage(y), x);
}

/** Added in pairs, so that no sum waits for many others. */
export function sum(values: readonly number[]): number {
  if (values.length < 2) return values[0] ?? 0;
  const half = Math.ceil(values.length / 2);
  return sum(values.slice(0, half)) + sum(values.slice(half));
}

/** All stages are given the same, and what they give is summed. */
export function parallel(...stages: readonly Stage[]): Stage {
  checkStages(stages);
  return (x) => sum(stages.map((stage) => stage(x)));
}

function plusTimes(total: number | undefined, weight: Signal, x: number): number | undefined {
  const known = isFixed(weight) ? constantOf(weight) : undefined;
  if (known === 0) return total;
  if (total === undefined) return known === -1 ? -x : weight * x;
  return known === -1 ? total - x : total + weight * x;
}

/** Gives a channel for each row: the sum of the channels, each times its weight there. Weights of 0 and ±1 cost no product. */
export function mixingMatrix(rows: readonly (readonly Signal[])[]): Stage<readonly f32[]> {
  return (channels) =>
    rows.map((row) => {
      if (row.length !== channels.length)
        throw new RangeError(`a row has ${row.length} weights, for ${channels.length} channels; make the two agree`);
      return (
        row.reduce((total: number | undefined, weight, at) => plusTimes(total, weight, channels[at]), undefined) ?? 0
      );
    });
}

/** The rows of a matrix that spreads each channel over all, and keeps their energy. `size` is a power of two. */
export function hadamard(size: number): number[][] {
  if (!Number.isInteger(Math.log2(size))) throw new RangeError(`the size has to be a power of two, and is ${size}`);
  const signOf = (bits: number): number => (bits === 0 ? 1 : -signOf(bits & (bits - 1)));
  return times(size, (row) => times(size, (column) => signOf(row & column) / Math.sqrt(size)));
}
