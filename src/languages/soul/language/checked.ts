// What the checker gives the generator: names are resolved, types are known, and every conversion is spelled out.
import type { Node } from '../../../core/compiler/ir.ts';
import type { Place } from '../../../core/text/diagnostics.ts';
import type { Arithmetic } from './arithmetic.ts';
import type { Annotations } from './interface.ts';
import type { Direction, EndpointKind } from './syntax/tree.ts';
import type { Part, Type } from './types.ts';

export interface Local {
  readonly type: Type;
  readonly isConst: boolean;
  readonly isReference: boolean;
  readonly isParameter: boolean;
  /** It needs an address, or outlives an advance(). Otherwise it can stay in registers. */
  isInMemory: boolean;
  isAssigned: boolean;
}

/** A processor's state variable, or a constant whose value is only known once an instance starts. */
export interface Global {
  readonly at: Place;
  readonly type: Type;
  readonly isConst: boolean;
  readonly value: Value | undefined;
  /** Higher than that of any other which its value needs. */
  readonly order: number;
}

export interface Endpoint {
  readonly at: Place;
  /** Empty if it only serves to expose a child's endpoint to a graph further out. */
  readonly name: string;
  readonly direction: Direction;
  readonly flow: EndpointKind;
  readonly types: readonly Type[];
  /** Only an array of endpoints has one. */
  readonly size: number | undefined;
  /** What a stream or a value holds: its type, or an array of that. */
  readonly stored: Type;
  readonly annotations: Annotations;
}

/** From the leaves of the operands to those of the result. */
export type Formula = (arithmetic: Arithmetic, ...operands: Node[][]) => Node[];

export type Property = 'frequency' | 'period' | 'id' | 'session';

export type Value = { readonly type: Type } & Readonly<
  | { kind: 'constant'; bytes: Uint8Array }
  | { kind: 'local'; local: Local }
  | { kind: 'global'; global: Global }
  | { kind: 'port'; endpoint: Endpoint }
  | { kind: 'property'; name: Property }
  | { kind: 'part'; of: Value; part: Part }
  // The index of an array or a vector is in range. That of a slice is any integer.
  | { kind: 'element'; of: Value; index: Value }
  // The real (0) or imaginary (1) parts of a vector.
  | { kind: 'components'; of: Value; which: number }
  | { kind: 'formula'; operands: readonly Value[]; formula: Formula }
  | { kind: 'aggregate'; items: readonly Value[] }
  | { kind: 'zero' }
  // For large arrays: every element is `of`; each is converted from its like in `of`.
  | { kind: 'fill' | 'convert'; of: Value }
  | { kind: 'view'; of: Value }
  | { kind: 'choice'; condition: Value; yes: Value; no: Value }
  | { kind: 'call'; callee: Routine; args: readonly Value[] }
  // In `value`, `current` stands for the target, which is only worked out once.
  | { kind: 'assign'; target: Value; value: Value; current?: Local; yields?: 'old' | 'new' }
>;

export type Constant = Value & { readonly kind: 'constant' };

export type Loop = Readonly<{
  kind: 'loop';
  advances: number;
  at: Place;
  condition: Value | undefined;
  body: Action;
  next: Action | undefined;
  /** How many turns it takes, if that is known and it does not advance. */
  turns: number | undefined;
  hasBreak: boolean;
  advancesEachTurn: boolean;
}>;

/** `advances` counts the calls of advance() in it, those of the functions that it calls included. */
export type Action = { readonly advances: number } & (
  | Loop
  | Readonly<
      | { kind: 'block'; body: readonly Action[] }
      | { kind: 'declare'; local: Local; value: Value }
      | { kind: 'evaluate'; value: Value }
      | { kind: 'if'; condition: Value; yes: Action; no: Action }
      | { kind: 'break' | 'continue' | 'advance' }
      | { kind: 'return'; value: Value | undefined }
      // A call of a function that advances.
      | { kind: 'enter'; callee: Routine; args: readonly Value[]; result: Local }
      // Without an index, an event goes to every endpoint of an array.
      | { kind: 'send'; endpoint: Endpoint; typeIndex: number; index: Value | undefined; value: Value }
      | { kind: 'print'; value: Value }
    >
);

/** A function, with any wildcards filled in. */
export interface Routine {
  readonly at: Place;
  readonly params: readonly Local[];
  readonly result: Type;
  readonly body: Action;
  readonly isInlined: boolean;
}

interface Unit {
  readonly at: Place;
  readonly name: string;
  readonly annotations: Annotations;
  readonly endpoints: Endpoint[];
  /** How many processors an instance holds, and how deeply. */
  readonly processorCount: number;
  readonly levels: number;
  readonly latency: number;
}

export interface Processor extends Unit {
  readonly kind: 'processor';
  readonly run: Routine | undefined;
  readonly init: Routine | undefined;
  /** For each input event, by the index of its type. */
  readonly handlers: ReadonlyMap<Endpoint, readonly (Routine | undefined)[]>;
}

/** One instance in a graph. An array of processors is so many children. */
export interface Child {
  readonly name: string;
  readonly unit: Processor | Graph;
  /** Its frames for each of the graph's: a power of two. */
  readonly ratio: number;
  /** If the ratio is not 1, the processor that carries each stream between the two rates. */
  readonly resamplers: Map<Endpoint, Processor>;
}

export interface Terminal {
  /** Undefined for an endpoint of the graph itself. */
  readonly child: Child | undefined;
  readonly endpoint: Endpoint;
  readonly index: number;
}

export interface Wire {
  readonly at: Place;
  readonly from: Terminal;
  readonly to: Terminal;
  readonly delay: number;
}

export interface Graph extends Unit {
  readonly kind: 'graph';
  readonly children: readonly Child[];
  readonly wires: Wire[];
}
