// How a UGen is declared.
import { RATE_NAMES, Rate, type RateName, type SynthDef, type UGenSpec } from '../synthdef/types.ts';
import type { f32, Signal } from './numbers.ts';

export interface InputKind<IsList extends boolean = boolean> {
  /** Whether an audio-rate source is followed sample by sample, or only read at the start of each block. */
  readonly isSignal: boolean;
  /** It takes all the remaining inputs. */
  readonly isList: IsList;
  /** A def may leave it out, as older clients do. */
  readonly isOptional: boolean;
  /** sclang's default. */
  readonly initial: number;
}

const single = { isSignal: false, isList: false, isOptional: false, initial: 0 } as const;

export const signal = (initial: number = 0): InputKind<false> => ({ ...single, isSignal: true, initial });
export const optional = (initial: number): InputKind<false> => ({ ...single, isOptional: true, initial });
export const signals: InputKind<true> = { ...single, isSignal: true, isList: true };
export const controls: InputKind<true> = { ...single, isList: true };

/** A plain number declares an input that is read once a block, and gives its default. */
type InputDeclarations = Readonly<Record<string, number | InputKind>>;

export type Inputs<Declared> = {
  readonly [Name in keyof Declared]: Declared[Name] extends InputKind<true> ? readonly Signal[] : Signal;
};

/** Computes one sample: a number for each output. */
// biome-ignore lint/suspicious/noConfusingVoidType: a UGen without outputs returns nothing
export type Sample = () => number | readonly number[] | void;

/** A demand-rate unit. `next` gives NaN at the end of the stream. */
export interface Stream {
  next(): number;
  reset(): void;
}

/** How a unit that uses the buses stays on the server's clock, in a def that has its own. Its first input is its bus. */
export interface Crossing {
  /** At control rate it runs in each of the def's own blocks instead. */
  readonly isAudioOnly?: boolean;
  /** A control-rate output lasts for one of the def's own blocks. */
  readonly isPulse?: boolean;
  /** It hears what earlier units of its synth write. */
  readonly hearsOwnSynth?: boolean;
  /** For a writer: what a bus holds after it. `share` is the input between its bus and its channels, if it has one. */
  mix?(held: f32, x: f32, share: f32): f32;
}

export interface Declaration<Declared extends InputDeclarations = InputDeclarations> {
  /** The rates that sclang offers. Audio and control rate, if left out. */
  readonly rates?: readonly RateName[];
  readonly inputs: Declared;
  /** One, if left out; `any` if the def decides. */
  readonly outputs?: number | 'any';
  /**
   * scsynth's constructors give a first sample, which those of later units read. `advance` (the default) computes one
   * sample for it; `peek` then puts the variables back; `none` leaves it at zero, or at what `firstSample` gave.
   * `peek since 3.14` is the default in a server that follows an earlier release.
   */
  readonly first?: 'advance' | 'peek' | 'peek since 3.14' | 'none';
  /** Its output only changes when the synth's controls do, so what depends on it alone can sleep. */
  readonly followsControls?: boolean;
  /**
   * For a large UGen that is common at control rate: there, defs call one copy of its code. The function tells the
   * inputs whose constants are worth a copy of their own. It must use nothing of the def but its inputs' values.
   */
  sharedBy?(inputIndex: number): boolean;
  readonly crossing?: Crossing;
  /** Its synth has a queue of events, and it takes `/u_cmd`. */
  readonly takesEvents?: boolean;
  /** How it differs from the original, if it is only an approximation of it. */
  readonly approximation?: string;
  /** What is wrong with the way that a def uses it, if anything. */
  check?(spec: UGenSpec, def: SynthDef): string | undefined;
  /** The same for what is allowed, but likely a slip. */
  doubt?(spec: UGenSpec, def: SynthDef): string | undefined;
  /** The constructor. Its variables are the unit's state. */
  // biome-ignore lint/suspicious/noConfusingVoidType: a UGen that works in whole blocks returns nothing
  setup(inputs: Inputs<Declared>): Sample | Stream | void;
}

export class UGen<Declared = InputDeclarations> {
  /** Only a type: it gives the graph builder the names of the inputs. */
  declare readonly declaredInputs: Declared;
  readonly declaration: Declaration;
  readonly rates: readonly RateName[];
  readonly outputs: number | 'any';
  private knownInputs: [name: string, kind: InputKind][] | undefined;

  constructor(declaration: Declaration) {
    this.declaration = declaration;
    this.rates = declaration.rates ?? ['ar', 'kr'];
    this.outputs = declaration.outputs ?? 1;
  }

  get inputs(): readonly [name: string, kind: InputKind][] {
    this.knownInputs ??= Object.entries(this.declaration.inputs).map(([name, kind]) => [
      name,
      typeof kind === 'number' ? { ...single, initial: kind } : kind,
    ]);
    return this.knownInputs;
  }

  /** What is wrong with the way that a def uses it, if anything. Like scsynth, it runs at rates that sclang does not offer. */
  problemWith(spec: UGenSpec, def: SynthDef): string | undefined {
    const isOffered = spec.rate === Rate.demand || this.rates.some((rate) => rate !== 'dr');
    if (!isOffered) return `has no ${RATE_NAMES[spec.rate]} form`;
    const needed = this.inputs.filter(([, kind]) => !kind.isList && !kind.isOptional).length;
    if (spec.inputs.length < needed) return `needs ${needed} inputs, and has ${spec.inputs.length}`;
    // Some clients give an output to units that have none.
    const most = this.outputs === 'any' ? Infinity : Math.max(this.outputs, 1);
    if (spec.outputs.length > most) return `has ${this.outputs} outputs, not ${spec.outputs.length}`;
    return this.declaration.check?.(spec, def);
  }
}

export function ugen<const Declared extends InputDeclarations>(declaration: Declaration<Declared>): UGen<Declared> {
  return new UGen(declaration as unknown as Declaration);
}
