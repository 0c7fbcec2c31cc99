// What a UGen can ask about itself and its inputs, and the moments at which it can run code.
import { int, Node, Variable } from '../compiler/ir.ts';
import { ticksOf, type WorldConfig, type WorldLayout } from '../memory/layout.ts';
import { isAtLeast, type Release } from '../releases.ts';
import { Rate, type SynthDef } from '../synthdef/types.ts';
import type { Floats } from './arrays.ts';
import { currentUnit, type UnitTrace } from './graph/unit-trace.ts';
import { BlockView, Input } from './graph/wires.ts';
import { asNumber, f32, f64, type i32, type Signal } from './numbers.ts';
import { builder, trace } from './staging/trace.ts';
import { assignable, Cell, Live } from './staging/values.ts';
import type { Sample } from './ugen.ts';

/** The server's settings and the addresses of its arrays, as plain numbers. */
export const server = {
  get config(): WorldConfig {
    return trace().config.world;
  },
  get layout(): WorldLayout {
    return trace().layout;
  },
  /** The def's audio rate and block size, whatever the unit's own. Those of the buses are in `config`. */
  get sampleRate(): f64 {
    return f64(trace().config.sampleRate);
  },
  get blockSize(): number {
    return trace().config.blockSize;
  },
  /** How many of the def's blocks there are in one of the server's. */
  get ticks(): number {
    return ticksOf(trace().config);
  },
  /** Whether it has the sound of this release of scsynth, or of a later one. */
  follows(release: Release): boolean {
    return isAtLeast(trace().config.world.compat, release);
  },
};

function ownSampleRate(): number {
  const { sampleRate, blockSize } = trace().config;
  return currentUnit().rate === Rate.audio ? sampleRate : sampleRate / blockSize;
}

/** The unit that is being compiled. Its rates are its own: at control rate, one sample is one block. */
export const unit = {
  get rate(): Rate {
    return currentUnit().rate;
  },
  get isAudio(): boolean {
    return currentUnit().rate === Rate.audio;
  },
  get sampleRate(): f64 {
    return f64(ownSampleRate());
  },
  get sampleDur(): f64 {
    return f64(1 / ownSampleRate());
  },
  get radiansPerSample(): f64 {
    return f64((2 * Math.PI) / ownSampleRate());
  },
  /** Its samples in a block. */
  get blockSize(): number {
    return unit.isAudio ? trace().config.blockSize : 1;
  },
  /** One over that: what turns a block's change into a slope. */
  get slopeFactor(): f64 {
    return f64(1 / unit.blockSize);
  },
  /** Whether scsynth would run its SIMD form of the unit, if it has one. That form rounds differently. */
  get isSimd(): boolean {
    return unit.blockSize % 16 === 0;
  },
  /** The samples that are being computed: the block size, but 1 for the first sample. */
  get frames(): number {
    return currentUnit().frames;
  },
  /** The index in its block of the sample that is being computed. */
  get sampleIndex(): i32 {
    return asNumber(currentUnit().sampleIndex);
  },
  /** Whether this is the constructor or its first sample. */
  get isStarting(): boolean {
    return currentUnit().isConstructing;
  },
  /** Whether it is on the server's clock in a def that has its own: see `Crossing`. */
  get isBridged(): boolean {
    return currentUnit().isBridged;
  },
  /** How many inputs the def gives it, which tells whether an optional one is there. */
  get inputs(): number {
    return currentUnit().spec.inputs.length;
  },
  get outputs(): number {
    return currentUnit().outputs.length;
  },
  get specialIndex(): number {
    return currentUnit().spec.specialIndex;
  },
  get def(): SynthDef {
    return currentUnit().graph.def;
  },
};

/** A count of the def's own blocks, if it runs several in each of the server's. */
export function tickCount(): i32 | undefined {
  return server.ticks === 1 ? undefined : asNumber(currentUnit().graph.ticks.elapsed.get());
}

function hook(moment: keyof UnitTrace['hooks']): (code: () => void) => void {
  return (code) => {
    const owner = currentUnit();
    if (!owner.isInSetup || builder.scope !== owner.code.start) {
      throw new Error('hooks, ramps and other parts with state have to be made in setup, outside any branch or loop');
    }
    owner.hooks[moment].push(code);
  };
}

/** Hooks of one kind run in the order in which they were made. */
export const onBlock = hook('block');
export const afterSample = hook('afterSample');
export const afterBlock = hook('afterBlock');
/** Runs at the end of the constructor, after the first sample. */
export const afterFirst = hook('afterFirst');
export const onFree = hook('free');

function latch<Value>(moment: 'block' | 'sample', compute: () => Value, elsewhere: () => Value): Value {
  const owner = currentUnit();
  const live: Live = new Live(() => (owner.latched?.has(live) ? owner.latched.get(live) : elsewhere()));
  hook(moment)(() => owner.latched?.set(live, compute()));
  if (moment === 'sample') owner.hooks.afterBlock.unshift(() => owner.latched?.delete(live));
  return live as Value;
}

/** A value that is computed at the start of each block. Read in `setup` or a routine, it is computed on the spot. */
export function perBlock<Value>(compute: () => Value): Value {
  return latch('block', compute, compute);
}

function outsideSample(): never {
  throw new Error('a value of perSample can only be read while a sample is computed');
}

/** A value that is computed before each sample. `outside` gives it in the rest of the unit. */
export function perSample<Value>(compute: () => Value, outside: () => Value = outsideSample): Value {
  return latch('sample', compute, outside);
}

/** A loop over the block inside `onBlock`, for a unit that has several. It does not run the sample hooks. */
export function eachSample(sample: Sample): void {
  currentUnit().eachSample(sample);
}

/** The same with the sample hooks, which ramps and delay lines need. A block takes one such loop, and `setup` returns none. */
export function playSamples(sample: Sample): void {
  currentUnit().playSamples(sample);
}

/** Silences the outputs for this block. */
export function clearOutputs(): void {
  currentUnit().eachSample(() => 0);
}

/** Gives the constructor's sample, for each output. */
export function firstSample(...values: readonly number[]): void {
  const owner = currentUnit();
  owner.hasFirstSample = true;
  owner.write(values);
}

/** Four values that repeat, each time plus or times `step`: the way in which scsynth's SIMD code draws a ramp. */
export function strided(
  firsts: readonly [f32, f32, f32, f32],
  op: 'add' | 'mul',
  step: f32,
  { type }: typeof f32 = f32,
): number {
  if (currentUnit().frames === 1) return firsts[0];
  const args = [...firsts, step].map((value) => assignable(type, value));
  return asNumber(builder.emit(new Node('stride', type, args, 0, op)));
}

export function asInput(value: Signal): Input {
  if ((value as unknown) instanceof Input) return value as unknown as Input;
  throw new TypeError('this needs one of the inputs; a parameter passes one on if its type is Signal');
}

export const rateOf = (input: Signal): Rate => asInput(input).rate;
export const isAudio = (value: Signal): boolean => (value as unknown) instanceof Input && rateOf(value) === Rate.audio;

/** Whether the value is a `signal` input with an audio-rate source. */
export const isSignal = (value: Signal): boolean => isAudio(value) && asInput(value).isSignal;

/** Whether a value of `setup` stays the same for ever: a constant or scalar input, or anything that is not live. */
export function isFixed(value: Signal): boolean {
  const source: unknown = value;
  return source instanceof Input ? source.rate === Rate.scalar : !(source instanceof Live);
}

/** The input as at the start of the block, even while a sample is computed. */
export function held(input: Signal): Signal {
  const source = asInput(input);
  return asNumber(new Live(() => source.at(int(0))));
}

/** An input's samples in this block. At a lower rate they are all the same. */
export function samplesOf(input: Signal): Floats {
  const source = asInput(input);
  const refuse = (): never => {
    throw new TypeError('an input cannot be written');
  };
  const view = new BlockView(server.blockSize, (index) => source.at(assignable('i32', index)), refuse);
  const array = new Live(() => (!currentUnit().isConstructing && source.source?.block) || view);
  return array as unknown as Floats;
}

/** An output's samples in this block, for a unit that writes them itself. At audio rate it has to write them all. */
export function output(channel: number = 0): Floats {
  const owner = currentUnit();
  const target = owner.outputs[channel];
  const view = new BlockView(
    1,
    () => target?.read(owner.isConstructing, int(0)) ?? 0,
    (index, value) => target?.write(owner.isConstructing, index, value),
  );
  return new Live(() => (!owner.isConstructing && target?.block) || view) as unknown as Floats;
}

/** Sets the flag that Done and FreeSelfWhenDone watch. */
export function setDone(isDone: boolean = true): void {
  currentUnit().isDone.set(isDone);
}

/** Whether the unit behind an input has set its flag. */
export function isDone(input: Signal): boolean {
  return (asInput(input).source?.unit.isDone.get() ?? false) as boolean;
}

/**
 * Lets a control-rate unit with state sleep while its inputs rest. `isSettled` is asked after each block, and promises
 * that with the same inputs all further blocks would repeat this one's output and change nothing.
 */
export function settlesWhen(isSettled: () => boolean): void {
  const owner = currentUnit();
  if (owner.rate !== Rate.control) return;
  owner.isSettled ??= new Cell(new Variable('bool'));
  afterBlock(() => {
    if (!owner.isConstructing) owner.isSettled?.set(isSettled());
  });
}

/** One value for all units of the def, made by the first that asks. */
export function sharedInDef<Value>(key: unknown, make: () => Value): Value {
  const { shared } = currentUnit().graph;
  if (!shared.has(key)) shared.set(key, make());
  return shared.get(key) as Value;
}

/** Floats that all units of all synths use in turn: they hold anything when a unit's block begins. */
export function workspace(count: number): Floats {
  return sharedInDef(`workspace ${count}`, () => currentUnit().graph.scratch.reserve(count)) as unknown as Floats;
}

/** The same, but no other unit of its def uses them, so that their loops can be fused. */
export const ownWorkspace = (count: number): Floats => currentUnit().graph.scratch.reserve(count) as unknown as Floats;
