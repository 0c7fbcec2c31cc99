// A script as it was written.
import type { EventType } from '../ugens/events/values.ts';
import type { Token } from './lexer.ts';

/** A sound file among an array's numbers. */
export interface SoundReference {
  readonly at: Token;
  /** Bank MSB, bank LSB and program, and then perhaps key and velocity, of a wave in a DLS collection. */
  readonly wave: readonly number[] | undefined;
}

export interface ArrayExpression {
  readonly kind: 'array';
  readonly at: Token;
  readonly isWhole: boolean;
  readonly items: readonly (number | SoundReference)[];
}

export type Expression =
  | { readonly kind: 'number'; readonly at: Token; readonly value: number }
  | { readonly kind: 'string' | 'name'; readonly at: Token }
  | ArrayExpression
  | { readonly kind: 'event'; readonly at: Token; readonly type: EventType; readonly pars: readonly Field[] }
  | { readonly kind: 'list'; readonly at: Token; readonly items: readonly Expression[] };

/** `name = value`: a declaration of data, a tag, a ControlPar in an event, or a parameter of a header or a command. */
export interface Field {
  readonly name: Token;
  readonly value: Expression;
}

/** `proc = value : par`, of which either of the last two may be missing. */
export interface StateAssignment {
  readonly proc: Token;
  readonly value: Expression | undefined;
  readonly par: Token | undefined;
}

export interface Connection {
  readonly pin: Token;
  readonly net: Token;
  readonly tags: readonly Field[];
}

export interface Instance {
  readonly className: Token;
  readonly name: Token;
  readonly isExported: boolean;
  readonly sampleRate: Token | undefined;
  readonly connections: readonly Connection[];
  readonly state: readonly StateAssignment[];
  readonly tags: readonly Field[];
}

export type NetKind = 'AudioNet' | 'EventNet';

export interface Net {
  readonly kind: NetKind;
  readonly name: Token;
  readonly isControlPin?: boolean;
}

/** `name([...])`, in a preset or in an update command. */
export interface Change {
  readonly target: Token;
  readonly state: readonly StateAssignment[];
}

/** What is declared inside a list is here too. */
export interface Body {
  readonly pars: Token[];
  readonly nets: Net[];
  readonly data: Field[];
  /** In the order of allocation. */
  readonly instances: Instance[];
}

export const emptyBody = (): Body => ({ pars: [], nets: [], data: [], instances: [] });

export interface Patch extends Body {
  readonly kind: 'Algorithm' | 'SubAlgorithm' | 'Preset';
  readonly name: Token;
  /** The default palette's name is empty. */
  readonly palette: string;
  readonly pins: Net[];
  readonly parameters: Field[];
  readonly tags: Field[];
  readonly changes: Change[];
}

export type Command =
  | { readonly kind: 'assign'; readonly at: Token; readonly parameters: readonly Field[] }
  | { readonly kind: 'clear' | 'muteChannel' | 'unmuteChannel' | 'unprobe' | 'unmuteAll'; readonly channel: Token }
  | { readonly kind: 'probe' | 'mute' | 'unmute'; readonly channel: Token; readonly target: Token; readonly pin: Token }
  | ({ readonly kind: 'update'; readonly channel: Token; readonly body: Body } & Change)
  | { readonly kind: 'trace'; readonly what: string; readonly isOn: boolean }
  | { readonly kind: 'dumpTables' | 'memoryUsage' };

/** All that stands between two SYSTEM_RESETs. Its definitions count before its commands, wherever they stand. */
export interface Section {
  readonly patches: Patch[];
  /** What stands outside all patches, by palette. */
  readonly shared: Map<string, Body>;
  readonly commands: Command[];
}
