/** How often a UGen computes, numbered as in SCgf. */
export const Rate = { scalar: 0, control: 1, audio: 2, demand: 3 } as const;
export type Rate = (typeof Rate)[keyof typeof Rate];

/** The names of sclang's constructors, by rate. */
export const RATE_NAMES = ['ir', 'kr', 'ar', 'dr'] as const;
export type RateName = (typeof RATE_NAMES)[number];

/** The `ugen` of an input that reads the def's constants. */
export const CONSTANT = -1;

/** Output `index` of an earlier UGen, or constant `index` when `ugen` is CONSTANT. */
export interface InputSpec {
  readonly ugen: number;
  readonly index: number;
}

export interface UGenSpec {
  readonly name: string;
  readonly rate: Rate;
  /** An operator's number, or a control UGen's first parameter. */
  readonly specialIndex: number;
  readonly inputs: readonly InputSpec[];
  readonly outputs: readonly Rate[];
}

/** What a front end says about a control, such as its unit and range. SCgf has no place for these. */
export type Annotations = Readonly<Record<string, string | number | boolean>>;

export interface ParameterName<Name extends string = string> {
  readonly name: Name;
  readonly index: number;
  readonly annotations?: Annotations;
}

/** A number, or the index of the control that gives it when a synth is made. */
export type ClockSetting = number | { readonly control: number };

export interface SynthDef<ControlName extends string = string> {
  readonly name: string;
  readonly constants: readonly number[];
  /** The initial value of each control. */
  readonly parameters: readonly number[];
  /** A name covers the controls from its index up to the next named one. */
  readonly parameterNames: readonly ParameterName<ControlName>[];
  readonly ugens: readonly UGenSpec[];
  readonly variants: readonly { readonly name: string; readonly parameters: readonly number[] }[];
  /** Its own block size, in its own samples. Without it, or with 0, it has the server's. */
  readonly blockSize?: ClockSetting;
  /** Its own sample rate, as a multiple of the server's. */
  readonly oversample?: ClockSetting;
}
