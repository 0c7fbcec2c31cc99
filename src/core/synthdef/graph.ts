import {
  CONSTANT,
  type InputSpec,
  RATE_NAMES,
  type Rate,
  type RateName,
  type SynthDef,
  type UGenSpec,
} from './types.ts';

/** One output of a UGen in a graph. */
export interface Wire extends InputSpec {
  readonly rate: RateName;
}

export type Input = Wire | number;

export interface UGenOptions {
  /** How many outputs, all at the UGen's rate. The default is 1. */
  readonly outputs?: number;
  readonly specialIndex?: number;
}

/** `tr` is a trigger control, which returns to 0 after one block. */
export type ControlRate = 'ir' | 'kr' | 'ar' | 'tr';

const CONTROL_UGENS = {
  ir: ['Control', 'ir'],
  kr: ['Control', 'kr'],
  ar: ['AudioControl', 'ar'],
  tr: ['TrigControl', 'kr'],
} as const;

export function rateOf(input: Input): RateName {
  return typeof input === 'number' ? 'ir' : input.rate;
}

/** Builds a def from UGens of any name, which run in the order they were added. It checks no name and drops nothing. */
export class GraphBuilder {
  private readonly ugens: UGenSpec[] = [];
  private readonly constants: number[] = [];
  private readonly constantIndex = new Map<number | '-0', number>();
  private readonly parameters: number[] = [];
  private readonly parameterNames: { name: string; index: number }[] = [];

  /** Adds a UGen and returns its outputs. */
  add(name: string, rate: RateName, inputs: readonly Input[] = [], options: UGenOptions = {}): Wire[] {
    const { outputs = 1, specialIndex = 0 } = options;
    const ugen = this.ugens.length;
    const rateNumber = RATE_NAMES.indexOf(rate) as Rate;
    this.ugens.push({
      name,
      rate: rateNumber,
      specialIndex,
      inputs: inputs.map((input) => this.connect(input)),
      outputs: new Array<Rate>(outputs).fill(rateNumber),
    });
    return Array.from({ length: outputs }, (_, index) => ({ ugen, index, rate }));
  }

  /** Adds a named array of controls, smoothed over `lag` seconds if that is given. */
  controls(name: string, values: readonly number[], rate: ControlRate = 'kr', lag?: number): Wire[] {
    if (lag !== undefined && rate !== 'kr') throw new Error(`control ${name}: only kr controls can lag`);
    const index = this.parameters.length;
    this.parameterNames.push({ name, index });
    for (const value of values) this.parameters.push(Math.fround(value));
    const options = { outputs: values.length, specialIndex: index };
    if (lag !== undefined) return this.add('LagControl', 'kr', new Array<number>(values.length).fill(lag), options);
    const [ugen, ugenRate] = CONTROL_UGENS[rate];
    return this.add(ugen, ugenRate, [], options);
  }

  control(name: string, value: number, rate: ControlRate = 'kr', lag?: number): Wire {
    return this.controls(name, [value], rate, lag)[0];
  }

  build(name: string): SynthDef {
    return {
      name,
      constants: [...this.constants],
      parameters: [...this.parameters],
      parameterNames: [...this.parameterNames],
      ugens: [...this.ugens],
      variants: [],
    };
  }

  private connect(input: Input): InputSpec {
    if (typeof input !== 'number') return { ugen: input.ugen, index: input.index };
    const value = Math.fround(input);
    // A Map takes -0 for 0, but 1 / x tells them apart.
    const key = Object.is(value, -0) ? '-0' : value;
    let index = this.constantIndex.get(key);
    if (index === undefined) {
      index = this.constants.push(value) - 1;
      this.constantIndex.set(key, index);
    }
    return { ugen: CONSTANT, index };
  }
}
