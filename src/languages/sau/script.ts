// A script as the parser gives it: steps for generators, with all values worked out. Times are whole milliseconds.
import type { Place } from '../../core/text/diagnostics.ts';
import type { Distribution, Line, Wave } from './ugens/codes.ts';

/** `freqEnd` and `ampEnd` are the far ends of the ranges, which `.r` sets. */
export const PARAMETERS = ['freq', 'freqEnd', 'amp', 'ampEnd', 'pan'] as const;
export type ParameterName = (typeof PARAMETERS)[number];

/** `f[]`, `f.r[]`, `p[]`, `p.f[]`, `a[]` and `a.r[]`. */
export const LISTS = ['freq', 'freqRange', 'phase', 'phaseByFreq', 'amp', 'ampRange'] as const;
export type ListName = (typeof LISTS)[number];

export interface Generator {
  readonly type: 'W' | 'R';
  /** The generator at the top of its tree of modulators. A carrier has none. */
  readonly carrier: Generator | undefined;
  readonly seed: number;
}

export interface Level {
  readonly value: number;
  /** It multiplies the frequency of the generator that this one modulates. */
  readonly isRatio: boolean;
}

/** What one step says about a parameter. */
export interface Change {
  start?: Level;
  goal?: Level;
  line?: Line;
  ms?: number;
}

export interface RandomMode {
  line?: Line;
  distribution?: Distribution;
  shaping?: number;
  isViolet?: boolean;
  isSquared?: boolean;
}

/** How long a generator plays from a step on. The parser gives what is written, and timing.ts fills in the rest. */
export interface Time {
  ms: number;
  /** It is the script's own, so no default replaces it. */
  isFixed: boolean;
  /** A modulator plays for as long as what it modulates. */
  isImplicit: boolean;
  /** Otherwise the generator keeps the time that it has left. */
  isRenewed: boolean;
  /** For sweeps that have no time of their own. */
  sweepMs: number;
}

export interface Step {
  readonly place: Place;
  readonly generator: Generator;
  /** It follows `@[...]`, and so takes up time but changes nothing. */
  readonly isBound: boolean;
  readonly time: Time;
  readonly changes: Partial<Record<ParameterName, Change>>;
  /** The first steps of new modulators. A list replaces any earlier one of its name. */
  readonly lists: { readonly name: ListName; readonly steps: Step[] }[];
  /** In 2⁻³² of a cycle. */
  phase?: number;
  wave?: Wave;
  mode?: RandomMode;
}

/** A step with a moment of its own. */
export interface Event {
  readonly step: Step;
  /** After the start of the event before. Without it, this is a plain `;`, which waits for that step's time. */
  readonly delay: number | undefined;
  /** It comes of a `;` with a number. */
  readonly isGapshift: boolean;
  /** The compound steps that start with it: its own, and those of its modulators. */
  readonly compounds: Compound[];
}

export interface Compound {
  readonly first: Step;
  readonly rest: Event[];
}

export interface Script {
  /** The events between one `|` and the next. No group is empty. */
  readonly groups: readonly (readonly Event[])[];
  /** `S a` stands at the top level, so the level is not divided by the number of voices. */
  readonly hasOwnLevel: boolean;
}
